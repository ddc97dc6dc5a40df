using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The algorithm under test against variants of itself (§5.3).</summary>
internal static class AblationStage
{
    public static StageKind Kind { get; } =
        new(StageKinds.Ablation, "Runs the algorithm under test with one part left out at a time", Read)
        {
            Keys = ["variants", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var variants = Labels.Named(entry.Required("variants"), settings.Tested.Label).ToArray();
        IReadOnlyList<Contender> WithVariants(Contender tested) =>
            [tested, .. variants.Select(variant => tested.Renamed(variant.Name).With(variant.Entry))];

        var experiment = new Experiment(Kind.Name, settings.With(entry), WithVariants(settings.Tested));
        return new StageBody((planning, stage) => Plan(planning, stage, experiment))
        {
            TakesWinners = settings.Calibrated,
            Variants = WithVariants,
        };
    }

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, Experiment experiment)
    {
        var steps = Experiment.Plan(planning, stage, experiment);
        return [.. steps, .. RunDetails.Of(experiment, steps)];
    }
}
