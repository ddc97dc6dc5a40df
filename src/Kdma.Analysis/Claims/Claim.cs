namespace Kdma.Analysis;

/// <summary>Something the paper says, and what the results have to say about it.</summary>
/// <param name="Number">Its number, 1 to 9.</param>
/// <param name="Statement">The claim.</param>
/// <param name="Paper">The paper's figure for it.</param>
/// <param name="Finding">This study's figure, and the hypotheses to test.</param>
/// <param name="Variant">Which way it is read, where the paper allows two.</param>
internal sealed record Claim(
    int Number,
    string Statement,
    string Paper,
    Finding Finding,
    string Variant = ClaimRow.Standard
);

/// <summary>One part of a claim, with a lead per instance that is positive where the instance agrees with it.</summary>
internal sealed record Hypothesis(string Statement, IEnumerable<double> Leads);

/// <summary>This study's figure for a claim, and the hypotheses that must all be true for it to hold.</summary>
internal sealed record Finding(string Ours, IReadOnlyList<Hypothesis> Hypotheses, string? Obstacle = null)
{
    public static Finding Untestable(string obstacle) => new("not measured", [], obstacle);
}
