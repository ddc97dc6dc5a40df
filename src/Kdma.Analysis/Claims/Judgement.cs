namespace Kdma.Analysis;

/// <summary>The one rule that turns a claim's hypotheses into a verdict.</summary>
internal sealed record Judgement(ClaimRow Claim, IReadOnlyList<ClaimTestRow> Tests)
{
    public static Judgement Of(Claim claim, string scope, string reading)
    {
        var tests = Test(claim, scope, reading).ToArray();
        var byOutcome = tests.ToLookup(test => test.Outcome);
        var deciding = DecidingTest(byOutcome);
        var row = new ClaimRow(
            scope,
            reading,
            claim.Number,
            claim.Variant,
            claim.Declared.Statement,
            claim.Declared.Reported,
            claim.Finding.Ours,
            Evidence(claim, tests, byOutcome),
            deciding is null ? null : Describe(deciding),
            Verdict(byOutcome)
        );
        return new Judgement(row, tests);
    }

    private static IEnumerable<ClaimTestRow> Test(Claim claim, string scope, string reading)
    {
        var hypotheses = claim.Finding.Hypotheses;
        var tests = PairedTest.Family(hypotheses.Select(hypothesis => hypothesis.Leads));
        foreach (var (hypothesis, test) in hypotheses.Zip(tests))
        {
            yield return new ClaimTestRow(
                scope,
                reading,
                claim.Number,
                claim.Variant,
                hypothesis.Statement,
                test.Wins,
                test.Ties,
                test.Losses,
                test.Effect,
                test.P,
                test.AdjustedP,
                test.Outcome
            );
        }
    }

    private static string Verdict(ILookup<string, ClaimTestRow> byOutcome)
    {
        if (byOutcome.Contains(PairedTest.Loss))
        {
            return ClaimRow.DoesNotHold;
        }

        var winsEveryTest = byOutcome.Contains(PairedTest.Win) && !byOutcome.Contains(PairedTest.Tie);
        return winsEveryTest ? ClaimRow.Holds : ClaimRow.Unclear;
    }

    // The strongest test against the claim decides it, or else the weakest of those that fall short, or else the
    // weakest of all.
    private static ClaimTestRow? DecidingTest(ILookup<string, ClaimTestRow> byOutcome)
    {
        ClaimTestRow? LeastFavourable(string outcome) => byOutcome[outcome].MinBy(test => test.Effect);

        return LeastFavourable(PairedTest.Loss) ?? LeastFavourable(PairedTest.Tie) ?? LeastFavourable(PairedTest.Win);
    }

    private static string Evidence(Claim claim, ClaimTestRow[] tests, ILookup<string, ClaimTestRow> byOutcome)
    {
        if (claim.Finding.Obstacle is { } obstacle)
        {
            return $"Not tested: {obstacle}";
        }

        // Published results hold the bare tally for the paper's claims, and must go on verifying.
        var mayExplain = Verdict(byOutcome) == ClaimRow.Unclear && !PaperStudy.Shipped.Has(claim.Declared);
        var tally = Tally(byOutcome);
        return mayExplain && Shortfall.Of(tests) is { } shortfall
            ? $"{tally}. Too few instances: {shortfall.Instances} in a test, where {shortfall.Needed} would do"
            : tally;
    }

    // Such as "2 for, 1 undecided".
    private static string Tally(ILookup<string, ClaimTestRow> byOutcome)
    {
        string? Count(string outcome, string word) =>
            byOutcome.Contains(outcome) ? $"{byOutcome[outcome].Count()} {word}" : null;

        string?[] counts =
        [
            Count(PairedTest.Win, "for"),
            Count(PairedTest.Loss, "against"),
            Count(PairedTest.Tie, "undecided"),
        ];
        return string.Join(", ", counts.OfType<string>());
    }

    private static string Describe(ClaimTestRow test)
    {
        var role = test.Outcome switch
        {
            PairedTest.Loss => "Refuted",
            PairedTest.Tie => "Not shown",
            _ => "Weakest",
        };
        var p = Numbers.Probability(test.AdjustedP);
        var significance = p.StartsWith('<') ? $"p {p}" : $"p = {p}";
        return $"{role}: “{test.Hypothesis}” (r = {Numbers.EffectSize(test.Effect)}, {significance})";
    }
}
