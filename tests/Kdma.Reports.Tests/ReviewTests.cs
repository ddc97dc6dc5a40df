using System.Text;
using Kdma.Pipeline;

namespace Kdma.Reports.Tests;

public class ReviewTests
{
    private static readonly Files Before = Study(Means.Compared, moead: 2);

    [Fact]
    public void Equal_results_give_one_line_whatever_else_differs() =>
        Assert.Equal("No result, table or verdict changed.\n", Review.Diff(Before, Before.With(new Files { ["last-run.json"] = [1] })));

    [Fact]
    public Task Moved_results_and_flipped_verdicts_are_listed() => Verify(Review.Diff(Before, Study(Means.Compared, moead: 0.25)), "md");

    [Fact]
    public void New_and_removed_algorithms_are_named_as_text()
    {
        var diff = Review.Diff(Before, Study(["kdma", "nsga2", "moead", "a|*b*"], moead: 2));

        Assert.Contains(@"| a\|\*b\* | IGD | – | 2.000000 | new | 40 of 40 |", diff);
        Assert.Contains("| wasfga | IGD | 2.000000 | – | removed | 40 of 40 |", diff);
        Assert.DoesNotContain("| nsga2 |", diff);
    }

    [Fact]
    public void Moves_that_cancel_in_the_mean_are_still_shown()
    {
        Files Lopsided(int factories) => Means.Stored(Means.Grid("ablation", ["kdma"], row => row.Factories == factories ? 1 : 3));

        Assert.Contains("| kdma | IGD | 2.000000 | 2.000000 | 0.00% | 40 of 40 |", Review.Diff(Lopsided(2), Lopsided(3)));
    }

    [Fact]
    public void The_calibration_and_the_readings_are_compared_too()
    {
        var diff = Review.Diff(new Files(), SmallStudy.Results);

        Assert.Contains("| population | 50 | – |", diff);
        Assert.Contains("| two-only | comparison | NSGA-II | – |", diff);
        Assert.Contains("| reading two-only | – | **unclear** |", diff);
    }

    [Fact]
    public void The_manifest_speaks_for_bulk_results()
    {
        Files Listing(string hash) =>
            Before.With(new Files { ["manifest.json"] = Encoding.UTF8.GetBytes($$$"""{"files": {"results/comparison-fronts.parquet": "{{{hash}}}"}}""") });

        var diff = Review.Diff(Listing("aa"), Listing("bb"));

        Assert.StartsWith("**1 file changed, and no verdict.**", diff);
        Assert.Contains("- results/comparison-fronts.parquet\n", diff);
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData(ResultFiles.ComparisonMeans)]
    public void A_damaged_file_is_named(string name) =>
        Assert.StartsWith(name, Assert.Throws<BadInputException>(() => Review.Diff(Before.With(new Files { [name] = [1, 2, 3] }), Before)).Message);

    private static Files Study(string[] labels, double moead) =>
        Means.Stored(Means.Grid("comparison", labels, row => row.Algorithm == "kdma" ? 1 : row is { Algorithm: "moead", Jobs: 100 } ? moead : 2)).Judged();
}
