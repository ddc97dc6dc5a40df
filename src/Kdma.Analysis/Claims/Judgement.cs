namespace Kdma.Analysis;

/// <summary>The one rule that turns a claim's hypotheses into a verdict.</summary>
internal sealed record Judgement(ClaimRow Claim, IReadOnlyList<ClaimTestRow> Tests)
{
    public static Judgement Of(Claim claim, string scope, string reading)
    {
        var hypotheses = claim.Finding.Hypotheses;
        ClaimTestRow[] tests =
        [
            .. hypotheses.Zip(PairedTest.Family(hypotheses.Select(each => each.Leads)), (hypothesis, test) =>
                new ClaimTestRow(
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
                )
            ),
        ];
        var outcomes = tests.ToLookup(test => test.Outcome);

        var verdict =
            outcomes.Contains(PairedTest.Loss) ? ClaimRow.DoesNotHold
            : outcomes.Contains(PairedTest.Win) && !outcomes.Contains(PairedTest.Tie) ? ClaimRow.Holds
            : ClaimRow.Unclear;
        var evidence = claim.Finding.Obstacle is { } obstacle ? $"Not tested: {obstacle}" : Tally(outcomes);

        // The strongest test against the claim decides it, or else the weakest of those that fall short, or else the weakest of all.
        var deciding = tests.MinBy(test =>
            (test.Outcome != PairedTest.Loss, test.Outcome != PairedTest.Tie, test.Effect)
        );
        var row = new ClaimRow(
            scope,
            reading,
            claim.Number,
            claim.Variant,
            claim.Statement,
            claim.Paper,
            claim.Finding.Ours,
            evidence,
            deciding is null ? null : Describe(deciding),
            verdict
        );
        return new Judgement(row, tests);
    }

    private static string Tally(ILookup<string, ClaimTestRow> outcomes)
    {
        (string Outcome, string Word)[] kinds =
        [
            (PairedTest.Win, "for"),
            (PairedTest.Loss, "against"),
            (PairedTest.Tie, "undecided"),
        ];
        return string.Join(
            ", ",
            kinds
                .Where(kind => outcomes.Contains(kind.Outcome))
                .Select(kind => $"{outcomes[kind.Outcome].Count()} {kind.Word}")
        );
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
        return $"{role}: “{test.Hypothesis}” (r = {Numbers.Signed(test.Effect, 2)}, p {(p.StartsWith('<') ? p : $"= {p}")})";
    }
}
