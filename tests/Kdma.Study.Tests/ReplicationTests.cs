using System.IO.Compression;
using System.Text.Json;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study.Tests;

/// <summary>Verify, Diff and Archive.</summary>
public class ReplicationTests
{
    [Fact]
    public void An_archive_is_a_valid_bag_that_rebuilds_and_verifies_elsewhere()
    {
        using var lab = Lab.AfterSmoke();
        lab.Write("LICENSE", "The study's own terms");
        lab.Write("CITATION.cff", "date-released: 2027-03-04");
        lab.Run("--target=Archive", "--profile=smoke").Exits(0);
        using var elsewhere = new Lab("", "bag/data");
        ZipFile.ExtractToDirectory(lab["artifacts/smoke/replication.zip"], elsewhere[".."], overwriteFiles: true);
        AssertIsBagAndCrate(Path.GetFullPath(elsewhere[".."]));

        string[] Rendered() =>
            [
                .. elsewhere
                    .Files("artifacts/smoke/tables")
                    .Concat(elsewhere.Files("artifacts/smoke/figures"))
                    .Select(Blob.HashOfFile),
            ];
        var archived = Rendered();
        Directory.Delete(elsewhere["artifacts/smoke/tables"], recursive: true);
        Directory.Delete(elsewhere["artifacts/smoke/figures"], recursive: true);
        elsewhere.Computes("--profile=smoke", "--from-results");
        Assert.Equal(archived, Rendered());
        Assert.DoesNotContain("comparison", elsewhere.ComputedByStage("smoke").Keys);

        elsewhere.Computes("--profile=smoke", "--target=Verify");
        Assert.Equal(lab.ComputedByStage("smoke")["calibration"], elsewhere.ComputedByStage("smoke")["calibration"]);

        File.AppendAllText(elsewhere["artifacts/smoke/results/ablation-fronts.parquet"], "x");
        File.Delete(elsewhere["artifacts/smoke/results/instances.parquet"]);
        var findings = elsewhere.Run("--profile=smoke", "--target=Verify").Exits(1).Output;
        Assert.Contains("results/ablation-fronts.parquet was altered", findings);
        Assert.Contains("results/instances.parquet is missing", findings);
    }

    [Fact]
    public void An_archive_has_stable_bytes_holds_the_source_and_owns_up_to_changes()
    {
        using var lab = Committed();
        byte[] Archived()
        {
            lab.Run("--target=Archive").Exits(0);
            return File.ReadAllBytes(lab["artifacts/paper/replication.zip"]);
        }

        var first = Archived();
        lab.Computes("--force", "--threads=1");
        Assert.Equal(first, Archived());
        Assert.DoesNotContain("uncommitted", Entry(first, "bag-info.txt"));

        lab.Write("Mine.csproj", "<Project>changed</Project>");
        var second = Archived();
        Assert.Contains("changed", Entry(second, "data/Mine.csproj"));
        Assert.Contains(
            "uncommitted changes, which the package holds:\n\n- `Mine.csproj`",
            Entry(second, "data/README-artifact.md")
        );

        lab.Edit("runs: 2", "runs: 1");
        Assert.Contains("stale", lab.Run("--target=Archive").Exits(1).Error);
        Assert.Equal(second, File.ReadAllBytes(lab["artifacts/paper/replication.zip"]));
    }

    [Fact]
    public void Verify_and_Diff_compare_with_what_is_committed()
    {
        using var lab = Committed();
        Assert.Single(
            lab.Run("--target=Diff", "--against=main")
                .Exits(0)
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.Contains("at git HEAD", lab.Run("--target=Verify", "--artifacts=fresh").Exits(0).Output);

        lab.Edit("evaluations: 300", "evaluations: 150");
        lab.Computes();
        Assert.Contains("tables/igd.tex differs", lab.Run("--target=Verify").Exits(1).Output);

        lab.Git("clean", "-fdX");
        var diff = lab.Run("--target=Diff", "--against=main").Exits(0).Output;
        Assert.Contains("IGD", diff);
        Assert.Contains("KDMA", diff);
        Assert.Contains("neither a folder nor a git ref", lab.Run("--target=Diff", "--against=mian").Exits(2).Error);
        Assert.DoesNotContain("is missing", lab.Run().Exits(0).Error);
    }

    [Fact]
    public void Rescoring_finds_a_stored_score_that_its_schedule_does_not_have()
    {
        var instance = new Instance(
            1,
            [
                [10, 20],
            ],
            name: "one"
        );
        var right = new FrontRow("one", 1, 30, instance.UnavoidableCarbon + 12, 12, 1, "1", null);

        Assert.Null(Rescoring.Check([instance], [right], new CarbonRules(), default).Finding);
        Assert.Contains(
            "run 2 on one",
            Rescoring
                .Check([instance], [right, right with { Run = 2, Makespan = 29 }], new CarbonRules(), default)
                .Finding
        );
    }

    private static Lab Committed()
    {
        var lab = Lab.AfterTiny();
        lab.Write(".gitignore", File.ReadAllText(Path.Combine(Repository.Root, ".gitignore")));
        lab.Write("Mine.csproj", "<Project />");
        lab.Git("init", "--initial-branch=main");
        lab.Git("add", ".");
        lab.Git("commit", "--message=Publish the study");
        return lab;
    }

    private static string Entry(byte[] zip, string name)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        using var reader = new StreamReader(archive.GetEntry(name).Open());
        return reader.ReadToEnd();
    }

    private static void AssertIsBagAndCrate(string bag)
    {
        Dictionary<string, string> Listed(string manifest) =>
            File.ReadLines(Path.Combine(bag, manifest))
                .ToDictionary(line => Path.GetFullPath(line[66..], bag), line => line[..64]);
        var payload = Directory.GetFiles(Path.Combine(bag, "data"), "*", SearchOption.AllDirectories);
        Assert.Equal(
            "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
            File.ReadAllText(Path.Combine(bag, "bagit.txt"))
        );
        Assert.Equal(payload.ToDictionary(file => file, Blob.HashOfFile), Listed("manifest-sha256.txt"));
        Assert.All(Listed("tagmanifest-sha256.txt"), tag => Assert.Equal(tag.Value, Blob.HashOfFile(tag.Key)));
        Assert.Contains(
            $"Payload-Oxum: {payload.Sum(file => new FileInfo(file).Length)}.{payload.Length}",
            File.ReadLines(Path.Combine(bag, "bag-info.txt"))
        );

        var crate = Path.Combine(bag, "data", "ro-crate-metadata.json");
        var graph = JsonDocument
            .Parse(File.ReadAllText(crate))
            .RootElement.GetProperty("@graph")
            .EnumerateArray()
            .ToDictionary(entity => entity.GetProperty("@id").GetString());
        Assert.Equal(
            "https://w3id.org/ro/crate/1.1",
            graph["ro-crate-metadata.json"].GetProperty("conformsTo").GetProperty("@id").GetString()
        );
        Assert.All("name description datePublished license".Split(' '), required =>
            Assert.True(graph["./"].TryGetProperty(required, out _))
        );
        var parts = graph["./"]
            .GetProperty("hasPart")
            .EnumerateArray()
            .Select(part => part.GetProperty("@id").GetString())
            .Where(graph.ContainsKey);
        Assert.Equal(
            payload.Order(),
            parts
                .Select(id => Path.GetFullPath(Path.Combine(bag, "data", Uri.UnescapeDataString(id))))
                .Append(crate)
                .Order()
        );
    }
}
