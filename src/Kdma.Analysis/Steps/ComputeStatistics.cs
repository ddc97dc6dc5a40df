using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Ranks and tests the algorithms on every indicator, with the instance as the unit. Reads
/// <see cref="ResultFiles.AblationMeans"/> and <see cref="ResultFiles.ComparisonMeans"/>, both optional. Writes
/// <see cref="ResultFiles.Ranks"/> and <see cref="ResultFiles.Tests"/>.
/// </summary>
public sealed record ComputeStatistics : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        Scoreboard[] experiments =
        [
            .. new[] { results.Ablation.Comparable, results.Comparison }.Where(board => !board.IsEmpty),
        ];
        context.WriteRows(
            ResultFiles.Ranks,
            experiments.SelectMany(board => Metric.Indicators.SelectMany(metric => Ranks(board, metric)))
        );
        context.WriteRows(
            ResultFiles.Tests,
            from experiment in experiments
            from part in experiment.Split<string?>(row => row.Class).Prepend((Key: null, Board: experiment))
            from metric in Metric.Indicators
            from test in Tests(part.Board, metric, part.Key)
            select test
        );
    }

    private static IEnumerable<RankRow> Ranks(Scoreboard board, Metric metric)
    {
        var columns = board.Entrants.Select(entrant => board.Values(metric, entrant)).ToArray();
        var test = Friedman.Test([
            .. board.Instances.Select(
                (_, instance) => columns.Select(column => metric.Cost(column[instance])).ToArray()
            ),
        ]);
        return board.Entrants.Zip(test.MeanRanks, (entrant, rank) =>
            new RankRow(
                board.Instances[0].Experiment,
                metric.Name,
                entrant.Label,
                entrant.Title,
                board.Instances.Count,
                Rounding.Value(rank),
                Rounding.Value(test.ChiSquared),
                test.P
            )
        );
    }

    private static IEnumerable<TestRow> Tests(Scoreboard board, Metric metric, string? @class)
    {
        var (subject, rivals) = (board.Entrants[0], board.Entrants.Skip(1).ToArray());
        return rivals.Zip(
            PairedTest.Family(rivals.Select(rival => board.Leads(metric, subject, rival))),
            (rival, test) =>
                new TestRow(
                    board.Instances[0].Experiment,
                    metric.Name,
                    @class,
                    subject.Label,
                    rival.Label,
                    test.Wins,
                    test.Ties,
                    test.Losses,
                    test.Effect,
                    test.P,
                    test.AdjustedP,
                    test.Outcome
                )
        );
    }
}
