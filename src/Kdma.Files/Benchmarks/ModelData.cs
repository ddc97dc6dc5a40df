using System.Text.RegularExpressions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// Reads the data file of a MiniZinc or OPL model, if it holds one matrix and that is named as times. Anything more
/// may be a job shop or setups, and only the model could tell.
/// </summary>
internal sealed partial class ModelData
{
    private readonly Source source;
    private readonly string format;
    private readonly ReadOptions options;
    private readonly OtherReadings readings;
    private readonly Dictionary<Counted, long> counts = [];
    private readonly List<Match> matrices = [];
    private readonly List<string> ignored = [];

    // Comments are blanked, so that places stay as they are.
    private readonly string code;

    public ModelData(Source source, string text, string format, ReadOptions options)
    {
        this.source = source;
        this.format = format;
        this.options = options;
        readings = new OtherReadings(source, text, options);
        code = Comment().Replace(text, comment => Visible().Replace(comment.Value, " "));
    }

    public Shop Read(List<string> notes)
    {
        foreach (Match assignment in Assignment().Matches(code))
        {
            Sort(assignment);
        }

        if (matrices is not [var matrix] || !NameOfTimes().IsMatch(Wording.Key(matrix.Groups["name"].Value)))
        {
            throw Refusal("that does not hold just one matrix, named as times or durations");
        }

        if (options.Instance is not null)
        {
            throw source.Error($"--instance does not apply to {format}");
        }

        var rows = Rows(matrix.Groups["value"]);
        var block = new BlockTimes(source, options, format);
        var shop = RowsOf(rows) == RowsAre.Jobs ? block.ByJob(rows) : block.ByMachine(rows);
        if (ignored.Count > 0)
        {
            notes.Add($"Ignored {Wording.List(ignored.Select(Wording.Quote))}: not the times.");
        }

        var hasFactories = counts.TryGetValue(Counted.Factories, out var factories);
        return shop with { Factories = hasFactories ? (int)Math.Min(factories, int.MaxValue) : null };
    }

    private void Sort(Match assignment)
    {
        var name = assignment.Groups["name"].Value;
        var value = assignment.Groups["value"].Value.Trim();
        if (MatrixStart().IsMatch(value))
        {
            matrices.Add(assignment);
        }
        else if (SizeWords.CountedBy(name) is { } counted && Cell.Of(value, 0, 0).Whole is { } count)
        {
            counts[counted] = count;
        }
        else
        {
            ignored.Add(name);
        }
    }

    private List<Cell[]> Rows(Group value)
    {
        var opening = value.Index + value.ValueSpan.IndexOf('[');
        var length = value.ValueSpan.LastIndexOf(']') + value.Index - opening + 1;
        if (opening < value.Index || length <= 0 || !IsClosed(code.AsSpan(opening, length)))
        {
            throw Refusal("whose times are no matrix, or are cut off");
        }

        List<Cell[]> rows = [];
        List<Cell> row = [];
        var line = code.AsSpan(0, opening).Count('\n') + 1;
        var lineStart = code.LastIndexOf('\n', opening);
        for (var token = Token().Match(code, opening, length); token.Success; token = token.NextMatch())
        {
            if (token.Value == "\n")
            {
                line++;
                lineStart = token.Index;
            }
            else if (token.Value is not ("]" or "|"))
            {
                row.Add(Cell.Of(token.Value, line, token.Index - lineStart));
            }
            else if (row.Count > 0)
            {
                rows.Add([.. row]);
                row.Clear();
            }

            var longerSide = Math.Max(rows.Count, row.Count);
            if (longerSide > Limits.Jobs || Math.Min(rows.Count, row.Count) > Limits.Machines)
            {
                throw Grid.TooLarge(source, line);
            }
        }

        var isRectangle = rows.Count > 0 && rows.All(each => each.Length == rows[0].Length);
        var isPlain = isRectangle && rows.All(each => each.All(cell => cell.IsNumber));
        if (!isPlain)
        {
            throw Refusal("whose matrix is not rows of numbers of one length");
        }

        // array2d(1..n, 1..m, [...]) lists the rows without a break, and its first range tells what they are.
        var ranges = FlatArray().Match(value.Value);
        return ranges.Success && rows is [var all] ? Unfold(all, ranges.Groups["last"].Value) : rows;
    }

    private List<Cell[]> Unfold(Cell[] all, string rowsName)
    {
        var count = SizeWords.CountedBy(rowsName) is { } counted
            ? counts.GetValueOrDefault(counted)
            : Cell.Of(rowsName, 0, 0).Whole ?? 0;
        if (count < 1 || all.Length % count != 0)
        {
            throw Refusal("whose array does not show its rows");
        }

        return [.. all.Chunk((int)(all.Length / count))];
    }

    private static bool IsClosed(ReadOnlySpan<char> matrix) => matrix.Count('[') == matrix.Count(']');

    private RowsAre RowsOf(List<Cell[]> rows)
    {
        bool Allows(long jobs, long machines) =>
            counts.GetValueOrDefault(Counted.Jobs, jobs) == jobs
            && counts.GetValueOrDefault(Counted.Machines, machines) == machines;

        var byJob = options.Rows != RowsAre.Machines && Allows(rows.Count, rows[0].Length);
        var byMachine = options.Rows != RowsAre.Jobs && Allows(rows[0].Length, rows.Count);
        if (byJob && byMachine)
        {
            var cause = $"the file is ambiguous: a row of this {format} may be a job or a machine";
            throw source.Error(rows[0][0], cause + readings.ByRows());
        }

        if (!byJob && !byMachine)
        {
            throw Refusal("whose matrix does not have rows that fit its numbers of jobs and machines");
        }

        return byJob ? RowsAre.Jobs : RowsAre.Machines;
    }

    private InputException Refusal(string which) => source.Error($"this is {format} {which}; {OtherFormats.CopyTimes}");

    [GeneratedRegex(@"(%|//)[^\n]*|/\*([^*]|\*+[^*/])*\*+/", RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\S")]
    private static partial Regex Visible();

    [GeneratedRegex(
        @"\b(?<name>\w+)\s*=(?<value>[^;=]*)(;|\z)",
        RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking
    )]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^\s*array2d\s*\(\s*(1\s*\.\.\s*)?(?<last>\w+)\s*,", RegexOptions.ExplicitCapture)]
    private static partial Regex FlatArray();

    [GeneratedRegex(@"^(array[2-6]d|#?\[\s*[\[|<]|\{\s*<)")]
    private static partial Regex MatrixStart();

    [GeneratedRegex(@"^(?!.*(setup|due|release|start))(.*(dur|time|proc).*|[dpt]|p?t|[pt]ij)\z")]
    private static partial Regex NameOfTimes();

    [GeneratedRegex(@"[\]|\n]|[^\s,\[\]|]+")]
    private static partial Regex Token();
}
