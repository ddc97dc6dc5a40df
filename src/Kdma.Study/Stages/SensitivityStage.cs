using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Ablation and comparison on a sample of the instances, under the default reading and each other one.</summary>
internal static class SensitivityStage
{
    public static StageKind Kind { get; } =
        new("sensitivity", "Repeats ablation and comparison under other readings of the paper", Read)
        {
            Keys = ["per-class", "readings", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var (sample, perClass) = (settings.With(entry), entry["per-class"]?.AsInt(1, 10_000) ?? 2);
        (string Name, Settings Settings)[] readings =
        [
            (Experiment.DefaultReading, sample),
            .. Labels
                .Named(entry.Required("readings"), Experiment.DefaultReading)
                .Select(reading => (reading.Name, Apply(reading.Entry, sample))),
        ];
        return new StageBody(Plan) { TakesWinners = readings.Any(reading => reading.Settings.Calibrated) };

        IEnumerable<Step> Plan(Planning planning, Stage stage)
        {
            var variants = planning.Study.Find(StageKinds.Ablation)?.Body.Variants;
            IEnumerable<Experiment> Under(Settings reading) =>
                [
                    .. variants is null
                        ? []
                        : new[] { new Experiment(StageKinds.Ablation, reading, variants(reading.Tested)) },
                    new Experiment(StageKinds.Comparison, reading, reading.Algorithms),
                ];
            return Experiment.Plan(
                planning,
                stage,
                readings.SelectMany(reading =>
                    Under(reading.Settings)
                        .Select(each => each with { Reading = reading.Name, FirstInstances = perClass })
                )
            );
        }
    }

    private static Settings Apply(Mapping reading, Settings settings)
    {
        reading.Allow("name", "tested", "baselines", "model", "parameters", "evaluations");
        Contender Changed(Contender contender, string key) => contender.With(reading.Section(key));
        return settings.With(reading) with
        {
            Algorithms =
            [
                Changed(settings.Tested, "tested"),
                .. settings.Algorithms.Skip(1).Select(baseline => Changed(baseline, "baselines")),
            ],
        };
    }
}
