using Kdma.Analysis;

namespace Kdma.Reports;

/// <summary>What the timed runs used. It shows an algorithm that takes longer than it may.</summary>
internal static class UsageTable
{
    private const int DecimalsOfSeconds = 3;

    private const string Note =
        "Means per run, in seconds of wall-clock time. The overrun is the most by which a run exceeded its limit. "
        + "Timed runs are not repeatable.";

    /// <summary>Null for a study without timed runs.</summary>
    public static Table? Of(IReadOnlyList<TimedRun> runs)
    {
        if (runs.Count == 0)
        {
            return null;
        }

        Column[] columns =
        [
            Column.Text("In"),
            Column.Text("Algorithm"),
            "Runs",
            "Limit",
            "Used",
            "Overrun",
            "Evaluations",
        ];
        var groups = runs.GroupBy(PlaceOf)
            .Select(contest => contest.GroupBy(run => run.Algorithm).Select(Row).ToArray());
        return new Table("usage", "What the timed runs used", Note, columns, [.. groups]);
    }

    /// <summary>The share of its limit by which a run was too long; 0 if it was not.</summary>
    public static double Overrun(TimedRun run) => Math.Max(0, (run.Seconds / run.TimeLimit) - 1);

    // The steps of a reading are named READING/EXPERIMENT/CLASS/ALGORITHM.
    private static string PlaceOf(TimedRun run) =>
        run.Step.StartsWith($"{run.Reading}/{run.Experiment}/", StringComparison.Ordinal)
            ? $"{run.Experiment}, {run.Reading}"
            : run.Experiment;

    private static TableCell[] Row(IEnumerable<TimedRun> runs) =>
        [
            PlaceOf(runs.First()),
            runs.First().Title,
            runs.Count(),
            Numbers.Fixed(runs.Average(run => run.TimeLimit), DecimalsOfSeconds),
            Numbers.Fixed(runs.Average(run => run.Seconds), DecimalsOfSeconds),
            Numbers.Percent(100 * runs.Max(Overrun)),
            Numbers.Count((long)runs.Average(run => run.Evaluations)),
        ];
}
