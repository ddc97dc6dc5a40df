using System.Globalization;
using System.Security.Cryptography;
using Parquet;

namespace Kdma.Pipeline;

/// <summary>
/// What a table says, apart from how it is stored. Compression, encodings, row groups and the writer's version change a
/// file's bytes, and nothing here.
/// </summary>
internal static class ParquetValues
{
    private const int BufferSize = 1 << 16;
    private const int LongestShown = 40;

    public static bool IsTable(string file) => file.EndsWith(".parquet", StringComparison.Ordinal);

    /// <summary>
    /// The SHA-256 of the row count and of each column's name, type and values. Manifests store it, so what goes into
    /// it, and in which form, may never change.
    /// </summary>
    /// <exception cref="BadInputException">The file is no table of this release.</exception>
    public static string Digest(Blob table)
    {
        using var stream = table.Open();
        var reader = ParquetTable.Open(stream, table.Name);
        using var hash = SHA256.Create();
        var hashing = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write);

        // BinaryWriter is little-endian everywhere, and puts its length before a text.
        using (var writer = new BinaryWriter(new BufferedStream(hashing, BufferSize)))
        {
            writer.Write(RowCount(reader));
            foreach (var column in Columns(reader, table.Name))
            {
                writer.Write(column.Name);
                writer.Write(column.Type);
                foreach (var value in column.Values)
                {
                    Write(writer, value);
                }
            }
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    /// <summary>Where two tables first differ, in words, or null if they hold the same values.</summary>
    /// <exception cref="BadInputException">One of the files is no table of this release.</exception>
    public static string? FirstDifference(Blob before, Blob after)
    {
        using var oldStream = before.Open();
        using var newStream = after.Open();
        var oldTable = ParquetTable.Open(oldStream, before.Name);
        var newTable = ParquetTable.Open(newStream, after.Name);
        var oldColumns = Columns(oldTable, before.Name);
        var newColumns = Columns(newTable, after.Name);
        if (SchemaDifference(oldColumns, newColumns) is { } schema)
        {
            return schema;
        }

        var oldRows = RowCount(oldTable);
        var newRows = RowCount(newTable);
        var cell = FirstCell(oldColumns, newColumns);
        if (oldRows == newRows)
        {
            return cell;
        }

        var rows = FormattableString.Invariant($"it had {oldRows} rows and has {newRows}");
        return cell is null ? rows : $"{rows}; {cell}";
    }

    private static string? SchemaDifference(StoredColumn[] before, StoredColumn[] after)
    {
        static string[] Headings(StoredColumn[] columns) => [.. columns.Select(each => $"{each.Name} ({each.Type})")];
        var old = Headings(before);
        var now = Headings(after);
        if (old.SequenceEqual(now))
        {
            return null;
        }

        var gone = old.Except(now).Select(heading => $"the column {heading} is gone");
        var added = now.Except(old).Select(heading => $"the column {heading} is new");
        return string.Join(", ", gone.Concat(added).DefaultIfEmpty("the columns are in another order"));
    }

    private static string? FirstCell(StoredColumn[] before, StoredColumn[] after)
    {
        string? first = null;
        var rowsToSearch = int.MaxValue;
        foreach (var (oldColumn, newColumn) in before.Zip(after))
        {
            // A later column counts only if it differs in an earlier row.
            var cells = oldColumn.Values.Zip(newColumn.Values).Take(rowsToSearch);
            foreach (var (index, (old, now)) in cells.Index())
            {
                if (!AreSame(old, now))
                {
                    first = $"in row {Shown(index + 1)}, {newColumn.Name} {Contrast(old, now)}";
                    rowsToSearch = index;
                    break;
                }
            }
        }

        return first;
    }

    private static bool AreSame(object? first, object? second) =>
        first is double one && second is double other ? Bits(one) == Bits(other) : Equals(first, second);

    // Processors disagree on the sign of a NaN.
    private static long Bits(double value) => double.IsNaN(value) ? -1 : BitConverter.DoubleToInt64Bits(value);

    // A long text is shown from shortly before it differs.
    private static string Contrast(object? before, object? after)
    {
        if (before is string old && after is string now)
        {
            var skipped = old.AsSpan().CommonPrefixLength(now) - (LongestShown / 2);
            if (skipped > 0)
            {
                return $"was {Shown($"…{old[skipped..]}")} and is {Shown($"…{now[skipped..]}")}";
            }
        }

        return $"was {Shown(before)} and is {Shown(after)}";
    }

    private static string Shown(object? value) =>
        value switch
        {
            null => "empty",
            string { Length: > LongestShown } text => $"'{text[..LongestShown]}…'",
            string text => $"'{text}'",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static void Write(BinaryWriter writer, object? value)
    {
        writer.Write(value is not null);
        switch (value)
        {
            case int number:
                writer.Write(number);
                break;
            case long number:
                writer.Write(number);
                break;
            case double number:
                writer.Write(Bits(number));
                break;
            case bool flag:
                writer.Write(flag);
                break;
            case string text:
                writer.Write(text);
                break;
        }
    }

    private static long RowCount(ParquetReader reader) => reader.RowGroups.Sum(group => group.RowCount);

    private static StoredColumn[] Columns(ParquetReader reader, string file) =>
        [.. reader.Schema.DataFields.Select(field => StoredColumn.Of(reader, field, file))];
}
