using System.Text.Json.Serialization;

namespace Kdma.Analysis;

/// <summary>A calibrated parameter of any type.</summary>
internal sealed record DesignFactor(string Name, IReadOnlyList<FactorLevel> Levels)
{
    public static DesignFactor Of(Factor factor) => new(factor.Name, [.. factor.Levels.Select(FactorLevel.Of)]);
}

/// <summary>What a calibration varies, and in which combinations.</summary>
/// <param name="Factors">In the order of the matrix's columns.</param>
/// <param name="Matrix">
/// No part of a step's key, as it follows from its name, the factors and the code that its own type reaches.
/// </param>
internal sealed record CalibrationDesign(
    IReadOnlyList<DesignFactor> Factors,
    [property: JsonIgnore] DesignMatrix Matrix
)
{
    public string Name => Matrix.Name;

    /// <summary>The paper's design, which is also that of any results that do not state theirs.</summary>
    public static CalibrationDesign L16(IEnumerable<Factor> factors) =>
        new([.. factors.Select(DesignFactor.Of)], new DesignMatrix(nameof(Taguchi.L16), Taguchi.L16));

    /// <param name="calibration">Its entrants are the matrix's rows, in order.</param>
    public DesignRow[] Rows(Scoreboard calibration)
    {
        List<DesignRow> rows = [];
        foreach (var (entrant, levels) in calibration.Entrants.Zip(Matrix.Rows))
        {
            foreach (var (factor, level) in Factors.Zip(levels))
            {
                var (value, isText) = factor.Levels[level];
                rows.Add(new DesignRow(Name, entrant.Label, factor.Name, level + 1, value, isText));
            }
        }

        return [.. rows];
    }
}
