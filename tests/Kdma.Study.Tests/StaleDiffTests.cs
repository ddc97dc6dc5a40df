using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study.Tests;

/// <summary>Diff's warning that the results are not those of the study as it stands.</summary>
public class StaleDiffTests
{
    private const string Warning = "[!WARNING]";
    private const string Mutation = "- **comparison**: mutation changed from 0.2 to 0.3 for KDMA";

    [Fact]
    public void A_changed_parameter_is_stale_until_it_is_published_and_is_then_named()
    {
        using var lab = Committed();
        lab.Edit("{ name: kdma }", "{ name: kdma, mutation: 0.3 }");
        var files = lab.Files("artifacts").Select(Blob.HashOfFile).ToList();

        var stale = lab.Run("--target=Diff").Exits(0).Output;
        Assert.StartsWith($"> {Warning}", stale);
        Assert.Contains(Mutation, stale);
        Assert.Contains("- **tables**: built on the stages above", stale);
        Assert.DoesNotContain(Review.Unchanged.Trim(), stale);
        Assert.Equal(files, lab.Files("artifacts").Select(Blob.HashOfFile));

        lab.Run("--target=Verify").Exits(1);
        Assert.Contains("- **comparison**: cached, but not published", DiffOf(lab));

        lab.Computes("--target=comparison");
        Assert.Contains("- **tables**: this code derives other values", DiffOf(lab));

        lab.Computes();
        var current = DiffOf(lab);
        Assert.DoesNotContain(Warning, current);
        Assert.Contains("| mutation | 0.2 | **0.3** | KDMA in comparison |", current);
        Assert.Matches(@"\| gated \| IGD \|.*\| reference moved \|", current);
    }

    [Fact]
    public void A_changed_type_is_named()
    {
        using var lab = Lab.AfterTiny();
        var built = Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll");
        File.Copy(built, lab["Kdma.Fixtures.dll"]);
        Lab.EditLiteral(lab["Kdma.Fixtures.dll"], "told to throw");
        lab.Edit(built, "Kdma.Fixtures.dll");

        var diff = lab.Run("--target=Diff", "--against=.").Exits(0).Output;

        Assert.Contains("- **comparison**: type Kdma.Fixtures.Gated changed", diff);
    }

    [Fact]
    public void A_fresh_clone_checks_the_settings_and_says_that_it_cannot_check_the_code()
    {
        using var lab = Committed();
        lab.DropIgnored();

        var unchanged = DiffOf(lab);
        Assert.StartsWith(Review.Unchanged.Trim(), unchanged);
        Assert.Contains("whether changed code would move them is unknown", unchanged);
        Assert.Equal(unchanged, DiffOf(lab, fromResults: true));

        lab.Edit("{ name: kdma }", "{ name: kdma, mutation: 0.3 }");
        lab.Edit("jobs: [8]", "jobs: [8, 9]");
        var stale = DiffOf(lab);
        Assert.Contains(Mutation, stale);
        Assert.Contains("- **instances**: added f2-n9-m3, f3-n9-m3", stale);
        Assert.False(Directory.Exists(lab["artifacts/cache"]));
    }

    [Fact]
    public void A_fresh_clone_takes_the_calibrations_winners_from_the_published_results()
    {
        using var lab = Lab.AfterSmoke();
        Directory.Delete(lab["artifacts/cache"], recursive: true);
        Assert.StartsWith(Review.Unchanged.Trim(), DiffOf(lab, "smoke"));

        lab.Edit("{ name: calibrated, parameters: calibrated }", "{ name: calibrated }");
        Assert.Matches(@"\*\*sensitivity\*\*: \w+ changed from .* for reading calibrated", DiffOf(lab, "smoke"));
    }

    [Fact]
    public void Results_pulled_from_elsewhere_are_not_judged_by_this_machines_last_run()
    {
        using var lab = Lab.AfterTiny();
        using var colleague = Lab.AfterTiny();
        colleague.Edit("runs: 2", "runs: 1");
        colleague.Computes();
        Lab.CopyFolder(colleague.Folder, lab.Folder, name => !name.Contains("cache", StringComparison.Ordinal));

        var diff = DiffOf(lab);

        Assert.DoesNotContain(Warning, diff);
        Assert.Contains("No cache here holds the results of comparison,", diff);
    }

    [Fact]
    public void A_summary_that_is_missing_or_altered_is_named_but_line_ends_are_not()
    {
        using var lab = Committed();
        lab.Edit("\n", "\r\n", "artifacts/paper/tables/igd.tex");
        var rewritten = DiffOf(lab);
        Assert.DoesNotContain(Warning, rewritten);
        Assert.Contains("- tables/igd.tex (same values)", rewritten);

        File.AppendAllText(lab["artifacts/paper/tables/gd.tex"], "%");
        File.Delete(lab["artifacts/paper/results/comparison-means.parquet"]);
        var diff = DiffOf(lab);
        Assert.Contains("**tables**: altered since it was published: tables/gd.tex\n", diff);
        Assert.Contains("**comparison**: in the manifest, but missing: results/comparison-means.parquet", diff);
    }

    [Theory]
    [InlineData(true, "no record of the settings")]
    [InlineData(false, "Unbuilt.dll is not built")]
    public void Where_the_settings_cannot_be_checked_the_two_declarations_are_compared(bool firstRelease, string caveat)
    {
        using var lab = Lab.AfterTiny();
        if (firstRelease)
        {
            lab.ByTheFirstRelease();
        }
        else
        {
            lab.Edit(Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll"), "Unbuilt.dll");
        }

        lab.Commit();
        lab.DropIgnored();
        lab.Edit("evaluations: 300", "slurm: { cpus: 2 }\nevaluations: 300.0 # as before");
        var unchanged = DiffOf(lab);
        Assert.StartsWith(Review.Unchanged.Trim(), unchanged);
        Assert.Contains(caveat, unchanged);

        lab.Edit("runs: 2", "runs: 3");
        Assert.Contains("- **comparison**: runs is 3, but 2 in main, which has the same results", DiffOf(lab));
    }

    private static Lab Committed()
    {
        var lab = Lab.AfterTiny();
        lab.Commit();
        return lab;
    }

    // In this process, which saves starting one. A lab without git is compared with itself.
    private static string DiffOf(Lab lab, string profile = "paper", bool fromResults = false) =>
        Diff.Markdown(
            new StudyOptions(profile, lab["pipeline.yaml"], null, 1, false, Executor.Local, fromResults),
            Directory.Exists(lab[".git"]) ? "main" : lab.Folder,
            default
        );
}
