using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>Says whose fronts an input of <see cref="GatherFronts"/> holds.</summary>
/// <param name="Input">The name of the input, the <c>fronts</c> of a <see cref="RunAlgorithm"/>.</param>
/// <param name="Experiment">Such as calibration, ablation or comparison.</param>
/// <param name="Reading">The reading of the paper that the runs follow.</param>
/// <param name="Class">The name of the class or file.</param>
/// <param name="Algorithm">The entrant's label.</param>
public sealed record FrontSource(string Input, string Experiment, string Reading, string Class, string Algorithm);

/// <summary>Labels the fronts of a stage and streams them into <c>results/STAGE-fronts.parquet</c>.</summary>
/// <param name="Stage">The name that the output starts with.</param>
/// <param name="Sources">The inputs to read, in order.</param>
public sealed record GatherFronts(string Stage, IReadOnlyList<FrontSource> Sources) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var points =
            from source in Sources
            from point in context.Input(source.Input).Rows<FrontRow>()
            select Label(point, source);
        context.WriteRows($"results/{Stage}-fronts.parquet", points);
    }

    private static LabelledPoint Label(FrontRow point, FrontSource source) =>
        new(
            source.Experiment,
            source.Reading,
            source.Class,
            point.Instance,
            source.Algorithm,
            point.Run,
            point.Makespan,
            point.Carbon,
            point.AvoidableCarbon,
            point.FactoriesUsed,
            point.Schedule,
            point.Starts
        );
}
