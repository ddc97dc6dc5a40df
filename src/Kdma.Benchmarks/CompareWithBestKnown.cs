using System.Text.Json.Serialization;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Benchmarks;

/// <summary>
/// Sets makespans beside the best known. Every input is a table of <see cref="FrontRow"/> with one point per run.
/// Writes a row per run, the schedules that beat a record, and tables by size and by factories.
/// </summary>
/// <param name="Stage">What the files are named after.</param>
/// <param name="Evaluations">The budget of each run, for the caption.</param>
public sealed record CompareWithBestKnown(string Stage, long Evaluations) : Computation
{
    private const int Decimals = 2;

    private const string Note =
        "In % above the best known as listed by Gogos (2023), "
        + "on the large instances of Naderi and Ruiz (2010), built on those of Taillard (1993).";

    /// <summary>The budget as the caption words it.</summary>
    [JsonInclude]
    internal string Budget { get; init; } = $"{Numbers.Count(Evaluations)} evaluations";

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var instances = PublicInstance.All.ToDictionary(instance => instance.Name);
        var runs = context.Inputs.SelectMany(input => input.Rows<FrontRow>()).ToArray();

        var results = runs.Select(run => Compare(run, instances[run.Instance])).ToArray();
        context.WriteRows($"results/{Stage}.parquet", results);

        var claims =
            from run in runs
            let schedule = FrontRow.ParseSchedule(run.Schedule!, run.Starts)
            select (instances[run.Instance], (long)run.Makespan, schedule);
        context.WriteText($"results/{Stage}-records.csv", NewRecords.Csv(claims));

        var title = $"Makespan after {Budget}";
        string[] headings = ["Runs", "Mean", "Worst", "Equal to best", "Below best"];
        GroupedTables.Write(context, Stage, title, Note, results, headings, Cells);
    }

    private static BenchmarkRow Compare(FrontRow run, PublicInstance instance)
    {
        var makespan = (long)run.Makespan;
        return new BenchmarkRow(
            instance.Name,
            instance.Factories,
            instance.Jobs,
            instance.Machines,
            run.Run,
            makespan,
            instance.BestKnown,
            instance.Deviation(makespan)
        );
    }

    private static string[] Cells(BenchmarkRow[] runs) =>
        [
            $"{runs.Length}",
            Numbers.Fixed(runs.Average(run => run.Deviation), Decimals),
            Numbers.Fixed(runs.Max(run => run.Deviation), Decimals),
            $"{runs.Count(run => run.Makespan == run.BestKnown)}",
            $"{runs.Count(run => run.Makespan < run.BestKnown)}",
        ];

    private sealed record BenchmarkRow(
        string Instance,
        int Factories,
        int Jobs,
        int Machines,
        int Run,
        long Makespan,
        long BestKnown,
        double Deviation
    ) : ISized;
}
