namespace Kdma.Reports.Tests;

public class ClaimTests
{
    private const string Holds = "holds",
        Fails = "does not hold",
        Unclear = "unclear";
    private static readonly string[] Ablated = ["kdma", "without-init", "without-local", "non-carbon"];

    [Fact]
    public void The_papers_own_tables_bear_out_its_claims_only_where_it_reads_them_rightly()
    {
        var study = Means.OfThePaper().With(Means.CalibrationOfThePaper());

        Assert.Equal(
            [Holds, Fails, Fails, Holds, Holds],
            new[] { 1, 2, 6, 7, 8 }.Select(number => Claim(study, number).Verdict)
        );
        Assert.Equal(Holds, Claim(study, 6, ClaimRow.HigherSpread).Verdict);
    }

    [Theory]
    [InlineData(1, @"\d\.\d{4}")]
    [InlineData(6, @"\d\.\d{3}")]
    [InlineData(7, @"\d\.\d{3}")]
    [InlineData(8, @"\d\.\d{3}")]
    public void The_figures_quoted_from_the_paper_are_those_of_its_tables(int number, string figure)
    {
        var claim = Claim(Means.OfThePaper().With(Means.CalibrationOfThePaper()), number);
        string[] Figures(string text) =>
            [.. System.Text.RegularExpressions.Regex.Matches(text, figure).Select(match => match.Value).Take(4)];

        Assert.NotEmpty(Figures(claim.Paper));
        Assert.Equal(Figures(claim.Ours), Figures(claim.Paper));
    }

    [Theory]
    [InlineData(2.0, Holds)]
    [InlineData(1.0, Unclear)]
    [InlineData(0.5, Fails)]
    public void One_baseline_decides_whether_KDMA_beats_all(double moead, string verdict)
    {
        var study = Means.Stored(Means.Grid("comparison", Means.Compared, row => row.Algorithm switch
                {
                    "kdma" => 1,
                    "moead" => moead,
                    _ => 3,
                }));

        Assert.Equal(verdict, Claim(study, 8).Verdict);
    }

    [Fact]
    public void Identical_algorithms_never_win()
    {
        var study = Means
            .Stored(Means.Grid("comparison", Means.Compared, row => row.Jobs / 7.0))
            .With(Means.Stored(Means.Grid("ablation", Ablated, _ => 0)))
            .With(Means.Calibration((_, _) => 0.1))
            .Judged()
            .Summaries;

        Assert.Equal([Unclear], study.Claims.Select(claim => claim.Verdict).Distinct());
        Assert.Equal(
            [("tie", 0, 0, 1.0)],
            study.Tests.Select(test => (test.Outcome, test.Wins, test.Losses, test.AdjustedP)).Distinct()
        );
    }

    [Fact]
    public void The_two_forms_of_GD_are_judged_apart()
    {
        var study = Means.Stored(
            Means
                .Grid("ablation", Ablated, row => row.Algorithm == "kdma" ? 1 : 2)
                .Select(row => row with { MeanGd = 3 - row.Gd })
        );

        Assert.Equal((Holds, Fails), (Claim(study, 4).Verdict, Claim(study, 4, ClaimRow.MeanGd).Verdict));
        Assert.Equal("1 for, 1 against", Claim(study, 4, ClaimRow.MeanGd).Evidence);
        Assert.StartsWith(
            "Refuted: “Mean GD is lower than with without-local” (r = −1.00",
            Claim(study, 4, ClaimRow.MeanGd).DecidingTest
        );
    }

    [Theory]
    [InlineData(125, Holds, "20.0% to 50.0%")]
    [InlineData(80, Fails, "−25.0% to 50.0%")]
    public void Switching_must_save_carbon_for_every_number_of_factories(double atThree, string verdict, string saving)
    {
        var claim = Claim(Means.Stored(Means.Grid("ablation", Ablated, row => row.Algorithm != "non-carbon" ? 100
                    : row.Factories == 2 ? 200
                    : atThree)), 5);

        Assert.Equal(verdict, claim.Verdict);
        Assert.Contains(saving, claim.Ours);
    }

    [Theory]
    [InlineData(2.0, 40.0, Holds, Holds)]
    [InlineData(2.0, 15.0, Fails, Holds)]
    [InlineData(2.0, 20.0, Unclear, Holds)]
    [InlineData(2.0, 10.5, Fails, Fails)]
    [InlineData(0.2, 9.5, Fails, Fails)]
    public void The_lead_on_large_instances_must_be_positive_and_greatest(
        double small,
        double large,
        string relative,
        string absolute
    )
    {
        var rows = Means.Grid("comparison", Means.Compared, row => (row.Algorithm, row.Jobs) switch
            {
                ("kdma", 20) => 1,
                ("kdma", _) => 10,
                (_, 20) => small,
                _ => large,
            });

        Assert.Equal(
            (relative, absolute),
            (Claim(Means.Stored(rows), 9).Verdict, Claim(Means.Stored(rows), 9, ClaimRow.AbsoluteLead).Verdict)
        );
    }

    [Fact]
    public void The_calibration_claims_follow_the_effects()
    {
        int[] published = [1, 2, 1];
        var study = Means.Calibration((factor, level) => level == published[factor] ? 0 : 1 + factor);

        Assert.Equal((Fails, Holds), (Claim(study, 1).Verdict, Claim(study, 2).Verdict));
    }

    [Fact]
    public void A_claim_that_cannot_be_tested_is_unclear_and_says_why()
    {
        var compared = Means.Grid("comparison", Means.Compared, row => row.Algorithm.Length);
        void Unclear(Files study, int number, string reason) =>
            Assert.Equal(
                (ClaimTests.Unclear, $"Not tested: {reason}"),
                (Claim(study, number).Verdict, Claim(study, number).Evidence)
            );

        Unclear([], 1, "the study has no calibration");
        Unclear([], 3, "the study leaves this experiment out");
        Unclear(
            Means.Stored(compared.Where(row => row.Algorithm != "moead")),
            7,
            "the experiment has no algorithm named moead"
        );
        Unclear(Means.Stored(compared.Where(row => row.Jobs == 20)), 9, "all instances have the same number of jobs");
        Unclear(
            Means.Stored(compared.Select(row => row with { Machines = row.Jobs })),
            9,
            "the sizes do not share their numbers of factories and machines"
        );
        Unclear(
            Means.Calibration((_, level) => level, [new("neighbours", [5, 10, 20, 40]), .. Means.Factors[1..]]),
            1,
            "the calibration does not vary population"
        );
        Unclear(
            Means.Calibration((_, level) => level, [new("population", [5, 10, 20, 40]), .. Means.Factors[1..]]),
            2,
            "the calibration does not try population 100"
        );
    }

    [Fact]
    public void The_grid_shows_which_reading_flips_a_verdict()
    {
        MeanRow[] Reading(string name, double kdma) =>
            [
                .. Means
                    .Grid("comparison", Means.Compared, row => row.Algorithm == "kdma" ? kdma : 2)
                    .Select(row => row with { Reading = name }),
            ];
        var study = Means.Stored(Reading("default", 1));
        study[ResultFiles.SensitivityMeans] = Files.Table([.. Reading("default", 1), .. Reading("moves", 3)]);

        var page = study.Judged().Then(new WriteClaims()).Text("claims.md");

        Assert.Contains("| Claim | Whole study | default | moves |", page);
        Assert.Contains("on IGD | holds | holds | **does not hold** |", page);
        Assert.Contains(
            "Claims 6, 7 and 8 hold. Claims 1, 2, 3, 4, 5 and 9 are unclear. Claim 6 changes with the measure used.",
            page
        );
        Assert.Contains("rankings are comparable and absolute values are not", page);
    }

    private static ClaimRow Claim(Files study, int number, string variant = ClaimRow.Standard) =>
        study
            .Then(new JudgeClaims())
            .Summaries.Claims.Single(claim => (claim.Claim, claim.Variant) == (number, variant));
}
