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
    private readonly DecimalMark? mark;

    /// <param name="source">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="mark">The decimal mark that the user gave.</param>
    /// <param name="known">The separator, where a known header shows it.</param>
    public DelimitedText(Source source, string text, DecimalMark? mark = null, Separator? known = null)
    {
        OtherFormats.Refuse(source, text);
        this.source = source;
        this.mark = mark;
        var declared = SeparatorLine().Match(text);
        this.text = text[declared.Length..];
        separator = declared.Success ? new Separator(declared.Groups[1].Value[0]) : known ?? Separator.Of(text, mark);
    }

    public DecimalMark? UsualMark => separator.Character == ';' ? DecimalMark.Comma : DecimalMark.Point;

    public Grid ToGrid()
    {
        var splitsNames = separator is { Character: null, Aligned: false };
        Grid GridOf(IEnumerable<Cell[]> rows) =>
            new(source, separator.Description, UsualMark, rows) { SplitsNames = splitsNames };

        var grid = GridOf(Rows());
        var joined = grid.Rows.Select(JoinName);
        var joiningEvensRows = splitsNames && CountWidths(grid.Rows) > 1 && CountWidths(joined) == 1;
        return OpenDurations.Settle(joiningEvensRows ? GridOf(joined) : grid, mark);
    }

    /// <summary>The rows, read one at a time.</summary>
    public IEnumerable<Cell[]> Rows() => separator.Character is { } character ? Quoted(character) : Spaced();

    /// <summary>How many different widths the rows of numbers have.</summary>
    private static int CountWidths(IEnumerable<Cell[]> rows) =>
        rows.Where(row => row.Count(IsTime) > 1).DistinctBy(row => row.Length).Count();

    private static bool IsTime(Cell cell) => cell.IsNumber || cell.Kind == CellKind.Duration;

    // "Big gear 10 20" has a name of two words.
    private static Cell[] JoinName(Cell[] row)
    {
        var words = Array.FindIndex(row, IsTime);
        if (words <= 1)
        {
            return row;
        }

        var name = row[0] with { Text = string.Join(' ', row[..words].Select(cell => cell.Text)) };
        var rest = row[words..].Select(cell => cell with { Column = cell.Column - words + 1 });
        return [name, .. rest];
    }

    // An apostrophe keeps a spreadsheet from running a name as a formula, and is no part of the name.
    private static Cell Unguarded(Cell cell) =>
        cell.Text is ['\'', '=' or '+' or '-' or '@', ..] ? cell with { Text = cell.Text[1..] } : cell;

    // Where every space ends a cell, "12 min" is still one.
    private static IEnumerable<string> JoinUnits(IEnumerable<string> words)
    {
        string? previous = null;
        foreach (var word in words)
        {
            // A lone capital is more likely a name or a class.
            var isUnit = DurationWords.UnitOf(word.TrimEnd('.')) is not null && word is not [>= 'A' and <= 'Z'];
            if (isUnit && previous is not null && Cell.Of(previous, 0, 0).IsNumber)
            {
                previous = $"{previous} {word}";
                continue;
            }

            if (previous is not null)
            {
                yield return previous;
            }

            previous = word;
        }

        if (previous is not null)
        {
            yield return previous;
        }
    }

    private static bool LeavesQuoteOpen(string record, char delimiter)
    {
        if (record.AsSpan().Count('"') % 2 == 0)
        {
            return false;
        }

        // Only at the start of a cell does a quotation mark open anything.
        var open = OpenQuote().Match(record);
        return open.Success && (open.Index == 0 || record[open.Index - 1] == delimiter);
    }

    // CsvHelper would hold a line of any width before it could be refused.
    private void CheckWidths(char character)
    {
        var number = 0;
        foreach (var line in text.AsSpan().Split('\n'))
        {
            number++;
            if (text.AsSpan(line).Count(character) > Grid.MostCellsInLine)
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
            if (LeavesQuoteOpen(raw, character))
            {
                var lineOfQuote = text.AsSpan(0, text.Length - raw.Length).Count('\n') + 1;
                var cause = "a quotation mark is never closed; the file may be cut off";
                throw new InputException(source.File, lineOfQuote, parser.Count, cause);
            }

            var lineBreaks = raw.AsSpan().TrimEnd('\n').Count('\n');
            var line = parser.RawRow - lineBreaks;
            if (parser.Count > Grid.MostCellsInLine)
            {
                throw Grid.TooLarge(source, line);
            }

            yield return
            [
                .. Enumerable
                    .Range(0, parser.Count)
                    .Select(place => Unguarded(Cell.Of(parser[place], line, place + 1))),
            ];
        }
    }

    private IEnumerable<Cell[]> Spaced()
    {
        using var reader = new StringReader(text);
        var number = 0;
        while (reader.ReadLine() is { } line)
        {
            number++;
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            var words = JoinUnits(separator.Split(line)).Take(Grid.MostColumns + 1);
            Cell[] row = [.. words.Select((word, place) => Cell.Of(word, number, place + 1))];
            if (row.Length > Grid.MostColumns)
            {
                throw Grid.TooLarge(source, number);
            }

            yield return row;
        }
    }

    // Excel's way to name the separator.
    [GeneratedRegex("""^"?sep=([,;:|\t])"?[^\n]{0,400}""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("\"([^\"]|\"\")*\\z", RegexOptions.NonBacktracking)]
    private static partial Regex OpenQuote();
}
