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
        Scoreboard[] experiments = [results.Ablation.Comparable, results.Comparison];
        var present = experiments.Where(board => !board.IsEmpty).ToArray();
        context.WriteRows(ResultFiles.Ranks, present.SelectMany(AllRanks));
        context.WriteRows(ResultFiles.Tests, present.SelectMany(AllTests));
    }

    private static IEnumerable<RankRow> AllRanks(Scoreboard experiment) =>
        Metric.Indicators.SelectMany(metric => Ranks(experiment, metric));

    private static IEnumerable<TestRow> AllTests(Scoreboard experiment)
    {
        static IEnumerable<TestRow> OnEachIndicator(Scoreboard board, string? @class) =>
            Metric.Indicators.SelectMany(metric => Tests(board, metric, @class));

        var overall = OnEachIndicator(experiment, @class: null);
        var byClass = experiment.Split(row => row.Class).SelectMany(part => OnEachIndicator(part.Board, part.Key));
        return overall.Concat(byClass);
    }

    private static IEnumerable<RankRow> Ranks(Scoreboard board, Metric metric)
    {
        var columns = board.Entrants.Select(entrant => board.Values(metric, entrant)).ToArray();
        double[] CostsOn(int instance) => [.. columns.Select(column => metric.Cost(column[instance]))];

        var test = Friedman.Test([.. Enumerable.Range(0, board.Instances.Count).Select(CostsOn)]);
        foreach (var (entrant, meanRank) in board.Entrants.Zip(test.MeanRanks))
        {
            yield return new RankRow(
                board.Experiment,
                metric.Name,
                entrant.Label,
                entrant.Title,
                board.Instances.Count,
                Rounding.Value(meanRank),
                Rounding.Value(test.ChiSquared),
                test.P
            );
        }
    }

    private static IEnumerable<TestRow> Tests(Scoreboard board, Metric metric, string? @class)
    {
        var subject = board.Entrants[0];
        var rivals = board.Entrants.Skip(1).ToArray();
        var tests = PairedTest.Family(rivals.Select(rival => board.Leads(metric, subject, rival)));
        foreach (var (rival, test) in rivals.Zip(tests))
        {
            yield return new TestRow(
                board.Experiment,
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
            );
        }
    }
}
