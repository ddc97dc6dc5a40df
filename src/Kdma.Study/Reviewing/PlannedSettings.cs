using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>
/// Compares the settings that the stages would run with, from the plan alone, with those that they published.
/// </summary>
internal sealed class PlannedSettings(Session session, Side published)
{
    private readonly Planning planning = WithPublishedWinners(session, published);

    /// <summary>Null if the two cannot be compared.</summary>
    public IReadOnlyList<ParameterChange>? ChangesOf(Stage stage)
    {
        var step = planning.StepsOf(stage).SingleOrDefault(step => step.Computation is ListParameters);
        var table = published.Small(ResultFiles.ParametersOf(stage.Name));
        if (step is not { Provisional: false, Computation: ListParameters planned } || table is null)
        {
            return null;
        }

        return [.. ParameterChanges.Between(table.AsInput().Rows<ParameterRow>(), planned.Rows)];
    }

    // A stage that takes the calibration's winners is planned from the cache, and a fresh clone has none. So the
    // calibration is replaced by one step, which counts as computed and has the published effects as its output.
    private static Planning WithPublishedWinners(Session session, Side published)
    {
        if (published.Small(ResultFiles.CalibrationEffects) is not { } effects)
        {
            return session.Planning;
        }

        var step = new Step(StageKinds.Calibration, "published effects", new MeasureEffects([]));
        Blob[] tables = published.Small(ResultFiles.CalibrationDesign) is { } design ? [effects, design] : [effects];
        session.Resolver.Computed(session.Resolver.JobOf(step)!, tables);
        var standIn = new Stage(CalibrationStage.Kind, [], new StageBody((_, _) => [step]));
        var stages = session.Study.Stages.Select(stage => stage.Name == standIn.Name ? standIn : stage);
        return new Planning(session.Study with { Stages = [.. stages] }, session.Resolver, _ => { });
    }
}
