using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>What a plan calls the jobs and machines: the file's names, safe to show and all different.</summary>
internal sealed partial class Names
{
    // Longer than any real name, and short enough for a cell of text in Excel.
    private const int LongestName = 200;

    // More digits than these are an inventory number, which needs no word in front.
    private const int LongestMachineNumber = 9;

    private readonly bool namesRepeat;

    public Names(Instance instance)
    {
        string[] jobs = [.. instance.JobNames.Select(Clean)];
        Jobs = Distinguish(jobs);
        Machines = Distinguish([.. instance.MachineNames.Select(Clean).Select(MachineName)]);
        JobsAreRows = Jobs.Index().All(job => IsRow(job.Item, job.Index));
        namesRepeat = !Jobs.SequenceEqual(jobs);
    }

    public IReadOnlyList<string> Jobs { get; }

    public IReadOnlyList<string> Machines { get; }

    /// <summary>Whether each job's name is the number that schedules and JSON give it.</summary>
    public bool JobsAreRows { get; }

    /// <summary>The warning that names are not what schedules and JSON count; null if they are.</summary>
    public string? RowsNote()
    {
        if (JobsAreRows)
        {
            return null;
        }

        var example = Jobs.Index().First(job => !IsRow(job.Item, job.Index));
        var areNumbers = Jobs.All(IsNumber);
        var what = areNumbers ? "job numbers" : "job names";
        var name = areNumbers ? $"job {example.Item}" : Wording.Quote(example.Item);
        var repeats = namesRepeat ? " A repeated or missing name is followed by # and its row." : "";
        return $"Note that --schedule and JSON count rows, not the file's {what}: "
            + $"the jobs from 1 in file order, so {example.Index + 1} means {name}.{repeats}";
    }

    /// <summary>One factory's jobs in order, on one line.</summary>
    public string Sequence(IReadOnlyList<int> jobs) =>
        jobs.Count == 0 ? "no jobs" : string.Join(", ", jobs.Select(job => QuoteIfNeeded(Jobs[job])));

    /// <summary>One line of limited length, which cannot turn the text around it.</summary>
    public static string Clean(string name)
    {
        var line = SpacesAndDirections().Replace(Wording.Printable(name), " ").Trim();
        if (line.Length <= LongestName)
        {
            return line;
        }

        // A cut through a surrogate pair leaves half of it, which Printable replaces.
        const int Half = LongestName / 2;
        return Wording.Printable($"{line[..Half]}…{line[^Half..]}");
    }

    private static bool IsRow(string name, int job) => name == (job + 1).ToString(CultureInfo.InvariantCulture);

    private static bool IsNumber(string name) => name != "" && name.All(char.IsAsciiDigit);

    private static string MachineName(string name) =>
        IsNumber(name) && name.Length <= LongestMachineNumber ? $"Machine {name}" : name;

    private static string QuoteIfNeeded(string name) =>
        name.AsSpan().ContainsAny(",\"") ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;

    private static string[] Distinguish(string[] names)
    {
        static string Numbered(string name, int index) => $"{name} #{index + 1}".TrimStart();

        var counts = names.CountBy(name => name).ToDictionary();
        bool IsClear(string name) => name != "" && counts[name] == 1;

        string[] distinct = [.. names.Select((name, index) => IsClear(name) ? name : Numbered(name, index))];

        // The file may itself hold a name such as "Lid #2".
        var stillRepeat = distinct.Distinct().Count() < distinct.Length;
        return stillRepeat ? [.. names.Select(Numbered)] : distinct;
    }

    [GeneratedRegex(@"[\s\u200B\u202A-\u202E\u2066-\u2069\uFEFF]+")]
    private static partial Regex SpacesAndDirections();
}
