using Kdma.Files.Tables;

namespace Kdma.Files.Schedules;

/// <summary>
/// A text table whose columns are known by their headings. Its rows are read one at a time, as it may have a million.
/// </summary>
internal sealed class NamedColumns
{
    private const int MostTitleRows = 20;
    private const int MarkSample = 10_000;

    private readonly DelimitedText text;
    private readonly Source source;
    private readonly Cell[] header;
    private readonly int firstRow;

    /// <param name="source">The file.</param>
    /// <param name="content">Its text.</param>
    /// <param name="options">Their decimal mark applies.</param>
    /// <param name="required">The headings by which the header is found.</param>
    /// <param name="decimals">The columns that show the decimal mark. A name such as 1,5 says nothing of it.</param>
    public NamedColumns(Source source, string content, ReadOptions options, string[] required, string[] decimals)
    {
        this.source = source;
        text = new DelimitedText(source, content, options.DecimalMark, SeparatorInHeader(content, required));

        bool IsHeader(Cell[] row) => required.All(name => Place(row, name) >= 0);
        var (index, found) = text.Rows().Take(MostTitleRows).Index().FirstOrDefault(row => IsHeader(row.Item));
        if (found is null)
        {
            var columns = string.Join(" and ", required);
            throw new InputException(source.File, 1, 1, $"expected a header with the columns {columns}");
        }

        header = found;
        var hasUnits = text.Rows().Skip(index + 1).Take(1).Any(IsUnits);
        firstRow = index + (hasUnits ? 2 : 1);
        End = header[^1];

        int[] places = [.. decimals.Select(Place).Where(place => place >= 0)];
        var rows = text.Rows().Skip(firstRow).Take(MarkSample);
        var sample = rows.SelectMany(row => places.Select(place => Grid.At(row, place)));
        Mark = options.DecimalMark ?? CellNumbers.MarkOf(sample, text.UsualMark);
    }

    public DecimalMark? Mark { get; }

    /// <summary>The last cell that was read.</summary>
    public Cell End { get; private set; }

    /// <summary>The place of a column from 0; -1 if there is none.</summary>
    public int Place(string name) => Place(header, name);

    public IEnumerable<Cell[]> Rows()
    {
        foreach (var row in text.Rows().Skip(firstRow).Where(row => row.Any(cell => cell.IsFilled)))
        {
            End = row[^1];
            if (row.Skip(header.Length).Any(cell => cell.IsFilled))
            {
                throw source.Error(row[header.Length], "this row is longer than the header");
            }

            yield return row;
        }
    }

    // A row of dashes alone may be a point or an operation that lacks its values.
    private static bool IsUnits(Cell[] row)
    {
        Cell[] words = [.. row.Where(cell => cell.IsFilled && cell.Kind != CellKind.Dash)];
        return words.Length > 0 && words.All(cell => Vocabulary.IsUnit(cell.Text));
    }

    // The rows may be full of other separators, as names and job sequences are.
    // Tabs are left to the rows, as they may only line the columns up.
    private static Separator? SeparatorInHeader(string content, string[] required)
    {
        using var reader = new StringReader(content);
        for (var count = 0; count < MostTitleRows && reader.ReadLine() is { } line; count++)
        {
            foreach (var character in ",;|")
            {
                var keys = line.Split(character, Grid.MostColumns).Select(Vocabulary.HeadingKey);
                if (!required.Except(keys).Any())
                {
                    return new Separator(character);
                }
            }
        }

        return null;
    }

    private static int Place(Cell[] row, string name) =>
        Array.FindIndex(row, cell => Vocabulary.HeadingKey(cell.Text) == name);
}
