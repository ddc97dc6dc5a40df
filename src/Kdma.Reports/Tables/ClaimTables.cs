namespace Kdma.Reports;

/// <summary>The verdicts, the claim-by-reading grid and the tests behind them.</summary>
internal static class ClaimTables
{
    public const string Caveat =
        "The instances, the reference fronts and the details that the paper leaves open differ from the authors', "
        + "so rankings are comparable and absolute values are not.";

    private static string Rule =>
        "A claim holds if every one of its tests is significant in its favour, "
        + "does not hold if any is significant against it, and is otherwise unclear "
        + "(Wilcoxon signed-rank tests over instances, Holm's correction within the claim, "
        + $"{PairedTest.SignificanceLevel}; r is the effect size, from −1 to 1). "
        + "Spread is Deb's Δ, for which lower is better; the paper takes higher as better, "
        + "and its formula for GD differs from the mean that it describes, so both are judged both ways.";

    /// <summary>The claims as the study itself judges them, without their variants.</summary>
    public static IEnumerable<ClaimRow> Main(IEnumerable<ClaimRow> claims) =>
        InStudy(claims).Where(claim => claim.Variant == ClaimRow.Standard);

    /// <summary>Such as "Claims 3 and 5 hold. Claim 1 does not hold."</summary>
    public static string Headline(IReadOnlyList<ClaimRow> claims)
    {
        var byVerdict = Main(claims).ToLookup(claim => claim.Verdict, claim => claim.Claim);
        var divided = InStudy(claims)
            .GroupBy(claim => claim.Claim, claim => claim.Verdict)
            .Where(verdicts => verdicts.Distinct().Count() > 1)
            .Select(verdicts => verdicts.Key);
        string?[] sentences =
        [
            Sentence(byVerdict[ClaimRow.Holds], "holds", "hold"),
            Sentence(byVerdict[ClaimRow.DoesNotHold], "does not hold", "do not hold"),
            Sentence(byVerdict[ClaimRow.Unclear], "is unclear", "are unclear"),
            Sentence(divided, "changes with the measure used", "change with the measure used"),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>A claim's number, and its variant if it is one.</summary>
    public static string Name(int claim, string variant) =>
        variant == ClaimRow.Standard ? $"{claim}" : $"{claim}, {Condition(variant)}";

    public static Table Verdicts(IReadOnlyList<ClaimRow> claims)
    {
        Column[] columns =
        [
            "#",
            Column.Text("Claim", width: 0.2),
            Column.Text("Verdict"),
            Column.Text("The paper", width: 0.19),
            Column.Text("This study", width: 0.26),
            Column.Text("Tests", width: 0.27),
        ];
        var groups = GroupsByClaim(InStudy(claims), claim =>
            claim.Variant == ClaimRow.Standard ? MainRow(claim) : VariantRow(claim)
        );
        return new Table("claims", "The paper's claims", Rule, columns, groups);
    }

    /// <summary>Null without a sensitivity stage.</summary>
    public static Table? Grid(Summaries results)
    {
        var underReadings = results.Claims.Where(claim => claim.Scope == ClaimRow.Sensitivity).ToArray();
        if (underReadings.Length == 0 || results.Sensitivity.Length == 0)
        {
            return null;
        }

        var readings = underReadings.GroupBy(claim => claim.Reading).ToArray();
        var sample = new Scoreboard(results.Sensitivity.DistinctBy(row => row.Instance));
        var note =
            $"Each reading changes one thing, on {Extent(sample)}. "
            + $"Bold differs from the {readings[0].Key} reading on the same sample.";
        Column[] columns =
        [
            "#",
            Column.Text("Claim", width: 0.27),
            Column.Text("Whole study"),
            .. readings.Select(reading => Column.Text(reading.Key)),
        ];
        var repeated = InStudy(results.Claims).Where(claim => underReadings.Any(other => other.Claim == claim.Claim));
        var groups = GroupsByClaim(repeated, claim => GridRow(claim, readings));
        return new Table("sensitivity", "The verdicts under other readings of the paper", note, columns, groups);
    }

    public static Table Tests(IEnumerable<ClaimTestRow> tests)
    {
        static TableCell[] Row(ClaimTestRow row)
        {
            var test = new PairedTest(row.Wins, row.Ties, row.Losses, row.Effect, row.P, row.AdjustedP);
            return [Name(row.Claim, row.Variant), row.Hypothesis, .. SummaryTables.TestCells(test)];
        }

        var note =
            $"{SummaryTables.TestsExplained}, after Holm's correction within the claim. "
            + "A test is for the claim (+), against it (−) or undecided (≈).";
        Column[] columns = [Column.Text("Claim"), Column.Text("Hypothesis"), .. SummaryTables.TestColumns];
        var groups = tests
            .Where(test => test.Scope == ClaimRow.Study)
            .GroupBy(test => test.Claim)
            .Select(claim => claim.Select(Row).ToArray());
        return new Table("claim-tests", "The tests behind the verdicts", note, columns, [.. groups]);
    }

    /// <summary>Such as "450 instances with 10 runs each".</summary>
    public static string Extent(Scoreboard board) =>
        $"{Numbers.Count(board.Instances.Count, "instance")} with {Numbers.Count(board.Instances[0].Runs, "run")} each";

    private static IEnumerable<ClaimRow> InStudy(IEnumerable<ClaimRow> claims) =>
        claims.Where(claim => claim.Scope == ClaimRow.Study);

    private static string? Sentence(IEnumerable<int> claims, string singular, string plural) =>
        claims.ToArray() switch
        {
            [] => null,
            [var only] => $"Claim {only} {singular}.",
            [.. var others, var last] => $"Claims {string.Join(", ", others)} and {last} {plural}.",
        };

    // A claim and its variants form one block of rows.
    private static TableCell[][][] GroupsByClaim(IEnumerable<ClaimRow> claims, Func<ClaimRow, TableCell[]> row) =>
        [.. claims.GroupBy(claim => claim.Claim).Select(variants => variants.Select(row).ToArray())];

    private static TableCell[] MainRow(ClaimRow claim)
    {
        var tests = claim.DecidingTest is null ? $"{claim.Evidence}." : $"{claim.Evidence}. {claim.DecidingTest}.";
        return [.. Heading(claim), new TableCell(claim.Verdict, Bold: true), claim.Paper, claim.Ours, tests];
    }

    // A variant leaves out what the main row above it already says.
    private static TableCell[] VariantRow(ClaimRow claim)
    {
        var ours = claim.Variant == ClaimRow.AbsoluteLead ? claim.Ours : "";
        var tests = claim.DecidingTest is null ? "" : $"{claim.Evidence}.";
        return [.. Heading(claim), claim.Verdict, "", ours, tests];
    }

    private static TableCell[] GridRow(ClaimRow claim, IGrouping<string, ClaimRow>[] readings)
    {
        string? VerdictUnder(IEnumerable<ClaimRow> reading) =>
            reading.FirstOrDefault(other => other.Claim == claim.Claim && other.Variant == claim.Variant)?.Verdict;

        var usual = VerdictUnder(readings[0]);
        TableCell Cell(string? verdict) => verdict is null ? "not run" : new TableCell(verdict, Bold: verdict != usual);

        return [.. Heading(claim), claim.Verdict, .. readings.Select(VerdictUnder).Select(Cell)];
    }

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
