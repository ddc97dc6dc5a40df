using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

public class CacheTests
{
    // With the runs of a comparison: the indicators of each of the two classes, the parameters, all fronts, all runs,
    // the example fronts, the attainment surfaces, the standard deviations and the set coverage.
    private const int FollowUps = 9;

    [Fact]
    public void Moving_touching_committing_and_reformatting_rerun_nothing()
    {
        using var lab = Lab.AfterTiny();
        Array.ForEach(lab.Files(""), file => File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch));
        lab.Git("init");
        lab.Git("commit", "--allow-empty", "--message=Unrelated");
        lab.Edit("runs: 2\n", "");
        lab.Edit(
            "instances: { factories: [2, 3], jobs: [8], machines: [3], per-class: 2 }",
            "instances:\n    per-class: 2\n    idle-power: 2.0\n    jobs: 8\n    machines:\n    - 3\n    factories: [3, 2]"
        );
        lab.Edit("{ name: kdma }", "{ crossover: 0.90, name: \"kdma\" }");
        lab.Write("pipeline.yaml", lab.Read("pipeline.yaml") + "# A comment.\nruns: 02\nslurm: { partition: other }\n");

        Assert.Equal(0, lab.Computes());
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [Fact]
    public void A_new_algorithm_runs_only_its_own_runs_and_what_follows()
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("stages:", "  - moead\nstages:");

        lab.Computes();

        Assert.Equal(
            new()
            {
                ["instances"] = 0,
                ["comparison"] = 2 + FollowUps,
                ["tables"] = 1,
            },
            lab.ComputedByStage()
        );
        Assert.Contains("MOEA/D", lab.Read("artifacts/paper/tables/igd.tex"));
    }

    [Fact]
    public void Status_names_the_parameter_and_changes_nothing()
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("{ name: kdma }", "{ name: kdma, mutation: 0.3 }");
        var before = lab.Files("").Select(file => (file, Blob.HashOfFile(file))).ToList();

        var status = lab.Run("--target=Status").Exits(0).Output;

        Assert.Contains("parameter parameters.mutation changed from 0.2 to 0.3 (2 steps)", status);
        Assert.Matches(@"instances\s+up to date", status);
        Assert.Contains("follows comparison", status);
        Assert.Equal(before, lab.Files("").Select(file => (file, Blob.HashOfFile(file))));
    }

    [Fact]
    public void Growing_the_study_changes_no_existing_run()
    {
        using var lab = Lab.AfterTiny();
        List<FrontRow> Fronts() =>
            [
                .. ParquetTable.Read<FrontRow>(
                    () => File.OpenRead(lab["artifacts/paper/results/comparison-fronts.parquet"]),
                    "fronts"
                ),
            ];
        var before = Fronts();
        lab.Edit(
            "factories: [2, 3], jobs: [8], machines: [3], per-class: 2",
            "factories: [1, 2, 3], jobs: [5, 8], machines: [3], per-class: 3"
        );
        lab.Edit("runs: 2", "runs: 3");

        lab.Computes();

        Assert.ProperSuperset(before.ToHashSet(), Fronts().ToHashSet());
    }

    [Fact]
    public void Force_recomputes_the_named_stage_alone_and_equal_bytes_leave_the_rest_cached()
    {
        using var lab = Lab.AfterTiny();

        lab.Computes("--target=comparison", "--force");

        Assert.Equal(new() { ["instances"] = 0, ["comparison"] = 4 + FollowUps + 1 }, lab.ComputedByStage());
        Assert.Equal(0, lab.Computes());
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [Fact]
    public void Own_files_are_hashed_by_content()
    {
        using var lab = new Lab(Lab.Tiny) { Program = Lab.Tool };
        lab.Edit(
            "factories: [2, 3], jobs: [8], machines: [3], per-class: 2",
            "files: ['shops/*.json', { glob: 'shops/*.csv', factories: [2] }]"
        );
        lab.Write("shops/a_&_b.json", File.ReadAllText(Repository.Data("paper/worked-example.json")));
        lab.Write("shops/plant.csv", "job,saw,drill\nA,1.5,2\nB,3,4\nC,5,6.25\n");
        lab.Computes("reproduce");
        lab.Write("shops/plant.csv", "job;saw;drill\r\nA;1,5;2\r\nB;3;4\r\nC;5;6,25\r\n");
        Assert.Equal(0, lab.Computes("reproduce"));

        lab.Edit("B;3", "B;30", "shops/plant.csv");
        Assert.Contains("input plant-f2 changed", lab.Run("status").Exits(0).Output);
        lab.Edit("B;30", "B;-3", "shops/plant.csv");
        Assert.Contains("plant.csv", lab.Run("reproduce").Exits(2).Error);
    }

    [Fact]
    public void Prune_drops_what_no_profile_uses_and_nothing_else()
    {
        using var lab = Lab.AfterTiny();
        lab.Write("pipeline.yaml", Lab.Tiny + "profiles: { other: { seed: 2 } }\n");
        lab.Computes("--profile=other");
        var inUse = lab.Files("artifacts/cache");
        lab.Edit("runs: 2", "runs: 1");
        lab.Computes();
        lab.Edit("runs: 1", "runs: 2");
        lab.Write("artifacts/cache/tmp/.pending-1", "left by a killed call");

        lab.Run("--target=Prune").Exits(0);

        Assert.Equal(inUse, lab.Files("artifacts/cache"));
        Assert.Equal((0, 0), (lab.Computes(), lab.Computes("--profile=other")));
    }

    [Fact]
    public void A_stage_that_is_no_longer_declared_takes_its_files_with_it()
    {
        using var lab = Lab.AfterTiny();
        lab.Write("artifacts/paper/tables/mine.tex", "not the study's");
        lab.Edit("  tables: { needs: [comparison] }\n", "");

        lab.Computes();

        Assert.Equal([lab["artifacts/paper/tables/mine.tex"]], lab.Files("artifacts/paper/tables"));
        Assert.DoesNotContain("tables/", lab.Manifest());
    }
}
