namespace Kdma.Analysis;

/// <summary>The one rule that turns a claim's hypotheses into a verdict.</summary>
internal sealed record Judgement(ClaimRow Claim, IReadOnlyList<ClaimTestRow> Tests)
{
    public static Judgement Of(Claim claim, string scope, string reading)
    {
        var hypotheses = claim.Finding.Hypotheses;
        ClaimTestRow[] tests = [.. hypotheses.Zip(PairedTest.Family(hypotheses.Select(each => each.Leads)), (hypothesis, test) => new ClaimTestRow(
            scope, reading, claim.Number, claim.Variant, hypothesis.Statement,
            test.Wins, test.Ties, test.Losses, test.Effect, test.P, test.AdjustedP, test.Outcome))];
        var outcomes = tests.ToLookup(test => test.Outcome);

        var verdict = outcomes.Contains(PairedTest.Loss) ? ClaimRow.DoesNotHold
            : outcomes.Contains(PairedTest.Win) && !outcomes.Contains(PairedTest.Tie) ? ClaimRow.Holds
            : ClaimRow.Unclear;
        var evidence = claim.Finding.Obstacle is { } obstacle ? $"Not tested: {obstacle}." : Evidence(outcomes);
        return new Judgement(new ClaimRow(scope, reading, claim.Number, claim.Variant, claim.Statement, claim.Paper, claim.Finding.Ours, evidence, verdict), tests);
    }

    // The tally, and the test that settles the verdict: the strongest against the claim, or else the weakest of all.
    private static string Evidence(ILookup<string, ClaimTestRow> outcomes)
    {
        var (role, test) = outcomes[PairedTest.Loss].MinBy(each => each.Effect) is { } against
            ? ("Most contradicted", against)
            : ("Weakest", outcomes[outcomes.Contains(PairedTest.Tie) ? PairedTest.Tie : PairedTest.Win].MinBy(each => each.Effect)!);
        var p = Numbers.Probability(test.AdjustedP);
        return $"{outcomes[PairedTest.Win].Count()} for, {outcomes[PairedTest.Loss].Count()} against, {outcomes[PairedTest.Tie].Count()} undecided. "
            + $"{role}: {test.Hypothesis} (r = {Numbers.Signed(test.Effect, 2)}, p {(p.StartsWith('<') ? p : $"= {p}")}).";
    }
}
