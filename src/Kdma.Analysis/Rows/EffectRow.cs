namespace Kdma.Analysis;

/// <summary>One factor of the calibration at one level.</summary>
/// <param name="Factor">The parameter's name.</param>
/// <param name="Level">The level, from 1.</param>
/// <param name="Value">The parameter's value at this level, as the nearest double; NaN if it is no number.</param>
/// <param name="MeanIgd">The mean IGD of the runs at this level.</param>
/// <param name="Best">Whether this is the factor's winner: its first level with the lowest mean IGD.</param>
/// <param name="Delta">The factor's highest mean IGD less its lowest.</param>
/// <param name="Rank">The factor's place by <paramref name="Delta"/>; 1 matters most.</param>
public sealed record EffectRow(
    string Factor,
    int Level,
    double Value,
    double MeanIgd,
    bool Best,
    double Delta,
    int Rank
);
