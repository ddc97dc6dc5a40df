namespace Kdma.Reports;

/// <summary>The verdicts in a few sentences.</summary>
internal static class ClaimSummary
{
    /// <summary>Such as "Claims 3 and 5 hold. Claim 1 does not hold."</summary>
    public static string Headline(IReadOnlyList<ClaimRow> claims)
    {
        var byVerdict = ClaimTables.Main(claims).ToLookup(claim => claim.Verdict, claim => claim.Claim);
        var divided = ClaimTables
            .InStudy(claims)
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

    /// <summary>Which claims are unclear for want of an experiment or of instances, whatever the runs found.</summary>
    public static IEnumerable<string> Limits(Summaries results)
    {
        ClaimRow[] unclear = [.. ClaimTables.Main(results.Claims).Where(claim => claim.Verdict == ClaimRow.Unclear)];
        var untested = unclear.Where(claim => claim.DecidingTest is null).Select(claim => claim.Claim);
        const string NotTested = "could not be tested; the table of verdicts says why";
        string?[] sentences = [Sentence(untested, NotTested, NotTested), TooFewInstances(unclear, results.ClaimTests)];
        return sentences.OfType<string>();
    }

    private static string? TooFewInstances(ClaimRow[] unclear, ClaimTestRow[] allTests)
    {
        var tests = allTests
            .Where(test => test is { Scope: ClaimRow.Study, Variant: ClaimRow.Standard })
            .ToLookup(test => test.Claim);
        OrderedDictionary<int, Shortfall> shortfalls = [];
        foreach (var claim in unclear)
        {
            if (Shortfall.Of(tests[claim.Claim]) is { } shortfall)
            {
                shortfalls[claim.Claim] = shortfall;
            }
        }

        if (shortfalls.Count == 0)
        {
            return null;
        }

        var fewest = Numbers.Count(shortfalls.Values.Min(shortfall => shortfall.Instances), "instance");
        var needed = shortfalls.Values.Max(shortfall => shortfall.Needed);
        const string Undecidable = "cannot be decided on so few instances";
        return $"{Sentence(shortfalls.Keys, Undecidable, Undecidable)} Claims are tested over instances, so more runs "
            + $"do not help: the smallest test has {fewest}, and {needed} in each would do.";
    }

    private static string? Sentence(IEnumerable<int> claims, string singular, string plural) =>
        claims.ToArray() switch
        {
            [] => null,
            [var only] => $"Claim {only} {singular}.",
            [.. var others, var last] => $"Claims {string.Join(", ", others)} and {last} {plural}.",
        };
}
