using System.Text.RegularExpressions;

namespace Kdma.Study.Tests;

/// <summary>Cake's own flags, <c>--verbosity</c> and <c>--exclusive</c>.</summary>
public class CakeFlagTests
{
    [Fact]
    public void Each_verbosity_adds_to_standard_error_and_none_to_standard_output()
    {
        using var lab = Lab.AfterTiny();
        string[] signs = ["gd.tex was altered", "1 computed", "computed tables/tables in", "cached instances/"];
        string[][] levels =
        [
            ["--verbosity=quiet"],
            ["-v", "m"],
            ["--verbosity", "Normal"],
            ["-v=verbose"],
            ["-v", "D"],
        ];
        foreach (var (level, flag) in levels.Index())
        {
            lab.Write("artifacts/paper/tables/gd.tex", "altered");

            var outcome = lab.Run(["--target=tables", "--force", .. flag]).Exits(0);

            Assert.Equal(signs[..level], signs.Where(outcome.Error.Contains));
            Assert.Matches(@"\AComputed 1 steps.*\nIn .*\n\z", outcome.Output);
        }
    }

    [Theory]
    [InlineData("--verbosity=quite", "quiet")]
    [InlineData("--verbosity", "--verbosity")]
    [InlineData("--exclusve", "--exclusive")]
    public void A_mistake_is_an_error(string flag, string hint)
    {
        using var lab = new Lab(Lab.Tiny);

        Assert.Contains(hint, lab.Run(flag).Exits(2).Error);
    }

    [Fact]
    public void Exclusive_refuses_stale_needs_and_publishes_nothing()
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("runs: 2", "runs: 1");
        var records = lab.Files("artifacts/cache/steps");

        var error = lab.Run("--target=tables", "--exclusive", "--verbosity=quiet").Exits(1).Error;

        Assert.Matches(@"\n  comparison: \d+ of \d+ steps to run \(parameter runs changed from 2 to 1\)", error);
        Assert.DoesNotContain("instances:", error);
        Assert.Contains("  tables: 1 of 1", lab.Run("-e").Exits(1).Error);
        Assert.Equal(records, lab.Files("artifacts/cache/steps"));
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [Fact]
    public void Exclusive_runs_what_is_named_in_order_of_need()
    {
        using var lab = new Lab(Lab.Tiny);
        Assert.Matches(@"instances: (\d+) of \1 steps to run", lab.Run("-t", "comparison", "-e").Exits(1).Error);
        lab.Computes("-t", "instances", "-e");

        lab.Computes("-t", "tables", "-t", "comparison", "-e");

        Assert.Equal(Lab.TinyManifest, lab.Manifest());
        Assert.Equal(0, lab.Computes("--target=Reproduce", "--exclusive", "--force"));
    }

    [Fact]
    public void A_dry_run_shows_what_exclusive_leaves_out()
    {
        using var lab = new Lab(Lab.Tiny);

        var listed = lab.Run("--target=tables", "--exclusive", "--dryrun").Exits(0).Output;

        Assert.Equal(["tables"], Regex.Matches(listed, "instances|comparison|tables").Select(match => match.Value));
    }
}
