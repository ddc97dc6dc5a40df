using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Convergence, tests over runs and the other results beyond means, in whole studies.</summary>
public class BeyondMeansTests
{
    // With its starting population as its whole budget, weak is a random search.
    private const string OneInstance = """
        evaluations: 2000
        runs: 8
        algorithms:
          - { name: kdma, population: 20 }
          - { name: weak, type: nsga2, evaluations: 10 }
        stages:
          instances: { factories: [2], jobs: [15], machines: [3], per-class: 1 }
          comparison: { needs: [instances] }
          statistics: { needs: [comparison] }
          tables: { needs: [statistics] }

        """;

    private const string Win = @"\rlap{$^{+}$}";

    [Fact]
    public void Everything_is_rebuilt_from_what_git_keeps()
    {
        using var lab = WithConvergence("");
        lab.Computes();
        var manifest = lab.Manifest();
        var figures = lab.Files("artifacts/paper/figures").ToDictionary(path => path, File.ReadAllBytes);
        lab.Commit();
        lab.DropIgnored();
        Directory.Delete(lab["artifacts/paper/tables"], recursive: true);
        Directory.Delete(lab["artifacts/paper/figures"], recursive: true);

        lab.Computes("--from-results");

        Assert.Equal(manifest, lab.Manifest());
        Assert.Contains(Win, lab.Read("artifacts/paper/tables/igd.tex"));
        Assert.Contains(Win, lab.Read("artifacts/paper/tables/comparison.tex"));
        Assert.All(["attainment", "convergence", "coverage", "critical-difference"], name =>
        {
            var path = lab[$"artifacts/paper/figures/{name}.svg"];
            Assert.Equal(figures[path], File.ReadAllBytes(path));
        });
    }

    [Fact]
    public void A_point_of_a_curve_is_a_run_with_that_share_of_the_algorithms_own_budget()
    {
        using var lab = WithConvergence(", shares: [1, 0.5]");
        lab.Computes();
        using var halved = new Lab(OneInstance.Replace("2000", "1000").Replace("evaluations: 10 ", "evaluations: 5 "));
        halved.Computes();

        var fronts = Rows<StoredSchedule>(lab, "convergence-fronts").ToLookup(row => row.Reading, row => row.Schedule);

        Assert.Equal(Rows<StoredSchedule>(lab, "comparison-fronts").Select(row => row.Schedule), fronts["share-1"]);
        Assert.Equal(
            Rows<StoredSchedule>(halved, "comparison-fronts").Select(row => row.Schedule),
            fronts["share-0.5"]
        );
        Assert.Equal([0.5, 1, 0.5, 1], Rows<ConvergenceRow>(lab, "convergence").Select(row => row.Share));

        // Two runs at half the budget, the parameters, the fronts and the curves: the whole budget's runs are shared.
        Assert.Equal(5, lab.ComputedByStage()["convergence"]);
    }

    [Theory]
    [InlineData(", shares: [0, 1]", "'shares' must be between 0.0001 and 1, but is 0")]
    [InlineData(", shares: [10, 100]", "'shares' must be between 0.0001 and 1, but is 10")]
    [InlineData(", shares: [0.5, 0.50]", "'shares' lists 0.5 twice")]
    [InlineData(", shares: 1", "a curve needs at least two 'shares'")]
    public void Bad_shares_are_refused_with_their_line(string keys, string cause)
    {
        using var lab = WithConvergence(keys);

        Assert.Matches($@"pipeline.yaml:10:\d+: {cause}", lab.Run().Exits(2).Error);
    }

    [Fact]
    public void A_study_that_was_published_with_means_alone_is_verified_by_the_tests_that_it_had()
    {
        using var lab = new Lab(OneInstance);
        lab.Computes();
        lab.Without("deviations", "samples", "coverage", "attainment");
        lab.Computes("--from-results");
        lab.Without("critical-differences", "groups");
        lab.ByTheFirstRelease();
        Assert.DoesNotContain(Win, lab.Read("artifacts/paper/tables/igd.tex"));

        Assert.Matches("Note: .*run-tests.parquet", lab.Run("--target=Verify").Exits(0).Output);

        lab.EditManifest(manifest => manifest["files"]["tables/igd.tex"] = Blob.HashOf([]));
        Assert.Contains("tables/igd.tex differs", lab.Run("--target=Verify").Exits(1).Output);
    }

    [Fact]
    public void A_later_study_must_have_published_them_all()
    {
        using var lab = new Lab(OneInstance);
        lab.Computes();
        lab.Without("coverage");

        var output = lab.Run("--target=Verify").Exits(1).Output;

        Assert.Contains("results/comparison-coverage.parquet is computed, but not published", output);
    }

    private static Lab WithConvergence(string keys) =>
        new(
            OneInstance.Replace(
                "  tables: { needs: [statistics] }",
                $$"""
                  convergence: { needs: [instances]{{keys}} }
                  tables: { needs: [statistics, convergence] }
                  figures: { needs: [statistics, convergence] }
                """
            )
        );

    private static TRow[] Rows<TRow>(Lab lab, string name) =>
        [.. ParquetTable.Read<TRow>(() => File.OpenRead(lab[$"artifacts/paper/results/{name}.parquet"]), name)];

    private sealed record StoredSchedule(string Reading, string Schedule);
}
