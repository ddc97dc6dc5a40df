using System.Text.Json.Nodes;
using CsCheck;

namespace Kdma.Reports.Tests;

public class IndicatorTests
{
    // A coarse grid, so that flat fronts, single points and repeats are common.
    private static readonly Gen<FrontPoint[]> Points = Gen.Select(Gen.Int[0, 6], Gen.Int[0, 6], (x, y) =>
        new FrontPoint(x, y)
    ).Array[1, 12];

    private static JsonArray Cases =>
        JsonNode.Parse(File.ReadAllText(Repository.Data("peers/indicator-cases.json"))).AsArray();

    public static TheoryData<string> CaseNames => [.. Cases.Select(each => (string)each["name"])];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Values_are_those_of_jMetal_and_pymoo(string name)
    {
        var example = Cases.Single(each => (string)each["name"] == name);
        IEnumerable<FrontPoint> Read(string key) =>
            example[key].AsArray().Select(point => new FrontPoint((double)point[0], (double)point[1]));

        var quality = Indicators.Measure(Read("front"), Read("reference"));

        Assert.Equal((double)example["expected"]["gd"], quality.Gd, 1e-12);
        Assert.Equal((double)example["expected"]["igd"], quality.Igd, 1e-12);
        Assert.Equal((double)example["expected"]["igdPlus"], quality.IgdPlus, 1e-12);
        Assert.Equal((double)example["expected"]["spread"], quality.Spread, 1e-12);
        Assert.Equal((double)example["expected"]["hypervolume"], quality.Hypervolume, 1e-12);
    }

    [Fact]
    public void Mean_GD_averages_the_distances_that_GD_squares()
    {
        var quality = Indicators.Measure([new(0, 13), new(14, 0)], [new(0, 10), new(10, 0)]);

        Assert.Equal((0.3 + 0.4) / 2, quality.MeanGd, 1e-12);
        Assert.Equal(0.5 / 2, quality.Gd, 1e-12);
    }

    [Fact]
    public void A_one_point_reference_has_a_range_of_one()
    {
        var quality = Indicators.Measure([new(13, 24)], [new(10, 20), new(12, 20)]);

        Assert.Equal(new Quality(Gd: 5, MeanGd: 5, Igd: 5, IgdPlus: 5, Spread: 1, Hypervolume: 0), quality);
    }

    [Fact]
    public void Flat_and_one_point_fronts_give_finite_values() =>
        Gen.Select(Points, Points)
            .Sample(
                (front, reference) =>
                {
                    var (gd, meanGd, igd, igdPlus, spread, hypervolume) = Indicators.Measure(front, reference);
                    return double.IsFinite(gd + meanGd + igd + igdPlus + spread + hypervolume) && igdPlus <= igd;
                },
                seed: "0000000000001",
                iter: 2000
            );

    [Fact]
    public void Dominated_and_repeated_points_change_nothing() =>
        Gen.Select(Points, Points)
            .Sample(
                (front, reference) =>
                    Indicators.Measure(Padded(front), Padded(reference)) == Indicators.Measure(front, reference),
                seed: "0000000000002",
                iter: 2000
            );

    [Fact]
    public void Empty_fronts_and_points_that_are_not_finite_are_refused()
    {
        Assert.Contains(
            "the front has",
            Assert.Throws<ArgumentException>(() => Indicators.Measure([], [new(1, 1)])).Message
        );
        Assert.Contains(
            "reference",
            Assert.Throws<ArgumentException>(() => Indicators.Measure([new(1, 1)], [])).Message
        );
        Assert.Contains(
            "finite",
            Assert.Throws<ArgumentException>(() => Indicators.Measure([new(1, double.NaN)], [new(1, 1)])).Message
        );
    }

    private static FrontPoint[] Padded(FrontPoint[] points) =>
        [
            .. points.Select(point => point with { Carbon = point.Carbon + 9 }),
            .. points,
            .. points.Select(point => point with { Makespan = point.Makespan + 9 }),
            .. points,
        ];
}
