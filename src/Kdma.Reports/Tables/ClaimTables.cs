namespace Kdma.Reports;

/// <summary>The verdicts, the claim-by-reading grid and the tests behind them.</summary>
internal static class ClaimTables
{
    public const string Caveat =
        "The instances, the reference fronts and the details that the paper leaves open differ from the authors', "
        + "so rankings are comparable and absolute values are not.";

    private const string Rule =
        "A claim holds if every one of its tests is significant in its favour, does not hold if any is significant against it, and is otherwise unclear "
        + "(Wilcoxon signed-rank tests over instances, Holm's correction within the claim, 5% level; r is the effect size, from −1 to 1). "
        + "Spread is Deb's Δ, for which lower is better; the paper takes higher as better, "
        + "and its formula for GD differs from the mean that it describes, so both are judged both ways.";

    /// <summary>The claims as the study itself judges them, without their variants.</summary>
    public static IEnumerable<ClaimRow> Main(IEnumerable<ClaimRow> claims) =>
        claims.Where(claim => claim is { Scope: ClaimRow.Study, Variant: ClaimRow.Standard });

    /// <summary>Such as "Claims 3 and 5 hold. Claim 1 does not hold."</summary>
    public static string Headline(IReadOnlyList<ClaimRow> claims)
    {
        static string Sentence(IEnumerable<int> numbers, string one, string many) =>
            numbers.ToArray() switch
            {
                [] => "",
                [var only] => $"Claim {only} {one}. ",
                [.. var others, var last] => $"Claims {string.Join(", ", others)} and {last} {many}. ",
            };

        var byVerdict = Main(claims).ToLookup(claim => claim.Verdict, claim => claim.Claim);
        var divided = claims
            .Where(claim => claim.Scope == ClaimRow.Study)
            .GroupBy(claim => claim.Claim, claim => claim.Verdict)
            .Where(verdicts => verdicts.Distinct().Count() > 1)
            .Select(verdicts => verdicts.Key);
        return string.Concat(
                Sentence(byVerdict[ClaimRow.Holds], "holds", "hold"),
                Sentence(byVerdict[ClaimRow.DoesNotHold], "does not hold", "do not hold"),
                Sentence(byVerdict[ClaimRow.Unclear], "is unclear", "are unclear"),
                Sentence(divided, "changes with the measure used", "change with the measure used")
            )
            .TrimEnd();
    }

    /// <summary>A claim's number, and its variant if it is one.</summary>
    public static string Name(int claim, string variant) =>
        variant == ClaimRow.Standard ? $"{claim}" : $"{claim}, {Condition(variant)}";

    public static Table Verdicts(IReadOnlyList<ClaimRow> claims)
    {
        static string Tests(ClaimRow claim) =>
            claim.DecidingTest is null ? $"{claim.Evidence}." : $"{claim.Evidence}. {claim.DecidingTest}.";
        static TableCell[] Row(ClaimRow claim) =>
            claim.Variant == ClaimRow.Standard
                ? [.. Heading(claim), new TableCell(claim.Verdict, Bold: true), claim.Paper, claim.Ours, Tests(claim)]
                :
                [
                    .. Heading(claim),
                    claim.Verdict,
                    "",
                    claim.Variant == ClaimRow.AbsoluteLead ? claim.Ours : "",
                    claim.DecidingTest is null ? "" : $"{claim.Evidence}.",
                ];

        return new Table(
            "claims",
            "The paper's claims",
            Rule,
            [
                "#",
                Column.Text("Claim", 0.2),
                Column.Text("Verdict"),
                Column.Text("The paper", 0.19),
                Column.Text("This study", 0.26),
                Column.Text("Tests", 0.27),
            ],
            [
                .. claims
                    .Where(claim => claim.Scope == ClaimRow.Study)
                    .GroupBy(claim => claim.Claim)
                    .Select(claim => claim.Select(Row).ToArray()),
            ]
        );
    }

    /// <summary>Null without a sensitivity stage.</summary>
    public static Table? Grid(Summaries results)
    {
        var readings = results
            .Claims.Where(claim => claim.Scope == ClaimRow.Sensitivity)
            .GroupBy(claim => claim.Reading)
            .ToArray();
        if (readings.Length == 0 || results.Sensitivity.Length == 0)
        {
            return null;
        }

        TableCell[] Row(ClaimRow claim)
        {
            var verdicts = readings
                .Select(reading =>
                    reading.FirstOrDefault(each => (each.Claim, each.Variant) == (claim.Claim, claim.Variant))?.Verdict
                )
                .ToArray();
            return
            [
                .. Heading(claim),
                claim.Verdict,
                .. verdicts.Select(verdict => new TableCell(
                    verdict ?? "not run",
                    verdict is not null && verdict != verdicts[0]
                )),
            ];
        }

        var repeated = results.Claims.Where(claim =>
            claim.Scope == ClaimRow.Study && readings.Any(reading => reading.Any(each => each.Claim == claim.Claim))
        );
        return new Table(
            "sensitivity",
            "The verdicts under other readings of the paper",
            $"Each reading changes one thing, on {Extent(new Scoreboard(results.Sensitivity.DistinctBy(row => row.Instance)))}. "
                + $"Bold differs from the {readings[0].Key} reading on the same sample.",
            [
                "#",
                Column.Text("Claim", 0.27),
                Column.Text("Whole study"),
                .. readings.Select(reading => Column.Text(reading.Key)),
            ],
            [.. repeated.GroupBy(claim => claim.Claim).Select(claim => claim.Select(Row).ToArray())]
        );
    }

    public static Table Tests(IEnumerable<ClaimTestRow> tests)
    {
        static TableCell[] Row(ClaimTestRow test) =>
            [
                Name(test.Claim, test.Variant),
                test.Hypothesis,
                .. SummaryTables.TestCells(new(test.Wins, test.Ties, test.Losses, test.Effect, test.P, test.AdjustedP)),
            ];

        return new Table(
            "claim-tests",
            "The tests behind the verdicts",
            $"{SummaryTables.TestsExplained}, after Holm's correction within the claim. A test is for the claim (+), against it (−) or undecided (≈).",
            [Column.Text("Claim"), Column.Text("Hypothesis"), .. SummaryTables.TestColumns],
            [
                .. tests
                    .Where(test => test.Scope == ClaimRow.Study)
                    .GroupBy(test => test.Claim)
                    .Select(claim => claim.Select(Row).ToArray()),
            ]
        );
    }

    /// <summary>Such as "450 instances with 10 runs each".</summary>
    public static string Extent(Scoreboard board) =>
        $"{Numbers.Count(board.Instances.Count, "instance")} with {Numbers.Count(board.Instances[0].Runs, "run")} each";

    private static TableCell[] Heading(ClaimRow claim) =>
        claim.Variant == ClaimRow.Standard ? [claim.Claim, claim.Statement] : ["", $"… {Condition(claim.Variant)}"];

    private static string Condition(string variant) =>
        variant switch
        {
            ClaimRow.MeanGd => "with mean GD",
            ClaimRow.HigherSpread => "with higher Spread",
            _ => "by the absolute lead",
        };
}
