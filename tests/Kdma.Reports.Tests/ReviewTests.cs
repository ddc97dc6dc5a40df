using System.Text;
using Kdma.Pipeline;

namespace Kdma.Reports.Tests;

public class ReviewTests
{
    private static readonly Files Before = Study(Means.Compared, moead: 2);

    [Fact]
    public void Equal_results_give_one_line_whatever_else_differs() =>
        Assert.Equal(
            "No result, table or verdict changed.\n",
            Review.Diff(Before, Before.With(new Files { ["last-run.json"] = [1] }))
        );

    [Fact]
    public Task Moved_results_and_flipped_verdicts_are_listed() =>
        Verify(Review.Diff(Before, Study(Means.Compared, moead: 0.25)), "md");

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
        Files Lopsided(int factories) =>
            Means.Stored(Means.Grid("ablation", ["kdma"], row => row.Factories == factories ? 1 : 3));

        Assert.Contains(
            "| kdma | IGD | 2.000000 | 2.000000 | 0.00% | 40 of 40 |",
            Review.Diff(Lopsided(2), Lopsided(3))
        );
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
            Before.With(
                new Files
                {
                    ["manifest.json"] = Encoding.UTF8.GetBytes(
                        $$$"""{"files": {"results/comparison-fronts.parquet": "{{{hash}}}"}}"""
                    ),
                }
            );

        var diff = Review.Diff(Listing("aa"), Listing("bb"));

        Assert.StartsWith("**1 file changed, and no verdict.**", diff);
        Assert.Contains("- results/comparison-fronts.parquet\n", diff);
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData(ResultFiles.ComparisonMeans)]
    public void A_damaged_file_is_named(string name) =>
        Assert.StartsWith(
            name,
            Assert
                .Throws<BadInputException>(() => Review.Diff(Before.With(new Files { [name] = [1, 2, 3] }), Before))
                .Message
        );

    [Fact]
    public void Better_and_worse_follow_each_indicators_direction()
    {
        var diff = Review.Diff(Before, Study(Means.Compared, moead: 3));

        Assert.Contains("| moead | IGD | 2.000000 | 2.500000 | +25.00% | 20 of 40 | **worse** |", diff);
        Assert.Contains("| moead | Hypervolume | 2.000000 | 2.500000 | +25.00% | 20 of 40 | **better** |", diff);
    }

    [Theory]
    [InlineData("kdma", "reference moved")]
    [InlineData("non-carbon", "measure changed")]
    [InlineData("nobody", "measure changed")]
    public void An_algorithm_with_the_same_fronts_is_neither_better_nor_worse(string withOtherFronts, string effect)
    {
        // non-carbon is no part of the reference front, so it cannot have moved it.
        var rows = Means.Grid("ablation", ["kdma", "nsga2", "non-carbon"], _ => 2);
        var moved = rows.Select(row =>
            row with
            {
                Igd = 3,
                LeastMakespan = row.Algorithm == withOtherFronts ? 90 : 100,
            }
        );

        var diff = Review.Diff(Means.Stored(rows), Means.Stored(moved));

        Assert.Contains($"| nsga2 | IGD | 2.000000 | 3.000000 | +50.00% | 40 of 40 | {effect} |", diff);
        Assert.Contains($"\"{effect}\": ", diff);
    }

    [Fact]
    public void An_algorithm_that_leaves_the_reference_front_moves_it()
    {
        var rows = Means.Grid("ablation", ["kdma", "nsga2"], row => row.Algorithm == "kdma" ? 1 : 2);
        var moved = rows.Select(row => row with { Igd = 3, InReference = row.Algorithm == "kdma" });

        Assert.Contains(
            "+200.00% | 40 of 40 | reference moved |",
            Review.Diff(Means.Stored(rows), Means.Stored(moved))
        );
    }

    [Fact]
    public void A_parameter_that_changed_alike_for_many_takes_one_line()
    {
        var diff = Review.Diff(Settings((_, _) => "0.2"), Settings((_, _) => "0.3"));

        Assert.Equal(["| mutation | 0.2 | **0.3** | all in comparison, sensitivity |"], ParameterLines(diff));
    }

    [Fact]
    public void A_changed_parameter_names_its_algorithm_or_reading()
    {
        var before = Settings((_, _) => "0.2");
        string Line(Func<string, string, bool> changed) =>
            ParameterLines(Review.Diff(before, Settings((label, reading) => changed(label, reading) ? "1" : "0.2")))
                .Single();

        Assert.EndsWith("| KDMA in comparison, sensitivity |", Line((label, _) => label == "kdma"));
        Assert.EndsWith("| reading moves in sensitivity |", Line((_, reading) => reading == "moves"));
        Assert.EndsWith(
            "| KDMA (moves) in sensitivity |",
            Line((label, reading) => (label, reading) is ("kdma", "moves"))
        );
    }

    [Fact]
    public void A_new_algorithm_or_another_order_takes_one_line()
    {
        var before = Settings((_, _) => "0.2");

        Assert.Equal(
            ["| (added) | – | – | MINE in comparison, sensitivity |"],
            ParameterLines(Review.Diff(before, Settings((_, _) => "0.2", "kdma nsga2 mine")))
        );
        Assert.Equal(
            ["| order | KDMA before NSGA2 | **NSGA2 before KDMA** | the list in comparison, sensitivity |"],
            ParameterLines(Review.Diff(before, Settings((_, _) => "0.2", "nsga2 kdma")))
        );
    }

    [Fact]
    public void Parameters_that_one_side_does_not_record_are_not_called_new()
    {
        var diff = Review.Diff(Before, Before.With(Settings((_, _) => "0.2")));

        Assert.DoesNotContain("mutation", diff);
        Assert.Contains("The earlier results do not record their parameters", diff);
    }

    private static string[] ParameterLines(string diff) =>
        [.. diff.Split('\n').Where(line => line.StartsWith('|')).Skip(2)];

    private static Files Settings(Func<string, string, string> mutation, string labels = "kdma nsga2")
    {
        byte[] Table(string stage, params string[] readings) =>
            Files.Table(
                from reading in readings
                from label in labels.Split(' ')
                from setting in new[] { (Key: "runs", Value: "10"), (Key: "mutation", Value: mutation(label, reading)) }
                select new ParameterRow(
                    stage,
                    "comparison",
                    reading,
                    label,
                    label.ToUpperInvariant(),
                    setting.Key,
                    setting.Value
                )
            );

        return new Files
        {
            [ResultFiles.ParametersOf("comparison")] = Table("comparison", "default"),
            [ResultFiles.ParametersOf("sensitivity")] = Table("sensitivity", "default", "moves"),
        };
    }

    private static Files Study(string[] labels, double moead) =>
        Means
            .Stored(Means.Grid("comparison", labels, row => row.Algorithm == "kdma" ? 1
                    : row is { Algorithm: "moead", Jobs: 100 } ? moead
                    : 2))
            .Judged();
}
