namespace Kdma.Reports.Tests;

public class StatisticsTests
{
    private static readonly Case[] Cases = PythonCases.Of<Case>("overInstances");

    public static TheoryData<string> WilcoxonCases =>
        [.. Cases.Where(each => each.Rows is null).Select(each => each.Name)];

    public static TheoryData<string> FriedmanCases =>
        [.. Cases.Where(each => each.Rows is not null).Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(WilcoxonCases))]
    public void Wilcoxon_agrees_with_SciPy(string name)
    {
        var expected = Cases.Single(each => each.Name == name);

        var test = Wilcoxon.Test(expected.Differences);

        Assert.Equal(1, test.P / expected.P, 5e-4);
        Assert.Equal(expected.Effect, test.Effect, 1e-12);
    }

    [Theory]
    [MemberData(nameof(FriedmanCases))]
    public void Friedman_agrees_with_SciPy(string name)
    {
        var expected = Cases.Single(each => each.Name == name);

        var test = Friedman.Test(expected.Rows);

        Assert.Equal(1, test.P / expected.P, 5e-4);
        Assert.Equal(expected.ChiSquared, test.ChiSquared, 1e-9);
        Assert.Equal(expected.MeanRanks, test.MeanRanks, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Holm_steps_down_and_never_reorders() =>
        Assert.Equal([0.09, 0.04, 0.09, 0.025, 0.6], Holm.Adjust([0.04, 0.01, 0.03, 0.005, 0.6]));

    [Fact]
    public void Holm_stops_at_one() => Assert.Equal([1, 1], Holm.Adjust([0.7, 0.9]));

    [Fact]
    public void Identical_samples_show_no_difference()
    {
        Assert.Equal(new Wilcoxon(Effect: 0, P: 1), Wilcoxon.Test(new double[450]));
        Assert.Equal(
            1,
            Friedman
                .Test([
                    [2, 2, 2],
                    [5, 5, 5],
                ])
                .P
        );
        Assert.Equal(
            1,
            Friedman
                .Test([
                    [2],
                    [5],
                ])
                .P
        );
        Assert.Equal(
            1,
            Friedman
                .Test([
                    [1, 2],
                    [2, 1],
                ])
                .P
        );
    }

    private sealed record Case(
        string Name,
        double[] Differences,
        double[][] Rows,
        double P,
        double Effect,
        double ChiSquared,
        double[] MeanRanks
    );
}
