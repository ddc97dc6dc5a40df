using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Benchmarks;

/// <summary>Regenerates public instances. Writes <c>instances</c>, a table of <see cref="InstanceRow"/>, which holds no best-known value.</summary>
/// <param name="Names">Their names, such as <c>Ta001_2</c>.</param>
public sealed record GeneratePublicInstances(IReadOnlyList<string> Names) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context) =>
        context.WriteRows(
            "instances",
            PublicInstance
                .All.Where(each => Names.Contains(each.Name))
                .SelectMany(each => InstanceRow.Of(each.Generate()))
        );
}

/// <summary>
/// Sets makespans beside the best known. Every input is a table of <see cref="FrontRow"/> with one point per run.
/// Writes a row per run, the schedules that beat a record, and tables by size and by factories.
/// </summary>
/// <param name="Stage">What the files are named after.</param>
/// <param name="Evaluations">The budget of each run, for the caption.</param>
public sealed record CompareWithBestKnown(string Stage, long Evaluations) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var known = PublicInstance.All.ToDictionary(each => each.Name);
        var runs = context
            .Inputs.SelectMany(input => input.Rows<FrontRow>())
            .Select(row => (Row: row, Of: known[row.Instance], Makespan: (long)row.Makespan))
            .ToArray();
        BenchmarkRow[] results =
        [
            .. runs.Select(run => new BenchmarkRow(
                run.Of.Name,
                run.Of.Factories,
                run.Of.Jobs,
                run.Of.Machines,
                run.Row.Run,
                run.Makespan,
                run.Of.BestKnown,
                run.Of.Deviation(run.Makespan)
            )),
        ];
        context.WriteRows($"results/{Stage}.parquet", results);
        context.WriteText(
            $"results/{Stage}-records.csv",
            NewRecords.Csv(
                runs.Select(run => (run.Of, run.Makespan, FrontRow.ParseSchedule(run.Row.Schedule!, run.Row.Starts)))
            )
        );
        GroupedTables.Write(
            context,
            Stage,
            FormattableString.Invariant($"Makespan after {Evaluations:N0} evaluations"),
            "In % above the best known as listed by Gogos (2023), on the large instances of Naderi and Ruiz (2010), built on those of Taillard (1993).",
            results,
            ["Runs", "Mean", "Worst", "Equal to best", "Below best"],
            group =>
                [
                    $"{group.Length}",
                    GroupedTables.Fixed(group.Average(run => run.Deviation), 2),
                    GroupedTables.Fixed(group.Max(run => run.Deviation), 2),
                    $"{group.Count(run => run.Makespan == run.BestKnown)}",
                    $"{group.Count(run => run.Makespan < run.BestKnown)}",
                ]
        );
    }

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
