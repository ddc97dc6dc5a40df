namespace Kdma.Reports.Tests;

public class DeviationTests
{
    // 1, 2, 3 deviate by 1 and 10, 13, 16 by 3. All six together would deviate by over 6.
    [Fact]
    public void A_deviation_is_between_the_runs_on_one_instance()
    {
        var study = Runs.Tabulated(Runs.Of("shop-1", "a", 1, 2, 3), Runs.Of("shop-2", "a", 10, 13, 16));

        Assert.Equal([1, 3], study.Summaries.Deviations("comparison").Select(row => row.Igd));
        Assert.Contains(@"shop & 2 & 5 & 20 & \textbf{7.500000 (2.000000)}", study.Text("tables/igd-deviations.tex"));
        Assert.Contains(@"IGD & \textbf{7.500000 (2.000000)}", study.Text("tables/comparison-deviations.tex"));
    }

    [Fact]
    public void Each_indicator_has_its_own_deviation()
    {
        var runs = Runs.Of("shop", "a", 1, 2, 3)
            .Select(run =>
                run with
                {
                    Gd = 2 * run.Run,
                    MeanGd = 3 * run.Run,
                    Igd = 4 * run.Run,
                    IgdPlus = 5 * run.Run,
                    Hypervolume = 6 * run.Run,
                }
            );

        var study = Runs.Tabulated(runs);

        Assert.All(Metric.Indicators, (metric, index) =>
            Assert.Contains($"({index + 1}.000000)", study.Text($"tables/{metric.Name}-deviations.tex"))
        );
    }

    [Fact]
    public void A_single_run_has_no_deviation()
    {
        var mixed = Runs.Tabulated(Runs.Of("shop", "a", 1, 2, 3), Runs.Of("shop", "once", 5));
        var single = Runs.Tabulated(Runs.Of("shop", "a", 1), Runs.Of("shop", "once", 5));

        Assert.Contains(@"5.000000 (\textendash{})", mixed.Text("tables/igd-deviations.tex"));
        Assert.Contains("A single run has none", mixed.Text("tables/igd-deviations.tex"));
        Assert.Empty(single.Summaries.Deviations("comparison"));
        Assert.DoesNotContain(single.Names(".tex"), name => name.Contains("deviations"));
    }
}
