using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// Ablation and comparison on a sample of the instances, under the default reading and each other one.
/// </summary>
internal static class SensitivityStage
{
    private const int DefaultPerClass = 2;

    public static StageKind Kind { get; } =
        new(StageKinds.Sensitivity, "Repeats ablation and comparison under other readings of the paper", Read)
        {
            Keys = ["per-class", "readings", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var defaults = settings.With(entry);
        var perClass = entry["per-class"]?.AsInt(1, InstancesStage.MostPerClass) ?? DefaultPerClass;
        List<DeclaredReading> readings = [new DeclaredReading(Experiment.DefaultReading, defaults)];
        foreach (var (name, changes) in Labels.Named(entry.Required("readings"), Experiment.DefaultReading))
        {
            readings.Add(new DeclaredReading(name, Apply(changes, defaults)));
        }

        return new StageBody((planning, stage) => Plan(planning, stage, readings, perClass))
        {
            TakesWinners = readings.Exists(reading => reading.Settings.Calibrated),
        };
    }

    private static Settings Apply(Mapping changes, Settings defaults)
    {
        changes.Allow("name", "tested", "baselines", "model", "parameters", "evaluations", "time-limit");
        var changed = defaults.With(changes);
        var tested = defaults.Tested.With(changes.Section("tested"));
        var baselines = defaults.Algorithms.Skip(1).Select(baseline => baseline.With(changes.Section("baselines")));
        return changed with { Algorithms = [tested, .. baselines] };
    }

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, List<DeclaredReading> readings, int perClass)
    {
        var ablation = planning.Study.Find(StageKinds.Ablation);
        var experiments = readings.SelectMany(reading => ExperimentsUnder(reading, ablation, perClass));
        return Experiment.Plan(planning, stage, experiments);
    }

    /// <summary>The ablation, if the study has one, and the comparison.</summary>
    private static IEnumerable<Experiment> ExperimentsUnder(DeclaredReading reading, Stage? ablation, int perClass)
    {
        Experiment OnSample(string name, IReadOnlyList<Contender> contenders) =>
            new(name, reading.Settings, contenders) { Reading = reading.Name, FirstInstances = perClass };

        if (ablation?.Body.Variants is { } withVariants)
        {
            yield return OnSample(StageKinds.Ablation, withVariants(reading.Settings.Tested));
        }

        yield return OnSample(StageKinds.Comparison, reading.Settings.Algorithms);
    }

    /// <summary>A reading of the paper, and the settings that it comes to.</summary>
    private sealed record DeclaredReading(string Name, Settings Settings);
}
