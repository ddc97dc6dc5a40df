namespace Kdma.Analysis;

/// <summary>A claim under one measure, and what the results have to say about it.</summary>
/// <param name="Number">Its place among the study's claims, from 1.</param>
/// <param name="Declared">The claim.</param>
/// <param name="Variant">The measure: the standard one, or one of those that it is also judged by.</param>
/// <param name="Finding">This study's figure, and the hypotheses to test.</param>
internal sealed record Claim(int Number, DeclaredClaim Declared, string Variant, Finding Finding);

/// <summary>One part of a claim, with a lead per instance that is positive where the instance agrees with it.</summary>
internal sealed record Hypothesis(string Statement, IEnumerable<double> Leads);

/// <summary>This study's figure for a claim, and the hypotheses that must all be true for it to hold.</summary>
internal sealed record Finding(string Ours, IReadOnlyList<Hypothesis> Hypotheses, string? Obstacle = null)
{
    public static Finding Untestable(string obstacle) => new("not measured", [], obstacle);
}
