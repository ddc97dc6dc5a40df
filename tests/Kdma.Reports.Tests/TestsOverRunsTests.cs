namespace Kdma.Reports.Tests;

public class TestsOverRunsTests
{
    private static readonly Case[] Cases = PythonCases.Of<Case>("overRuns");
    private static readonly double[] Low = [1, 2, 3, 4, 5];
    private static readonly double[] High = [6, 7, 8, 9, 10];

    public static TheoryData<string> Names => [.. Cases.Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Mann_Whitney_agrees_with_SciPy(string name)
    {
        var expected = Cases.Single(each => each.Name == name);

        var test = MannWhitney.Test(expected.First, expected.Second);

        Assert.Equal(expected.U, test.U);
        Assert.Equal(1, test.P / expected.P, 5e-4);
    }

    [Fact]
    public void Identical_runs_show_no_difference() =>
        Assert.Equal(new MannWhitney(U: 450, Effect: 0, P: 1), MannWhitney.Test(new double[30], new double[30]));

    // Of the 252 ways to interleave five and five runs, two have no overlap. Holm doubles that for two rivals.
    [Fact]
    public void A_study_of_one_instance_is_marked_by_its_runs_in_every_table()
    {
        var study = Runs.Tabulated(
            Runs.Of("shop", "a", Low),
            Runs.Of("shop", "b", High),
            Runs.Of("shop", "c", 1.5, 2.5, 3.5, 4.5, 0.5)
        );

        const string Marked = @"3.000000 & 8.000000\rlap{$^{+}$} & \textbf{2.500000}\rlap{$^{\approx}$} \\";
        Assert.Contains($"shop & 2 & 5 & 20 & {Marked}", study.Text("tables/igd.tex"));
        Assert.Contains($"IGD & {Marked}", study.Text("tables/comparison.tex"));
        Assert.Contains(@"\textbf{8.000000}\rlap{$^{-}$}", study.Text("tables/hypervolume.tex"));
        Assert.Contains(@"IGD & b & 25 & 25.0 & +1.00 & 0.016", study.Text("tables/comparison-tests.tex"));
        Assert.All(["igd", "igd-deviations", "comparison", "comparison-deviations", "comparison-tests"], table =>
        {
            Assert.Contains("Whitney", study.Text($"tables/{table}.tex"));
            Assert.DoesNotContain("Wilcoxon", study.Text($"tables/{table}.tex"));
        });
        Assert.Contains(
            new TestRow("comparison", "igd", "shop", "a", "b", 1, 0, 0, 1, 0.007937, 0.01587, PairedTest.Win),
            study.Summaries.Tests
        );
    }

    [Fact]
    public void Only_the_classes_of_one_instance_are_tested_over_runs()
    {
        string[] instances = ["alone", "pair-1", "pair-2"];

        var study = Runs.Tabulated([
            .. instances.Select(name => Runs.Of(name, "a", Low).Concat(Runs.Of(name, "b", High))),
        ]);

        var table = study.Text("tables/igd.tex");
        Assert.Contains(@"alone & 2 & 5 & 20 & \textbf{3.000000} & 8.000000\rlap{$^{+}$}", table);
        Assert.Contains(@"pair & 2 & 5 & 20 & \textbf{3.000000} & 8.000000\rlap{$^{\approx}$}", table);
        Assert.Contains("Whitney U test over the runs in a row of one instance, otherwise Wilcoxon", table);
        Assert.DoesNotContain("Whitney", study.Text("tables/comparison.tex"));
        Assert.Equal(["alone"], study.Summaries.Samples("comparison").Select(run => run.Instance).Distinct());
    }

    // Four runs each reach p = 2/70, which Holm doubles for two rivals.
    [Theory]
    [InlineData(3, 1, false)]
    [InlineData(4, 1, true)]
    [InlineData(4, 2, false)]
    [InlineData(5, 6, true)]
    public void Runs_that_are_too_few_to_be_significant_are_not_tested(int runs, int rivals, bool isTested)
    {
        var others = Enumerable.Range(1, rivals).Select(rival => Runs.Of("shop", $"b{rival}", High[..runs]));

        var study = Runs.Tabulated([Runs.Of("shop", "a", Low[..runs]), .. others]);

        Assert.Equal(isTested, study.Text("tables/igd.tex").Contains("Whitney"));
        Assert.Equal(isTested, study.Summaries.Tests.Any(test => test.Outcome == PairedTest.Win));
    }

    [Fact]
    public void Ties_do_not_make_a_rivals_single_run_significant()
    {
        var study = Runs.Tabulated(
            Runs.Of("shop", "a", new double[10]),
            Runs.Of("shop", "b", High),
            Runs.Of("shop", "once", 1)
        );

        var tests = study.Summaries.RunTests.Where(test => test is { Indicator: "igd", Class: null }).ToArray();
        Assert.Equal([PairedTest.Win, PairedTest.Tie], tests.Select(test => test.Outcome));
        Assert.Equal(2.0 / 11, tests[1].P, 1e-4);
    }

    private sealed record Case(string Name, double[] First, double[] Second, double U, double P);
}
