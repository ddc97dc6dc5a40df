namespace Kdma.Pipeline;

/// <summary>A table whose row type is not known, read row by row with one row group in memory.</summary>
internal sealed class StoredTable
{
    private readonly StoredColumn[] columns;

    /// <param name="stream">It must stay open while the rows are read.</param>
    /// <exception cref="BadInputException">The file is no table of this release or an earlier one.</exception>
    public StoredTable(Stream stream, string name)
    {
        var reader = ParquetTable.Open(stream, name);
        columns = [.. reader.Schema.DataFields.Select(field => StoredColumn.Of(reader, field, name))];
    }

    public IEnumerable<string> ColumnNames => columns.Select(column => column.Name);

    /// <summary>Each value is null, an int, a long, a double, a bool or a string.</summary>
    public IEnumerable<object?[]> Rows()
    {
        IEnumerator<object?>[] cursors = [.. columns.Select(column => column.Values.GetEnumerator())];
        try
        {
            while (cursors.Length > 0 && Array.TrueForAll(cursors, cursor => cursor.MoveNext()))
            {
                yield return Array.ConvertAll(cursors, cursor => cursor.Current);
            }
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }
    }
}
