using System.Globalization;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>How flags name columns and rows: finds those that a flag names, and spells those that it should.</summary>
internal static partial class Selection
{
    public const string None = "none";

    // A longer list is easier to read as ranges of numbers.
    private const int MostNames = 8;

    /// <summary>By heading, by number or range, or by a pattern such as <c>time_*</c>; in the order given.</summary>
    public static List<int> Columns(FramedTable table, string flag, IEnumerable<string> names)
    {
        List<int> columns = [];
        foreach (var name in names.Select(name => name.Trim()))
        {
            var found = Matching(table, name);
            if (found.Count == 0)
            {
                var all = table.Describe(table.AllColumns);
                throw table.Source.Error($"{flag} names {Wording.Quote(name)}, but there is only {all}");
            }

            if (found.Intersect(columns).Any())
            {
                throw table.Source.Error($"{flag} names {Wording.Quote(name)} twice");
            }

            columns.AddRange(found);
        }

        if (columns.Count == 0)
        {
            throw table.Source.Error($"{flag} names nothing");
        }

        return columns;
    }

    /// <summary>Null if the flag is not given, or says that there is no such column.</summary>
    public static int? Column(FramedTable table, string flag, string? name)
    {
        if (name is null or None)
        {
            return null;
        }

        var columns = Columns(table, flag, [name]);
        if (columns.Count > 1)
        {
            throw table.Source.Error($"{flag} takes one {table.ColumnWord}, but names {table.Describe(columns)}");
        }

        return columns[0];
    }

    /// <summary>The rows with these numbers in the file, or with these names in their first cell.</summary>
    public static HashSet<int> Rows(FramedTable table, string flag, IEnumerable<string>? names)
    {
        HashSet<int> rows = [];
        foreach (var name in (names ?? []).Select(name => name.Trim()))
        {
            var range = RangeOf(name);
            bool IsNamed(int row) =>
                range?.Holds(table.RowNumber(row))
                ?? FileSystemName.MatchesSimpleExpression(name, table.Frame.Body[row].Label().Text);
            var found = table.AllRows.Where(IsNamed).ToList();
            if (found.Count == 0)
            {
                throw table.Source.Error(
                    $"{flag} names {Wording.Quote(name)}, but the jobs have no such {table.RowWord}"
                );
            }

            rows.UnionWith(found);
        }

        return rows;
    }

    /// <summary>Whether a name, a pattern or a range could mean cells of these rows.</summary>
    public static bool OccursIn(List<Cell[]> rows, string name)
    {
        var cells = rows.SelectMany(row => row);
        bool Spans(NumberRange range) =>
            cells.Any(cell => cell.Column == range.From) && cells.Any(cell => cell.Column == range.To);
        return RangeOf(name.Trim()) is { } range
            ? Spans(range)
            : cells.Any(cell => FileSystemName.MatchesSimpleExpression(name.Trim(), cell.Text));
    }

    public static string Spell(FramedTable table, params IReadOnlyList<int> columns)
    {
        bool HasPlainName(int column)
        {
            var heading = table.Frame.Heading(column);
            return Reading.IsSafe(heading) && heading != None && Matching(table, heading).Count == 1;
        }

        if (columns.Count <= MostNames && columns.All(HasPlainName))
        {
            return string.Join(',', columns.Select(table.Frame.Heading));
        }

        // A number would be taken for the heading that spells it.
        string Unmistakable(string range) => WithHeading(table, range).Count > 0 ? $"0{range}" : range;
        return string.Join(',', Ranges(columns.Select(table.ColumnNumber)).Select(Unmistakable));
    }

    public static string SpellRows(FramedTable table, IEnumerable<int> rows) =>
        string.Join(',', Ranges(rows.Select(table.RowNumber)));

    public static IEnumerable<string> Ranges(IEnumerable<int> numbers)
    {
        List<NumberRange> ranges = [];
        foreach (var number in numbers)
        {
            if (ranges.Count > 0 && ranges[^1].To == number - 1)
            {
                ranges[^1] = ranges[^1] with { To = number };
            }
            else
            {
                ranges.Add(new NumberRange(number, number));
            }
        }

        return ranges.Select(range => range.From == range.To ? $"{range.From}" : $"{range.From}-{range.To}");
    }

    private static List<int> WithHeading(FramedTable table, string name) =>
        [
            .. table.AllColumns.Where(column =>
                table.Frame.Heading(column).Equals(name, StringComparison.OrdinalIgnoreCase)
            ),
        ];

    private static List<int> Matching(FramedTable table, string name)
    {
        var byHeading = WithHeading(table, name);
        if (byHeading.Count > 0)
        {
            return byHeading;
        }

        if (RangeOf(name) is not { } range)
        {
            bool Fits(int column) => FileSystemName.MatchesSimpleExpression(name, table.Frame.Heading(column));
            return [.. table.AllColumns.Where(Fits)];
        }

        var isWithin = range.To <= table.ColumnNumber(table.Frame.Width - 1);
        return isWithin ? [.. table.AllColumns.Where(column => range.Holds(table.ColumnNumber(column)))] : [];
    }

    private static NumberRange? RangeOf(string name)
    {
        var match = RangePattern().Match(name);
        if (!match.Success)
        {
            return null;
        }

        var from = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        var to = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : from;
        return new NumberRange(from, to);
    }

    [GeneratedRegex("^([0-9]{1,7})(?:-([0-9]{1,7}))?$")]
    private static partial Regex RangePattern();

    private sealed record NumberRange(int From, int To)
    {
        public bool Holds(int number) => number >= From && number <= To;
    }
}
