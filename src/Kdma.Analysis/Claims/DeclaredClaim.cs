using System.Text.Json.Serialization;

namespace Kdma.Analysis;

/// <summary>A claim as a study declares it.</summary>
/// <param name="Statement">What is claimed, in words.</param>
/// <param name="About">The label of the algorithm that it is about.</param>
/// <param name="ShownBy">What would show it.</param>
/// <param name="Reported">The figure that a publication gives for it; empty if there is none.</param>
internal sealed record DeclaredClaim(string Statement, string About, Criterion ShownBy, string Reported = "");

/// <summary>What would show a claim.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "form")]
[JsonDerivedType(typeof(Beats), "beats")]
[JsonDerivedType(typeof(LeadGrows), "lead-grows")]
[JsonDerivedType(typeof(MattersMost), "matters-most")]
[JsonDerivedType(typeof(FactorOrder), "factor-order")]
[JsonDerivedType(typeof(BestLevels), "best")]
internal abstract record Criterion
{
    public const string Calibration = "calibration";
    public const string Ablation = "ablation";
    public const string Comparison = "comparison";

    /// <summary>The experiment whose results decide it.</summary>
    public string Experiment { get; init; } = Calibration;

    /// <summary>The other measures by which it is judged again, as <see cref="Measures"/> names them.</summary>
    public IReadOnlyList<string> Also { get; init; } = [];
}

/// <summary>The algorithm is better than each rival on each indicator.</summary>
/// <param name="Rivals">Their labels.</param>
/// <param name="Indicators">Their names.</param>
/// <param name="ForEach">The name of a <see cref="Dimension"/>, at each of whose values it must be so.</param>
internal sealed record Beats(IReadOnlyList<string> Rivals, IReadOnlyList<string> Indicators, string? ForEach = null)
    : Criterion;

/// <summary>The algorithm leads each rival on the largest instances, and by more than on smaller ones.</summary>
/// <param name="Rivals">Their labels.</param>
/// <param name="Indicator">Its name.</param>
/// <param name="With">The name of the <see cref="Dimension"/> that makes an instance large.</param>
internal sealed record LeadGrows(IReadOnlyList<string> Rivals, string Indicator, string With) : Criterion;

/// <summary>One factor of the calibration matters more than each other one.</summary>
internal sealed record MattersMost(string Factor) : Criterion;

/// <summary>Each of these factors of the calibration matters more than the next.</summary>
internal sealed record FactorOrder(IReadOnlyList<string> Factors) : Criterion;

/// <summary>Each of these levels is better than every other level of its factor.</summary>
internal sealed record BestLevels(IReadOnlyList<ClaimedLevel> Levels) : Criterion;

/// <summary>A factor's level, as the declaration spells it.</summary>
internal sealed record ClaimedLevel(string Factor, string Level);
