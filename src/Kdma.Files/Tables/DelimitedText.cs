using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Kdma.Files.Tables;

/// <summary>Splits text into rows of cells, by the separator that the text shows.</summary>
internal sealed partial class DelimitedText
{
    private readonly Source source;
    private readonly string text;
    private readonly Separator separator;

    public DelimitedText(Source source, string text, DecimalMark? mark = null)
    {
        this.source = source;
        var declared = SeparatorLine().Match(text);
        this.text = text[declared.Length..];
        separator = declared.Success ? new Separator(declared.Groups[1].Value[0]) : Separator.Of(text, mark);
    }

    public DecimalMark? UsualMark => separator.Character == ';' ? DecimalMark.Comma : DecimalMark.Point;

    public Grid ToGrid()
    {
        var grid = new Grid(source, separator.Description, UsualMark, Rows())
        {
            SplitsNames = separator is { Character: null, Aligned: false },
        };
        static int Widths(IEnumerable<Cell[]> rows) =>
            rows.Where(row => row.Count(cell => cell.IsNumber) > 1).DistinctBy(row => row.Length).Count();
        return grid.SplitsNames && Widths(grid.Rows) > 1 && Widths(grid.Rows.Select(JoinName)) == 1
            ? new Grid(source, separator.Description, UsualMark, grid.Rows.Select(JoinName)) { SplitsNames = true }
            : grid;
    }

    /// <summary>The rows, read one at a time.</summary>
    public IEnumerable<Cell[]> Rows() => separator.Character is { } character ? Quoted(character) : Spaced();

    // "Big gear 10 20" has a name of two words.
    private static Cell[] JoinName(Cell[] row) =>
        Array.FindIndex(row, cell => cell.IsNumber) is > 1 and var words
            ?
            [
                row[0] with
                {
                    Text = string.Join(' ', row[..words].Select(cell => cell.Text)),
                },
                .. row[words..].Select(cell => cell with { Column = cell.Column - words + 1 }),
            ]
            : row;

    // CsvHelper would hold a line of any width before it could be refused.
    private void CheckWidths(char character)
    {
        var number = 0;
        foreach (var line in text.AsSpan().Split('\n'))
        {
            number++;
            if (text.AsSpan(line).Count(character) > 4 * Grid.MostColumns)
            {
                throw Grid.TooLarge(source, number);
            }
        }
    }

    private IEnumerable<Cell[]> Quoted(char character)
    {
        CheckWidths(character);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = character.ToString(),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
            IgnoreBlankLines = true,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            var raw = parser.RawRecord;
            var lineBreaks = raw.AsSpan().TrimEnd('\n').Count('\n');
            var unclosed =
                raw.AsSpan().Count('"') % 2 == 1
                && OpenQuote().Match(raw) is { Success: true } open
                && (open.Index == 0 || raw[open.Index - 1] == character);
            var line = unclosed ? text.AsSpan(0, text.Length - raw.Length).Count('\n') + 1 : parser.RawRow - lineBreaks;
            if (unclosed)
            {
                throw new InputException(
                    source.File,
                    line,
                    parser.Count,
                    "a quotation mark is never closed; the file may be cut off"
                );
            }

            yield return parser.Count > 4 * Grid.MostColumns
                ? throw Grid.TooLarge(source, line)
                : [.. Enumerable.Range(0, parser.Count).Select(place => Cell.Of(parser[place], line, place + 1))];
        }
    }

    private IEnumerable<Cell[]> Spaced()
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                Cell[] row =
                [
                    .. separator
                        .Split(line)
                        .Take(Grid.MostColumns + 1)
                        .Select((word, place) => Cell.Of(word, number, place + 1)),
                ];
                yield return row.Length > Grid.MostColumns ? throw Grid.TooLarge(source, number) : row;
            }
        }
    }

    // Excel's way to name the separator.
    [GeneratedRegex("""^"?sep=([,;:|\t])"?[^\n]{0,400}""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("\"([^\"]|\"\")*\\z", RegexOptions.NonBacktracking)]
    private static partial Regex OpenQuote();
}
