using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Ranks and tests the algorithms on every indicator, with the instance as the unit. Reads
/// <see cref="ResultFiles.AblationMeans"/> and <see cref="ResultFiles.ComparisonMeans"/>, both optional. Writes
/// <see cref="ResultFiles.Ranks"/>, <see cref="ResultFiles.Tests"/> and the critical differences. A class of one
/// instance is tested over its runs, if the experiment's samples are among the inputs.
/// </summary>
public sealed record ComputeStatistics : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        Scoreboard[] experiments = [results.Ablation.Comparable, results.Comparison];
        var present = experiments.Where(board => !board.IsEmpty).ToArray();
        var ranks = present.SelectMany(AllRanks).ToArray();
        var runTests = present.SelectMany(board => AllRunTests(board, results.Samples(board.Experiment))).ToArray();

        context.WriteRows(ResultFiles.Ranks, ranks);
        context.WriteRows(ResultFiles.Tests, Preferring(runTests, present.SelectMany(AllTests)));
        context.WriteRows(
            ResultFiles.CriticalDifferences,
            ranks.GroupBy(rank => rank.Experiment).SelectMany(experiment => CriticalDifferences([.. experiment]))
        );
        if (runTests.Length > 0)
        {
            context.WriteRows(ResultFiles.RunTests, runTests);
        }
    }

    private static IEnumerable<RunTestRow> AllRunTests(Scoreboard experiment, SampleRow[] samples)
    {
        var byInstance = samples.ToLookup(run => run.Instance);
        IEnumerable<RunTestRow> OnEachIndicator(Scoreboard board, string? @class)
        {
            if (board.Instances is not [var only])
            {
                return [];
            }

            var runs = byInstance[only.Instance].ToLookup(run => run.Algorithm);
            return Metric.Indicators.SelectMany(metric => TestsOverRuns.Of(board, runs, metric, @class));
        }

        var overall = OnEachIndicator(experiment, @class: null);
        var byClass = experiment.Split(row => row.Class).SelectMany(part => OnEachIndicator(part.Board, part.Key));
        return overall.Concat(byClass);
    }

    // A signed-rank test of one instance can only tie, so the test over its runs takes its place.
    private static IEnumerable<TestRow> Preferring(RunTestRow[] runTests, IEnumerable<TestRow> tests)
    {
        var overRuns = runTests.ToDictionary(test => (test.Experiment, test.Indicator, test.Class, test.Rival));
        return tests.Select(test =>
            overRuns.GetValueOrDefault((test.Experiment, test.Indicator, test.Class, test.Rival)) is { } other
                ? test with
                {
                    Effect = other.Effect,
                    P = other.P,
                    AdjustedP = other.AdjustedP,
                    Outcome = other.Outcome,
                }
                : test
        );
    }

    private static IEnumerable<CriticalDifferenceRow> CriticalDifferences(RankRow[] experiment)
    {
        var algorithms = experiment.DistinctBy(rank => rank.Algorithm).Count();
        if (algorithms < 2)
        {
            return [];
        }

        var criticalValue = Nemenyi.CriticalValue(algorithms);
        var criticalDifference = Nemenyi.CriticalDifference(criticalValue, algorithms, experiment[0].Instances);

        // No pair differs unless Friedman's test has found that some do.
        CriticalDifferenceRow Row(RankRow own, RankRow rival)
        {
            var lead = Rounding.Value(rival.MeanRank - own.MeanRank);
            var outcome = Math.Abs(lead) < criticalDifference ? PairedTest.Tie : PairedTest.OutcomeOf(lead, own.P);
            return new CriticalDifferenceRow(
                own.Experiment,
                own.Indicator,
                own.Algorithm,
                rival.Algorithm,
                lead,
                criticalValue,
                criticalDifference,
                outcome
            );
        }

        return from ranks in experiment.GroupBy(rank => rank.Indicator)
            from own in ranks.Index()
            from rival in ranks.Skip(own.Index + 1)
            select Row(own.Item, rival);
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
