namespace Kdma.Reports;

/// <summary>The verdicts, the claim-by-reading grid and the tests behind them.</summary>
internal static class ClaimTables
{
    private static string Rule =>
        "A claim holds if every one of its tests is significant in its favour, "
        + "does not hold if any is significant against it, and is otherwise unclear "
        + "(Wilcoxon signed-rank tests over instances, Holm's correction within the claim, "
        + $"{PairedTest.SignificanceLevel}; r is the effect size, from −1 to 1).";

    /// <summary>The claims as the study itself judges them, without their variants.</summary>
    public static IEnumerable<ClaimRow> Main(IEnumerable<ClaimRow> claims) =>
        InStudy(claims).Where(claim => claim.Variant == ClaimRow.Standard);

    /// <summary>The verdicts of the study itself, and not of a reading.</summary>
    public static IEnumerable<ClaimRow> InStudy(IEnumerable<ClaimRow> claims) =>
        claims.Where(claim => claim.Scope == ClaimRow.Study);

    /// <summary>A claim's number, and its variant if it is one.</summary>
    public static string Name(int claim, string variant) =>
        variant == ClaimRow.Standard ? $"{claim}" : $"{claim}, {Condition(variant)}";

    public static Table Verdicts(IReadOnlyList<ClaimRow> claims)
    {
        var wording = ClaimWording.Of(claims);
        var hasReported = claims.Any(claim => claim.Paper != "");
        var main = Main(claims).ToDictionary(claim => claim.Claim);
        TableCell[] Row(ClaimRow claim)
        {
            var isMain = claim.Variant == ClaimRow.Standard;
            TableCell[] reported = hasReported ? [isMain ? claim.Paper : ""] : [];
            var findings = isMain ? MainFindings(claim) : VariantFindings(claim, main[claim.Claim]);
            return [.. Heading(claim), new TableCell(claim.Verdict, Bold: isMain), .. reported, .. findings];
        }

        // The claim takes the room of the reported figures if there are none.
        Column[] reportedColumn = hasReported ? [Column.Text(wording.Reported, width: 0.19)] : [];
        Column[] columns =
        [
            "#",
            Column.Text("Claim", width: hasReported ? 0.2 : 0.3),
            Column.Text("Verdict"),
            .. reportedColumn,
            Column.Text("This study", width: 0.26),
            Column.Text("Tests", width: 0.27),
        ];
        var hasVariants = claims.Any(claim => claim.Variant != ClaimRow.Standard);
        var note = hasVariants ? $"{Rule} {wording.Variants}" : Rule;
        return new Table("claims", wording.Title, note, columns, GroupsByClaim(InStudy(claims), Row));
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
        var wording = ClaimWording.Of(results.Claims);
        var note =
            $"{wording.Readings} {Extent(sample)}. "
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
        return new Table("sensitivity", wording.GridTitle, note, columns, groups);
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

    // A claim and its variants form one block of rows.
    private static TableCell[][][] GroupsByClaim(IEnumerable<ClaimRow> claims, Func<ClaimRow, TableCell[]> row) =>
        [.. claims.GroupBy(claim => claim.Claim).Select(variants => variants.Select(row).ToArray())];

    private static TableCell[] MainFindings(ClaimRow claim) =>
        [claim.Ours, claim.DecidingTest is null ? $"{claim.Evidence}." : $"{claim.Evidence}. {claim.DecidingTest}."];

    // A variant leaves out what the main row above it already says.
    private static TableCell[] VariantFindings(ClaimRow variant, ClaimRow main)
    {
        var hasOwnFigure = variant.Variant == ClaimRow.AbsoluteLead || variant.Ours != main.Ours;
        return [hasOwnFigure ? variant.Ours : "", variant.DecidingTest is null ? "" : $"{variant.Evidence}."];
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
            ClaimRow.AbsoluteLead => "by the absolute lead",
            _ => $"with {Measures.All.FirstOrDefault(metric => metric.Name == variant)?.Title ?? variant}",
        };
}
