using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Finds the calibration's main effects. Reads <see cref="ResultFiles.CalibrationMeans"/>, whose entrants must be the
/// rows of <see cref="Taguchi.L16"/> in order. Writes <see cref="ResultFiles.CalibrationEffects"/>.
/// </summary>
/// <param name="Factors">The three factors, in the order of the array's columns.</param>
public sealed record MeasureEffects(IReadOnlyList<Factor> Factors) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var calibration = new Summaries(context).Calibration;
        var fitsDesign =
            calibration.Entrants.Count == Taguchi.L16.Count
            && Factors.Count == Taguchi.Factors
            && Factors.All(factor => factor.Levels.Count == Taguchi.Levels);
        if (!fitsDesign)
        {
            throw new InvalidOperationException(
                "the L16 design needs three factors with four levels each, and sixteen configurations"
            );
        }

        double MeanResponse(int factor, int level) => Taguchi.Responses(calibration, factor, level).Average();
        context.WriteRows(ResultFiles.CalibrationEffects, Taguchi.Effects(Factors, MeanResponse));
    }
}
