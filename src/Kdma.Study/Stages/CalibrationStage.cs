using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The Taguchi calibration of the algorithm under test (§5.2).</summary>
internal static class CalibrationStage
{
    public static StageKind Kind { get; } =
        new(StageKinds.Calibration, "Runs the L16 array and finds each parameter's best level", Read)
        {
            Keys = ["factors", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var list = entry.Required("factors");
        var names = list.AsSet(node =>
            node.AsMapping()
                .Allow("parameter", "levels")
                .Required("parameter")
                .AsOneOf(Parameters.Names(settings.Tested.Type), "parameter")
        );
        if (names.Count != 3)
        {
            throw list.Error($"an L16 array takes 3 factors, but there are {names.Count}");
        }

        (Scalar Key, Node Value)[][] levels = [.. list.AsList().Select(node => Levels(node.AsMapping()))];
        Factor[] factors =
        [
            .. names.Zip(levels, (name, values) => new Factor(name, [.. values.Select(level => Number(level.Value))])),
        ];
        Contender[] rows =
        [
            .. Taguchi.L16.Select(
                (row, index) =>
                    settings
                        .Tested.Renamed($"l16-{index + 1:00}")
                        .With(new Mapping(list, row.Select((level, factor) => levels[factor][level])))
            ),
        ];
        var experiment = new Experiment(Kind.Name, settings.With(entry) with { Calibrated = false }, rows)
        {
            KeepSchedules = false,
        };
        return new StageBody(
            (planning, stage) =>
            {
                var steps = Experiment.Plan(planning, stage, experiment);
                return
                [
                    .. steps,
                    new Step(
                        stage.Name,
                        "effects",
                        new MeasureEffects(factors),
                        steps[^1].Output(ResultFiles.CalibrationMeans)
                    ),
                ];
            }
        );
    }

    private static (Scalar Key, Node Value)[] Levels(Mapping factor)
    {
        var (name, levels) = ((Scalar)factor.Required("parameter"), factor.Required("levels"));
        return levels.AsSet(Number).Count == 4
            ? [.. levels.AsList().Select(level => (name, level with { Key = name.Text }))]
            : throw levels.Error($"an L16 array takes 4 levels, but there are {levels.AsList().Count}");
    }

    private static double Number(Node level) => level.AsDouble(double.MinValue, double.MaxValue);
}
