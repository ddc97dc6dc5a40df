using System.Text.RegularExpressions;
using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

internal enum Counted
{
    Jobs,
    Machines,
    Factories,
}

/// <summary>A size that is given in words, as in <c>jobs = 20</c>, <c>nbMchs: 5</c> or <c>20 # jobs</c>.</summary>
internal static partial class SizeWords
{
    // Longer lines are prose.
    private const int LongestLine = 80;

    private const string Count = "(n|nb|no|nr|num|number|total)?(of)?";

    /// <summary>What a name such as <c>n_jobs</c> counts; null if it is no such name.</summary>
    public static Counted? CountedBy(string name)
    {
        var match = CountName().Match(Wording.Key(name));
        if (!match.Success)
        {
            return null;
        }

        if (match.Groups["jobs"].Success)
        {
            return Counted.Jobs;
        }

        return match.Groups["machines"].Success ? Counted.Machines : Counted.Factories;
    }

    /// <summary>The size that the lines above the first numbers state, if rows that fit it follow.</summary>
    public static SizeLine? Stated(Lines lines)
    {
        var times = lines.SkipText(0);
        Dictionary<Counted, Cell> counts = [];
        for (var index = 0; index < times; index++)
        {
            AddCounts(lines, index, counts);
        }

        if (!counts.TryGetValue(Counted.Jobs, out var jobs) || !counts.TryGetValue(Counted.Machines, out var machines))
        {
            return null;
        }

        Cell[] numbers = counts.TryGetValue(Counted.Factories, out var factories)
            ? [jobs, machines, factories]
            : [jobs, machines];
        var size = new SizeLine(numbers, Width: 0, Start: 0, times) { IsNamed = true };
        var row = lines[times];
        var fits = row.All(word => word.IsNumber) && size.Fits(row.Length) && row.Length > 0;
        return fits && !IsHeader(lines, times - 1, row.Length) ? size : null;
    }

    /// <summary>Whether a line is like <c>machines, jobs</c>, and so gives the order of the size below it.</summary>
    public static bool PutsMachinesFirst(ReadOnlySpan<char> line) =>
        line.Length <= LongestLine && MachinesThenJobs().IsMatch(Wording.Key(line.ToString()));

    private static void AddCounts(Lines lines, int index, Dictionary<Counted, Cell> counts)
    {
        if (lines.Text(index).Length > LongestLine)
        {
            return;
        }

        var text = lines.Text(index).ToString();
        var pattern = char.IsAsciiDigit(text[0]) ? NumberThenName() : NameThenNumber();
        foreach (Match match in pattern.Matches(text))
        {
            if (CountedBy(match.Groups["name"].Value) is { } counted)
            {
                var start = lines[index][0];
                var number = match.Groups["number"];
                counts.TryAdd(counted, Cell.Of(number.Value, start.Line, start.Column + number.Index));
            }
        }
    }

    // With a heading per column it is a table, whose reader keeps the names.
    private static bool IsHeader(Lines lines, int index, int width) =>
        lines[index].Length == width && !lines.Text(index).ContainsAny("=:#") && !lines[index][0].IsNumber;

    [GeneratedRegex(
        $"^({Count}((?<jobs>jobs?)|(?<machines>machines?|machs?|mchs?)|factories)(count|num|number)?[nm]?"
            + @"|(?<jobs>n)|(?<machines>m))\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex CountName();

    [GeneratedRegex($@"^{Count}(machines?|mchs?)(and)?{Count}jobs?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex MachinesThenJobs();

    [GeneratedRegex(@"(?<name>[\p{L}_ .()]+)[\s=:]+(?<number>[0-9]{1,9})(?=[\s,;]|\z)", RegexOptions.ExplicitCapture)]
    private static partial Regex NameThenNumber();

    [GeneratedRegex(@"(?<number>[0-9]{1,9})[\s#/%]+(?<name>[\p{L}_ .]+)", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberThenName();
}
