using System.Text;

namespace Kdma.Study.Tests;

/// <summary>What <c>kdma init</c> tells git.</summary>
public class InitTests
{
    [Fact]
    public void A_clone_that_converts_line_ends_has_the_same_bytes_and_verifies()
    {
        using var lab = Initialised(Lab.AfterTiny());
        var data = new Dictionary<string, string> { ["unix.txt"] = "1\n2\n", ["windows.txt"] = "1\r\n2\r\n" };
        foreach (var (name, text) in data)
        {
            lab.Write(name, text);
        }

        lab.Git("init");
        lab.Git("-c", "core.autocrlf=true", "add", ".");
        lab.Git("commit", "--message=Publish the study");
        lab.Git("clone", "--config=core.autocrlf=true", ".", "../clone");

        Assert.False(Directory.Exists(lab["../clone/artifacts/cache"]));
        Assert.All(data, file => Assert.Equal(file.Value, lab.Read($"../clone/{file.Key}")));
        Assert.Contains("at git HEAD", lab.Run("verify", "--pipeline=../clone/pipeline.yaml").Exits(0).Output);
    }

    [Fact]
    public void Any_profile_commits_what_Kdma_commits_of_its_own_study()
    {
        using var lab = Initialised(Lab.AfterSmoke());
        lab.Run("archive", "--profile=smoke").Exits(0);
        Lab.CopyFolder(lab["artifacts/smoke"], lab["artifacts/paper"]);
        lab.Git("init");
        string[] Offered(string folder) => Git.Entries(lab[folder], "ls-files", "-z", "--others", "--exclude-standard");
        var offered = Offered("artifacts/smoke");

        lab.Write(".gitignore", File.ReadAllText(Path.Combine(Repository.Root, ".gitignore")));

        Assert.Contains("tables/igd.tex", offered);
        Assert.Equal(Offered("artifacts/paper"), offered);
    }

    [Fact]
    public void Existing_files_only_gain_what_they_lack_and_only_once()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        const string Ignored = "obj/\r\nartifacts/\r\nprivate.txt";
        const string Attributes = "*.sh text eol=lf\n";
        lab.Write(".gitignore", Ignored);
        lab.Write(".gitattributes", Attributes);

        var said = lab.Run("init", "--pipeline=first.yaml").Exits(0).Output;

        var ignored = lab.Read(".gitignore");
        var attributes = lab.Read(".gitattributes");
        Assert.StartsWith(Ignored + "\r\n#", ignored);
        Assert.Contains("\r\n/artifacts/cache/\r\n", ignored);
        Assert.Single(ignored.Split("\r\n"), "obj/");
        Assert.StartsWith(Attributes, attributes);
        Assert.EndsWith(".\n/artifacts/** -text\n", attributes);
        Assert.Contains("Added 1 rule to the end of .gitattributes", said);
        Assert.Contains("has the rule 'artifacts/'", said);

        Assert.DoesNotContain("Added", lab.Run("init", "--pipeline=second.yaml").Exits(0).Output);
        Assert.Equal(ignored, lab.Read(".gitignore"));
        Assert.Equal(attributes, lab.Read(".gitattributes"));
    }

    [Fact]
    public void A_file_that_git_cannot_read_is_left_alone()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        File.WriteAllText(lab[".gitignore"], "private.txt\r\n", Encoding.Unicode);

        Assert.Contains("UTF-8", lab.Run("init", "--pipeline=new.yaml").Exits(2).Error);
        Assert.Equal("private.txt\r\n", lab.Read(".gitignore"));
        Assert.False(File.Exists(lab["new.yaml"]));
    }

    [Fact]
    public void The_own_template_brings_its_schema_and_replaces_nothing()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        lab.Write("Mine/KdmaPlus.cs", "// mine");

        Assert.Contains(
            "KdmaPlus.cs' is taken",
            lab.Run("init", "--template=own", "--pipeline=new.yaml").Exits(2).Error
        );
        Assert.Equal([lab["Mine/KdmaPlus.cs"], lab["pipeline.yaml"]], lab.Files(""));

        lab.Run("init", "--template=own", "--pipeline=own/pipeline.yaml").Exits(0);
        lab.Run("init", "--pipeline=paper/pipeline.yaml").Exits(0);
        foreach (var study in new[] { "own", "paper" })
        {
            Assert.StartsWith(
                "# yaml-language-server: $schema=pipeline.schema.json",
                lab.Read($"{study}/pipeline.yaml")
            );
            Assert.Equal(Release.Text("pipeline.schema.json"), lab.Read($"{study}/pipeline.schema.json"));
        }
    }

    private static Lab Initialised(Lab lab)
    {
        var declared = lab.Read("pipeline.yaml");
        File.Delete(lab["pipeline.yaml"]);
        lab.Program = Lab.Tool;
        lab.Run("init").Exits(0);
        lab.Write("pipeline.yaml", declared);
        return lab;
    }
}
