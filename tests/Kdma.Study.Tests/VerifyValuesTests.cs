namespace Kdma.Study.Tests;

/// <summary>What Verify says of files whose bytes differ, and of studies that an earlier release published.</summary>
public class VerifyValuesTests
{
    [Fact]
    public void Other_bytes_with_the_same_values_are_told_apart_even_in_bulk_results_that_git_lacks()
    {
        using var lab = Lab.AfterTiny();
        lab.ByAnotherWriter();
        lab.Commit();
        lab.DropIgnored();

        var output = lab.Run("--target=Verify").Exits(1).Output;
        Assert.Contains("results/comparison-fronts.parquet differs, but only in its bytes", output);
        Assert.Contains("results/comparison-means.parquet differs, but only in its bytes", output);
        Assert.Contains("Only bytes differ: every value is the same.", output);

        lab.Computes();
        var diff = lab.Run("--target=Diff").Exits(0).Output;
        Assert.Contains("Only bytes changed", diff);
        Assert.Contains("- results/comparison-fronts.parquet (same values)", diff);
    }

    [Fact]
    public void Other_values_are_named_by_row_and_column_from_git()
    {
        using var lab = Lab.AfterTiny();
        lab.Commit();
        lab.Edit("runs: 2", "runs: 1");
        lab.Computes();

        var lines = lab.Run("--target=Verify").Exits(1).Output.ReplaceLineEndings("\n").Split('\n');

        Assert.Contains(
            "results/comparison-means.parquet differs, with other values: in row 1, runs was 2 and is 1",
            lines
        );
        Assert.Contains("results/comparison-fronts.parquet differs, with other values", lines);
        Assert.DoesNotContain(lines, line => line.Contains("bytes", StringComparison.Ordinal));
    }

    [Fact]
    public void Missing_tables_of_parameters_are_a_difference_unless_the_first_release_published_the_study()
    {
        using var lab = Lab.AfterTiny();
        lab.WithoutParameters();
        var output = lab.Run("--target=Verify").Exits(1).Output;
        Assert.Contains("results/comparison-parameters.parquet is computed, but not published", output);
        Assert.Contains("tables/parameters.tex is computed, but not published", output);

        lab.EditManifest(manifest => manifest.Remove("values"));
        Assert.Matches("Note: .*comparison-parameters.parquet", lab.Run("--target=Verify").Exits(0).Output);
    }

    [Fact]
    public void Without_the_file_or_its_digest_nothing_is_claimed()
    {
        using var lab = Lab.AfterTiny();
        lab.ByAnotherWriter();
        lab.ByTheFirstRelease();
        File.Delete(lab["artifacts/paper/results/comparison-fronts.parquet"]);

        var output = lab.Run("--target=Verify").Exits(1).Output;

        Assert.Contains("results/comparison-fronts.parquet differs; its values cannot be compared", output);
        Assert.Contains("results/comparison-runs.parquet differs, but only in its bytes", output);
        Assert.DoesNotContain("every value is the same", output);
    }
}
