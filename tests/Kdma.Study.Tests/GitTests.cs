using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>What is absent from git, against what git cannot tell.</summary>
public class GitTests
{
    [Fact]
    public void What_is_truly_absent_is_null()
    {
        using var lab = new Lab("declared");
        Assert.Null(Git.Commit(lab.Folder, "HEAD"));
        Assert.Null(Git.Show("HEAD", lab["pipeline.yaml"]));

        lab.Git("init");
        Assert.Null(Git.Commit(lab.Folder, "HEAD"));
        Assert.Null(Git.Show("HEAD", lab["pipeline.yaml"]));

        lab.Write("gone/[a] b.txt", "kept");
        lab.Git("add", ".");
        lab.Git("commit", "--message=First");
        Directory.Delete(lab["gone"], recursive: true);
        Assert.Matches("^[0-9a-f]{40,}$", Git.Commit(lab.Folder, "HEAD"));
        Assert.Equal("kept"u8.ToArray(), Git.Show("HEAD", lab["gone/[a] b.txt"]));
        Assert.All(["mian", "HEAD~1", "HEAD@{9}", "--all"], name => Assert.Null(Git.Commit(lab.Folder, name)));
        Assert.All(["gone", "gone/other.txt", "never/there"], name => Assert.Null(Git.Show("HEAD", lab[name])));
    }

    [Theory]
    [InlineData("HEAD")]
    [InlineData("config")]
    [InlineData("refs/heads/main")]
    public void A_damaged_repository_is_an_error(string file)
    {
        using var lab = Committed(new Lab("declared"));
        lab.Write($".git/{file}", "[damaged");

        Assert.Throws<PipelineException>(() => Git.Commit(lab.Folder, "HEAD"));
        Assert.Throws<PipelineException>(() => Git.Show("HEAD", lab["pipeline.yaml"]));
    }

    [Theory]
    [InlineData("HEAD")]
    [InlineData("HEAD^{tree}")]
    [InlineData("HEAD:pipeline.yaml")]
    public void A_lost_object_is_an_error(string name)
    {
        using var lab = Committed(new Lab("declared"));
        var id = Git.Text(lab.Folder, "rev-parse", name);
        File.Move(lab[$".git/objects/{id[..2]}/{id[2..]}"], lab["lost"]);

        Assert.Throws<PipelineException>(() => Git.Show("HEAD", lab["pipeline.yaml"]));
    }

    [Theory]
    [InlineData("Verify")]
    [InlineData("Diff")]
    [InlineData("Archive")]
    public void A_refusal_stops_the_target_with_what_git_said_in_any_language(string target)
    {
        using var lab = Committed(Lab.AfterTiny());
        lab.Environment.AddRange([("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1"), ("LC_ALL", "C.UTF-8"), ("LANGUAGE", "de")]);

        // The machine's own settings may trust every folder.
        lab.Environment.AddRange([("GIT_CONFIG_NOSYSTEM", "1"), ("GIT_CONFIG_GLOBAL", lab["none"])]);

        Assert.Contains("safe.directory", lab.Run($"--target={target}").Exits(1).Error);
        Assert.False(File.Exists(lab["artifacts/paper/replication.zip"]));
    }

    [LinuxFact]
    public void Git_must_be_installed_only_where_there_is_a_repository()
    {
        using var lab = Lab.AfterTiny();
        var dotnet = Command.Run("sh", ["-c", "command -v dotnet"]).Output.Trim();
        Outcome Verify() => Command.Run(dotnet, [Lab.Tool, "verify"], lab.Folder, ("PATH", lab["none"]));

        Verify().Exits(0);

        Committed(lab);
        Assert.Contains("git is not installed", Verify().Exits(1).Error);
    }

    private static Lab Committed(Lab lab)
    {
        lab.Git("init", "--initial-branch=main");
        lab.Git("add", ".");
        lab.Git("commit", "--message=Publish the study");
        return lab;
    }
}
