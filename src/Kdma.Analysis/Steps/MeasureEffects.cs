using System.Text.Json.Serialization;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Finds the calibration's main effects. Reads <see cref="ResultFiles.CalibrationMeans"/>, whose entrants must be the
/// rows of <see cref="Taguchi.L16"/> in order. Writes <see cref="ResultFiles.CalibrationEffects"/>.
/// </summary>
/// <param name="Factors">The three factors, in the order of the array's columns.</param>
public sealed record MeasureEffects(IReadOnlyList<Factor> Factors) : Computation
{
    /// <summary>Any design in place of the factors and L16. It is then written as a result too.</summary>
    [JsonInclude]
    internal CalibrationDesign? Design { get; init; }

    internal static MeasureEffects Of(CalibrationDesign design) => new([]) { Design = design };

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var calibration = new Summaries(context).Calibration;
        var design = Design ?? OfThePaper();
        if (calibration.Entrants.Count != design.Matrix.Rows.Count)
        {
            throw new InvalidOperationException(
                $"the {design.Name} design has {design.Matrix.Rows.Count} configurations, "
                    + $"but the means are of {calibration.Entrants.Count}"
            );
        }

        context.WriteRows(ResultFiles.CalibrationEffects, MainEffects.Measure(calibration, design));
        if (Design is not null)
        {
            context.WriteRows(ResultFiles.CalibrationDesign, Design.Rows(calibration));
        }
    }

    private CalibrationDesign OfThePaper() =>
        Factors.Count == Taguchi.Factors && Factors.All(factor => factor.Levels.Count == Taguchi.Levels)
            ? CalibrationDesign.L16(Factors)
            : throw new InvalidOperationException("the L16 design needs three factors with four levels each");
}
