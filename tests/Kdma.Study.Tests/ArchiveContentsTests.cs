using System.IO.Compression;
using System.Text.Json;

namespace Kdma.Study.Tests;

/// <summary>What goes into the package of somebody else's study, and what stays out.</summary>
public class ArchiveContentsTests
{
    private const string Zip = "artifacts/paper/replication.zip";

    [Theory]
    [InlineData("no repository", "not under git")]
    [InlineData("no commit", "not committed")]
    [InlineData("nothing tracked", "not committed")]
    [InlineData("committed", "commit ")]
    public void Ignored_files_stay_out(string state, string provenance)
    {
        using var lab = WithProject();
        if (state == "nothing tracked")
        {
            lab.Git("init", "..");
            lab.Git("commit", "--allow-empty", "--message=Unrelated");
        }
        else if (state == "no commit")
        {
            lab.Git("init");
        }
        else if (state == "committed")
        {
            Commit(lab, ".");
        }

        lab.Run("--target=Archive").Exits(0);

        var files = Unpacked(lab);
        Assert.Contains("data/Mine.csproj", files.Keys);
        Assert.DoesNotContain("data/private.txt", files.Keys);
        Assert.Contains($"Source: {provenance}", files["bag-info.txt"]);
    }

    [Fact]
    public void A_folder_that_is_ignored_as_a_whole_gives_no_project_and_says_so()
    {
        using var lab = WithProject();
        lab.Git("init", "..");
        lab.Write("../.gitignore", "study/");

        Assert.Contains("whole folder", lab.Run("--target=Archive").Exits(0).Error);
        Assert.DoesNotContain("data/Mine.csproj", Unpacked(lab).Keys);
    }

    [Fact]
    public void Inner_repositories_are_packed_with_their_commits_and_absent_ones_are_named()
    {
        using var lab = WithProject();
        foreach (var folder in new[] { "../library", "nested" })
        {
            lab.Write($"{folder}/code.cs", "committed");
            lab.Write($"{folder}/.gitignore", "secret.txt");
            Commit(lab, folder);
        }

        lab.Git("init");
        lab.Git("-c", "protocol.file.allow=always", "submodule", "add", lab["../library"], "present");
        lab.Git("-c", "protocol.file.allow=always", "submodule", "add", lab["../library"], "absent");
        lab.Git("add", "pipeline.yaml", "Mine.csproj", ".gitignore");
        lab.Git("commit", "--message=Publish the study");
        lab.Git("submodule", "deinit", "absent");
        lab.Write("present/code.cs", "edited");
        lab.Write("present/secret.txt", "");
        lab.Write("nested/secret.txt", "");

        Assert.Contains("submodule absent is not checked out", lab.Run("--target=Archive").Exits(0).Error);

        var files = Unpacked(lab);
        var guide = files["data/README-artifact.md"];
        var library = Git.Commit(lab["../library"], "HEAD");
        Assert.Equal("edited", files["data/present/code.cs"]);
        Assert.Equal("committed", files["data/nested/code.cs"]);
        Assert.DoesNotContain(files.Keys, name => Path.GetFileName(name) is "secret.txt" or ".git");
        Assert.Contains("- `present/code.cs`\n", guide);
        Assert.Contains($"- `present`: commit {library}\n", guide);
        Assert.Contains($"- `absent`: commit {library}, not checked out", guide);
        Assert.Contains($"nested, commit {Git.Commit(lab["nested"], "HEAD")}\n", files["bag-info.txt"]);
    }

    [Fact]
    public void A_study_has_its_own_terms_or_none()
    {
        using var lab = Lab.AfterTiny();
        var notes = lab.Run("--target=Archive").Exits(0).Error;

        var files = Unpacked(lab);
        Assert.All(["no LICENSE", "no CITATION.cff", "no date"], gap => Assert.Contains(gap, notes));
        Assert.Empty(files.Keys.Intersect(["data/LICENSE", "data/CITATION.cff"]));
        Assert.Empty(Crate(files).Keys.Intersect(["license", "datePublished", "citation", "subjectOf"]));
        Assert.Contains("states no licence", files["data/README-artifact.md"]);

        lab.Write("LICENCE.md", "Mine");
        lab.Write("CITATION.cff", "title: Mine\ndate-released: '2027-03-04'\n");
        Assert.DoesNotContain("has no LICENSE", lab.Run("--target=Archive").Exits(0).Error);

        files = Unpacked(lab);
        Assert.Equal("Mine", files["data/LICENCE.md"]);
        Assert.Equal(lab.Read("CITATION.cff"), files["data/CITATION.cff"]);
        Assert.Equal("LICENCE.md", Crate(files)["license"].GetProperty("@id").GetString());
        Assert.Equal("2027-03-04", Crate(files)["datePublished"].GetString());
    }

    [Fact]
    public void In_Kdmas_checkout_only_its_own_declaration_has_its_licence()
    {
        using var lab = Lab.AfterTiny();
        lab.Write("Kdma.sln", "");
        lab.Write("LICENSE", "MIT");
        lab.Write("mine.yaml", lab.Read("pipeline.yaml"));

        lab.Run("--target=Archive").Exits(0);
        Assert.EndsWith("/MIT", Crate(Unpacked(lab))["license"].GetProperty("@id").GetString());
        Assert.DoesNotContain(Unpacked(lab).Keys, name => name.EndsWith(".dll", StringComparison.Ordinal));

        lab.Run("--target=Archive", "--pipeline=mine.yaml").Exits(0);
        Assert.DoesNotContain("license", Crate(Unpacked(lab)).Keys);
    }

    [Fact]
    public void The_archived_tool_verifies_the_study_and_archives_it_to_the_same_bytes()
    {
        using var lab = Lab.AfterTiny();
        lab.Program = Lab.Tool;
        lab.Write("Mine.csproj", """<Project><ProjectReference Include="..\far\Far.csproj" /></Project>""");
        var fixtures = Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll");
        Directory.CreateDirectory(lab["bin/Debug"]);
        File.Copy(fixtures, lab["bin/Debug/Kdma.Fixtures.dll"]);
        lab.Edit($"'{fixtures}'", "bin/Debug/Kdma.Fixtures.dll, inputs: [bin/weights.txt]");
        lab.Write("bin/weights.txt", "1 2 3");
        lab.Run("reproduce").Exits(0);
        Assert.Contains("Far.csproj is outside", lab.Run("archive").Exits(0).Error);

        using var reviewer = new Lab("", "bag/data");
        ZipFile.ExtractToDirectory(lab[Zip], reviewer[".."], overwriteFiles: true);
        reviewer.Program = reviewer[$"{ArchivedTool.Folder}/kdma.dll"];
        Assert.Contains("dotnet build \"Mine.csproj\" -c Debug\n", reviewer.Read("README-artifact.md"));
        Assert.Equal("1 2 3", reviewer.Read("bin/weights.txt"));
        Assert.Contains(ArchivedTool.Feed, reviewer.Read("nuget.config"));
        Assert.Contains("UTF.Unknown", reviewer.Read($"{ArchivedTool.Folder}/THIRD-PARTY-NOTICES.md"));
        using var package = ZipFile.OpenRead(reviewer[$"{ArchivedTool.Feed}/Kdma.Search.{Release.Version}.nupkg"]);
        Assert.NotNull(package.GetEntry("lib/net10.0/Kdma.Search.dll"));
        Assert.Contains("<dependency id=\"Kdma.Scheduling\"", Text(package.GetEntry("Kdma.Search.nuspec")));

        reviewer.Run("verify").Exits(0);
        reviewer.Run("archive").Exits(0);
        Assert.Equal(File.ReadAllBytes(lab[Zip]), File.ReadAllBytes(reviewer[Zip]));
    }

    [Fact]
    public void Files_of_other_profiles_are_packed_unless_git_ignores_them()
    {
        using var lab = Lab.AfterTiny();
        lab.Write("shops/open.json", """{"factories": 1, "processingTimes": [[1, 2]]}""");
        lab.Write("shops/private.json", "not even an instance");
        lab.Write(".gitignore", "private.json");
        var profile = "profiles: { own: { stages: { instances: { files: [shops/*.json] } } } }";
        lab.Write("pipeline.yaml", lab.Read("pipeline.yaml") + profile);

        Assert.Contains("name them: shops/private.json", lab.Run("--target=Archive").Exits(0).Error);
        Assert.Contains("data/shops/open.json", Unpacked(lab).Keys);
        Assert.DoesNotContain("data/shops/private.json", Unpacked(lab).Keys);
    }

    [Fact]
    public void A_build_without_the_tool_says_what_to_do()
    {
        using var lab = Lab.AfterTiny();
        File.Delete(Path.Combine(lab.OwnBinaries(), "kdma.deps.json"));

        Assert.Contains("run 'kdma archive'", lab.Run("--target=Archive").Exits(0).Error);
        Assert.Contains("built from Kdma's source", Unpacked(lab)["data/README-artifact.md"]);
    }

    private static Lab WithProject()
    {
        var lab = Lab.AfterTiny();
        lab.Write("Mine.csproj", "<Project />");
        lab.Write(".gitignore", "private.txt\nartifacts/\n");
        lab.Write("private.txt", "not for publication");
        return lab;
    }

    private static void Commit(Lab lab, string folder)
    {
        lab.Git("-C", folder, "init");
        lab.Git("-C", folder, "add", ".");
        lab.Git("-C", folder, "commit", $"--message=Start {folder}");
    }

    private static Dictionary<string, string> Unpacked(Lab lab)
    {
        using var zip = ZipFile.OpenRead(lab[Zip]);
        return zip.Entries.ToDictionary(entry => entry.FullName, Text);
    }

    private static string Text(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }

    private static Dictionary<string, JsonElement> Crate(Dictionary<string, string> files) =>
        JsonDocument
            .Parse(files["data/ro-crate-metadata.json"])
            .RootElement.GetProperty("@graph")
            .EnumerateArray()
            .Single(entity => entity.GetProperty("@id").GetString() == "./")
            .EnumerateObject()
            .ToDictionary(property => property.Name, property => property.Value);
}
