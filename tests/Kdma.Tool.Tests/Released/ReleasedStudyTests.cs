using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Kdma.Reports;

namespace Kdma.Tool.Tests;

/// <summary>A study that was declared, run and archived with release 0.1.0, and its built outside algorithm.</summary>
public sealed class ReleasedStudyTests : IDisposable
{
    private readonly Desk study = new();
    private readonly Desk released = new();

    public ReleasedStudyTests() => Frozen.UnpackArtifacts(released["artifacts"]);

    public void Dispose()
    {
        study.Dispose();
        released.Dispose();
    }

    [Fact]
    public async Task The_declaration_and_the_built_algorithm_give_the_released_values()
    {
        study.CopyFrom(Frozen.At("study"));
        study.Run("kdma reproduce");

        var results = Directory.GetFiles(released["artifacts/paper/results"]);
        Assert.Equal(20, results.Length);
        foreach (var path in results)
        {
            await Superset.OfParquet(path, study[$"artifacts/paper/results/{Path.GetFileName(path)}"]);
        }

        var runs = await Superset.ParquetRows(study["artifacts/paper/results/comparison-runs.parquet"]);
        Assert.Contains(runs.AsArray(), run => (string)run["algorithm"] == "walk");
        foreach (var record in new[] { "artifacts/paper/manifest.json", "artifacts/paper/last-run.json" })
        {
            Superset.OfJsonKeys(released.Read(record), study.Read(record));
        }

        study.Run("kdma archive");
        Expect.None(released.Files("artifacts/paper").Except(study.Files("artifacts/paper")), "Not written");

        // The greedy solver is free to improve, so its stages keep their files and columns, but not their values.
        study.Run("cake --target=solver-comparison --target=public-benchmark");
        Expect.None(released.Files("artifacts/benchmarks").Except(study.Files("artifacts/benchmarks")), "Not written");
        foreach (var path in Directory.GetFiles(released["artifacts/benchmarks/results"], "*.parquet"))
        {
            var before = await Superset.ParquetRows(path);
            var after = await Superset.ParquetRows(study[$"artifacts/benchmarks/results/{Path.GetFileName(path)}"]);
            Superset.OfJsonKeys(before.ToJsonString(), after.ToJsonString());
        }
    }

    [Fact]
    public void The_study_s_folder_works_as_it_was_left_with_its_cache()
    {
        study.CopyFrom(Frozen.At("study"));
        Frozen.UnpackArtifacts(study["artifacts"]);
        AssertOpensWhole(against: released["artifacts"]);
    }

    [Fact]
    public void The_unpacked_archive_works()
    {
        ZipFile.ExtractToDirectory(released["artifacts/paper/replication.zip"], released["bag"]);
        study.CopyFrom(released["bag/data"]);
        AssertOpensWhole(against: released["bag"]);
    }

    [Fact]
    public async Task Diff_shows_the_released_means_beside_another_study_s()
    {
        TinyStudy.CopyTo(study);
        var review = study.Run("kdma diff", "--against", released["artifacts"]).Output;

        var means = await Superset.ParquetRows(released["artifacts/paper/results/comparison-means.parquet"]);
        var igd = means.AsArray().Where(row => (string)row["algorithm"] == "kdma").Average(row => (double)row["igd"]);
        Assert.Contains(igd.ToString("F6", CultureInfo.InvariantCulture), review);
        Assert.Contains("Plain WASF-GA", review);
    }

    private void AssertOpensWhole(string against)
    {
        var status = study.Run("kdma status").Output;
        Assert.Matches(@"(?m)^comparison +\S", status);
        Assert.DoesNotMatch("altered|does not match|damaged", status);

        // Until Verify has computed the study, Diff may warn that other code made the results.
        var early = study.Run("kdma diff", "--against", against).Output;
        Assert.Matches("files are the same on both sides|No result, table or verdict changed", early);

        var verdict = study.Run("kdma verify").Output;
        Assert.Contains("Verified", verdict);
        Assert.Contains("all 1226 stored schedules", verdict);
        Assert.Contains(Review.Unchanged.Trim(), study.Run("kdma diff", "--against", against).Output);

        // Without the cache, nothing but the old results can be behind the new tables.
        Directory.Delete(study["artifacts/cache"], recursive: true);
        Directory.Delete(study["artifacts/paper/tables"], recursive: true);
        study.Run("kdma reproduce --from-results");
        var stages = JsonNode.Parse(study.Read("artifacts/paper/last-run.json"))["stages"].AsArray();
        Assert.DoesNotContain(stages, stage => (string)stage["stage"] == "comparison");
        foreach (var table in released.Files("artifacts/paper/tables").Select(name => $"artifacts/paper/tables/{name}"))
        {
            Assert.Equal(released.Read(table), study.Read(table));
        }
    }
}
