using Parquet;
using Parquet.Schema;

namespace Kdma.Pipeline;

/// <summary>A column of a table whose row type is not known.</summary>
/// <param name="Type">Our own word for it, as the library's may change.</param>
/// <param name="Values">Read a row group at a time, while the table's stream is open.</param>
internal sealed record StoredColumn(string Name, string Type, IEnumerable<object?> Values)
{
    /// <exception cref="BadInputException">The column has a type that no row has.</exception>
    public static StoredColumn Of(ParquetReader table, DataField field, string file)
    {
        StoredColumn As(string type, Func<ParquetRowGroupReader, DataField, Array> read) =>
            new(field.Name, type, AllGroups(table, file, group => read(group, field)));

        var isText = field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);
        return System.Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Int32 => As("int", Read<int>),
            TypeCode.Int64 => As("long", Read<long>),
            TypeCode.Double => As("double", Read<double>),
            TypeCode.Boolean => As("bool", Read<bool>),
            _ when isText => As("string", ReadText),
            _ => throw new BadInputException($"{file} cannot be read: '{field.Name}' holds {field.ClrType.Name}"),
        };
    }

    private static IEnumerable<object?> AllGroups(
        ParquetReader table,
        string file,
        Func<ParquetRowGroupReader, Array> read
    )
    {
        for (var index = 0; index < table.RowGroupCount; index++)
        {
            using var group = table.OpenRowGroupReader(index);
            foreach (var value in ParquetTable.Guarded(file, () => read(group)))
            {
                yield return value;
            }
        }
    }

    private static Array Read<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            Wait(group.ReadAsync(field, optional.AsMemory()));
            return optional;
        }

        var required = new T[group.RowCount];
        Wait(group.ReadAsync(field, required.AsMemory()));
        return required;
    }

    private static string?[] ReadText(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        Wait(group.ReadAsync(field, texts.AsMemory()));
        return texts;
    }

    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();
}
