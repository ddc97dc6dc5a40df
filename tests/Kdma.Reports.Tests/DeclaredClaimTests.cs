namespace Kdma.Reports.Tests;

/// <summary>Claims of a study's own, on means for which the right verdicts are known.</summary>
public class DeclaredClaimTests
{
    private static readonly string[] Labels = ["mine", "rival", "third"];

    [Theory]
    [InlineData("igd", "mine", ClaimRow.Holds)]
    [InlineData("hypervolume", "mine", ClaimRow.DoesNotHold)]
    [InlineData("igd", "third", ClaimRow.DoesNotHold)]
    [InlineData("makespan", "mine", ClaimRow.Unclear)]
    public void A_claim_is_about_its_subject_and_knows_which_way_its_indicator_points(
        string indicator,
        string about,
        string verdict
    ) => Assert.Equal(verdict, Verdicts(Ranked(), Beats(indicator), about).Single().Verdict);

    [Fact]
    public void A_win_on_the_whole_is_no_win_for_each_number_of_jobs()
    {
        var study = Compared(row =>
            (row.Algorithm, row.Jobs) switch
            {
                ("mine", 20) => 5.1,
                ("mine", _) => 1,
                _ => 5,
            }
        );

        var atEach = Verdicts(study, Beats("igd") with { ForEach = "jobs" }).Single();

        Assert.Equal(ClaimRow.Holds, Verdicts(study, Beats("igd")).Single().Verdict);
        Assert.Equal(ClaimRow.Holds, Verdicts(study, Beats("igd") with { ForEach = "machines" }).Single().Verdict);
        Assert.Equal(ClaimRow.DoesNotHold, atEach.Verdict);
        Assert.Contains("IGD is lower than with rival at n = 20", atEach.DecidingTest);
    }

    [Fact]
    public void Another_indicator_gets_its_own_line_with_its_own_figures()
    {
        var page = Page(Ranked(), Beats("igd") with { Also = ["hypervolume"] });

        Assert.Contains("**Claim 1 holds. Claim 1 changes with the measure used.**", page);
        Assert.Contains("| # | Claim | Verdict | This study | Tests |", page);
        Assert.Contains(
            "… with Hypervolume | does not hold | mine, rival: Hypervolume 1.000, 2.000 | 1 against.",
            page
        );
        Assert.DoesNotContain("paper", page);
    }

    [Theory]
    [InlineData("hypervolume", "factories", ClaimRow.Holds)]
    [InlineData("igd", "factories", ClaimRow.DoesNotHold)]
    [InlineData("hypervolume", "jobs", ClaimRow.Unclear)]
    public void A_lead_grows_in_one_indicator_with_one_dimension(string indicator, string with, string verdict)
    {
        var study = Compared(row => row.Algorithm == "mine" ? row.Factories : 1);
        var grows = new LeadGrows(["rival"], indicator, with) { Experiment = Criterion.Comparison };

        Assert.Equal(verdict, Verdicts(study, grows).Single().Verdict);
    }

    [Theory]
    [InlineData("crossover", "2 for")]
    [InlineData("population", "1 for, 1 against")]
    [InlineData("mutation", "2 against")]
    public void The_factor_that_matters_most_is_tested_against_each_other_one(string factor, string tally)
    {
        double[] weights = [2, 3, 1];
        var study = Means.Calibration((column, level) => weights[column] * level);

        Assert.Equal(tally, Verdicts(study, new MattersMost(factor)).Single().Evidence);
    }

    [Fact]
    public void The_calibration_of_one_algorithm_says_nothing_of_another()
    {
        var study = Means.Calibration((_, level) => level);

        var claim = Verdicts(study, new BestLevels([new("population", "50")]), about: "rival").Single();

        Assert.Equal("Not tested: the calibration is of mine, not of rival", claim.Evidence);
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 7)]
    [InlineData(3, 7)]
    [InlineData(4, 8)]
    [InlineData(6, 8)]
    public void The_instances_said_to_be_needed_are_the_fewest_on_which_a_clean_sweep_holds(int tests, int needed)
    {
        string[] rivals = [.. Enumerable.Range(1, tests).Select(number => $"rival{number}")];
        var beats = Beats("igd") with { Rivals = rivals };
        Files Sweep(int instances) =>
            Means.Stored(
                from label in rivals.Prepend("mine")
                from number in Enumerable.Range(1, instances)
                select Means.Row("comparison", label, 2, 20, 5, number, label == "mine" ? 0 : number)
            );

        Assert.Equal(ClaimRow.Holds, Verdicts(Sweep(needed), beats).Single().Verdict);
        Assert.EndsWith(
            $"Too few instances: {needed - 1} in a test, where {needed} would do",
            Verdicts(Sweep(needed - 1), beats).Single().Evidence
        );
        Assert.Contains($"the smallest test has 1 instance, and {needed} in each would do", Page(Sweep(1), beats));
    }

    [Fact]
    public void A_tie_on_enough_instances_is_not_blamed_on_their_number() =>
        Assert.DoesNotMatch("few instances|not be tested", Page(Compared(_ => 1), Beats("igd")));

    [Fact]
    public void A_review_follows_claims_that_are_reordered_added_and_removed()
    {
        Files Judged(params string[] indicators)
        {
            DeclaredClaim[] claims =
            [
                .. indicators.Select(name => new DeclaredClaim($"On {name}", "mine", Beats(name))),
            ];
            return Ranked().Then(new JudgeClaims { Claims = claims });
        }

        var reordered = Review.Diff(Judged("igd", "hypervolume"), Judged("hypervolume", "igd"));
        var replaced = Review.Diff(Judged("igd", "hypervolume"), Judged("hypervolume", "gd"));

        Assert.StartsWith("**2 files changed, and no verdict.** Claim 1 is now 2, 2 is now 1.", reordered);
        Assert.Contains("1 claim is new. 1 claim is gone. Claim 2 is now 1.", replaced);
        Assert.Contains("| 2 | On gd | the whole study | – | **holds** |", replaced);
        Assert.Contains("| formerly 1 | On igd | the whole study | holds | **–** |", replaced);
        Assert.DoesNotContain("On hypervolume", replaced);
    }

    private static Beats Beats(string indicator) => new(["rival"], [indicator]) { Experiment = Criterion.Comparison };

    private static Files Compared(Func<MeanRow, double> value) => Means.Stored(Means.Grid("comparison", Labels, value));

    // Every indicator is 1 for mine, 2 for the rival and 3 for the third.
    private static Files Ranked() => Compared(row => 1 + Array.IndexOf(Labels, row.Algorithm));

    private static Files Judged(Files study, Criterion shownBy, string about = "mine") =>
        study.Then(new JudgeClaims { Claims = [new("It is so", about, shownBy)], Calibrated = "mine" });

    private static ClaimRow[] Verdicts(Files study, Criterion shownBy, string about = "mine") =>
        Judged(study, shownBy, about).Summaries.Claims;

    private static string Page(Files study, Criterion shownBy) =>
        Judged(study, shownBy).Then(new WriteClaims { TitleBlock = new("Mine", [], "") }).Text("claims.md");
}
