using System.Globalization;
using Kdma.Experiments;

namespace Kdma.Reports.Tests;

public class StepTests
{
    [Fact]
    public void Runs_are_measured_against_the_union_of_those_that_join_the_reference()
    {
        var runs = Measure(("left", true, [(0, 10)]), ("right", true, [(10, 0)]), ("apart", false, [(0, 0), (5, 0)]))
            .Rows<MeasuredRun>("runs");

        Assert.All(runs, run => Assert.Equal(2, run.ReferenceSize));
        Assert.Equal([0, 0, 1], runs.Select(run => run.Gd));
        Assert.Equal([Math.Sqrt(2) / 2, Math.Sqrt(2) / 2, 1], runs.Select(run => run.Igd));
    }

    [Fact]
    public void Carbon_is_the_mean_over_the_front()
    {
        var run = Measure(("only", false, [(1, 30), (2, 20), (3, 4)])).Rows<MeasuredRun>("runs").Single();

        Assert.Equal((1018, 18, 1, 3, 0), (run.Carbon, run.AvoidableCarbon, run.LeastMakespan, run.FrontSize, run.Igd));
    }

    [Fact]
    public void A_run_without_a_schedule_is_named() =>
        Assert.Contains(
            "idle returned no schedule for a",
            Assert
                .Throws<InvalidOperationException>(() => Measure(("busy", true, [(1, 1)]), ("idle", true, [])))
                .Message
        );

    [Fact]
    public void Means_average_the_runs_and_fronts_hold_their_points()
    {
        var runs = SmallStudy.Results.Rows<MeasuredRun>("results/comparison-runs.parquet");
        var points = SmallStudy
            .Results.Rows<LabelledPoint>("results/comparison-fronts.parquet")
            .ToLookup(point => (point.Instance, point.Algorithm, point.Run));
        var means = SmallStudy.Results.Rows<MeanRow>(ResultFiles.ComparisonMeans);

        Assert.Equal((16 * 5, 16 * 5 * 2), (means.Length, runs.Length));
        Assert.All(means, mean =>
            Assert.Equal(
                runs.Where(run => (run.Instance, run.Algorithm) == (mean.Instance, mean.Algorithm))
                    .Average(run => run.Igd),
                mean.Igd,
                1e-9
            )
        );
        Assert.All(runs, run =>
            Assert.Equal(points[(run.Instance, run.Algorithm, run.Run)].Average(point => point.Carbon), run.Carbon)
        );
    }

    [Fact]
    public void L16_holds_every_pair_of_levels_once()
    {
        Assert.Equal(16, Taguchi.L16.Count);
        Assert.All([(0, 1), (0, 2), (1, 2)], pair =>
            Assert.Equal(16, Taguchi.L16.Select(row => (row[pair.Item1], row[pair.Item2])).Distinct().Count())
        );
    }

    [Fact]
    public void The_papers_Table_3_gives_its_deltas_and_ranks_but_other_winners()
    {
        var effects = Means.CalibrationOfThePaper().Summaries.Effects;

        Assert.Equal(
            [(200, 0.045396, 1), (0.7, 0.002961, 3), (0.1, 0.034667, 2)],
            effects
                .Where(effect => effect.Best)
                .Select(effect => (effect.Value, Math.Round(effect.Delta, 6), effect.Rank))
        );
        Assert.Equal(0.181088, effects[0].MeanIgd, 1e-6);
    }

    [Fact]
    public void The_timetable_fills_each_machine_and_ends_at_the_fastest_point()
    {
        var results = SmallStudy.Results.Summaries;

        Assert.Equal(results.Points[0].Makespan, results.Timetable.Max(bar => bar.End));
        Assert.Equal(8 * 3, results.Timetable.Count(bar => bar.State == TimetableBar.Working));
        Assert.All(results.Timetable.GroupBy(bar => (bar.Factory, bar.Machine)), lane =>
            Assert.Equal(lane.Select(bar => bar.End).SkipLast(1).Prepend(0), lane.Select(bar => bar.Start))
        );
    }

    [Fact]
    public void A_large_timetable_is_cut_short_and_says_so()
    {
        var instances = Files.From(new GenerateInstances(1, 300, 60, Count: 1, Seed: 1, new()))["instances"];
        var fronts = Files.Table([
            new FrontRow("large", 1, 0, 0, 0, 1, string.Join(' ', Enumerable.Range(1, 300)), null),
        ]);

        var bars = Files
            .From(new PickTimetable("KDMA", new()), ("instances", instances), ("fronts", fronts))
            .Summaries.Timetable;

        Assert.Equal((2000, 48), (bars.Length, bars.Max(bar => bar.Machine)));
        Assert.StartsWith("The start of the fastest", GanttFigure.Of(bars).Note);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void Every_output_has_the_same_bytes_in_another_culture(string name)
    {
        var (expected, culture) = (SmallStudy.Reports, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            Assert.Equal("0,5", $"{0.5}");
            Assert.All(SmallStudy.Results.Judged().Reported(), file =>
                Assert.True(expected[file.Key].SequenceEqual(file.Value), file.Key)
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static Files Measure(
        params (string Label, bool InReference, (double Makespan, double Carbon)[] Front)[] entrants
    ) =>
        Files.From(
            new MeasureClass(
                "comparison",
                "default",
                "class",
                [.. entrants.Select(each => new Entrant(each.Label, each.Label, each.InReference))]
            ),
            entrants.SelectMany(each =>
                new[]
                {
                    ($"{each.Label}/runs", Files.Table([new RunRow("a", 2, 5, 3, Run: 1, Seed: 7, 100, 100, 0)])),
                    (
                        $"{each.Label}/fronts",
                        Files.Table(
                            each.Front.Select(point => new FrontRow(
                                "a",
                                1,
                                point.Makespan,
                                1000 + point.Carbon,
                                point.Carbon,
                                2,
                                null,
                                null
                            ))
                        )
                    ),
                }
            )
        );
}
