namespace Kdma.Analysis;

/// <summary>The first entrant against each rival on a single instance, with the run as the unit.</summary>
internal static class TestsOverRuns
{
    /// <summary>One family of Mann–Whitney tests. It is empty if the runs are too few to be significant.</summary>
    /// <param name="board">One instance.</param>
    /// <param name="runs">Its runs, by algorithm.</param>
    /// <param name="metric">What is compared.</param>
    /// <param name="class">Null if the instance is the whole experiment.</param>
    public static RunTestRow[] Of(Scoreboard board, ILookup<string, SampleRow> runs, Metric metric, string? @class)
    {
        double[] Costs(Entrant entrant) => [.. runs[entrant.Label].Select(run => metric.Cost(metric.In(run.Quality)))];

        var subject = board.Entrants[0];
        var rivals = board.Entrants.Skip(1).ToArray();
        var own = Costs(subject);
        var others = rivals.Select(Costs).ToArray();
        var leastP = others.Select(other => MannWhitney.LeastP(own.Length, other.Length)).ToArray();
        if (!leastP.Any(p => p * rivals.Length < PairedTest.Significance))
        {
            return [];
        }

        var tests = others.Select((other, index) => Bounded(MannWhitney.Test(own, other), leastP[index])).ToArray();
        var adjusted = Holm.Adjust([.. tests.Select(test => test.P)]);

        RunTestRow Row(MannWhitney test, int index) =>
            new(
                board.Experiment,
                metric.Name,
                @class,
                subject.Label,
                rivals[index].Label,
                own.Length,
                others[index].Length,
                test.U,
                Rounding.Value(test.Effect),
                test.P,
                adjusted[index],
                PairedTest.OutcomeOf(test.Effect, adjusted[index])
            );

        return [.. tests.Select(Row)];
    }

    // With ties, the approximation would find a rival's one or two runs significant, which no exact test can.
    private static MannWhitney Bounded(MannWhitney test, double leastP) =>
        leastP < PairedTest.Significance ? test : test with { P = Math.Max(test.P, Rounding.Probability(leastP)) };
}
