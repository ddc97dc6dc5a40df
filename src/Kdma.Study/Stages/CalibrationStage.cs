using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The Taguchi calibration of the algorithm under test (§5.2).</summary>
internal static class CalibrationStage
{
    // The shape of the L16 array.
    private const int FactorCount = 3;
    private const int LevelCount = 4;

    public static StageKind Kind { get; } =
        new(StageKinds.Calibration, "Runs the L16 array and finds each parameter's best level", Read)
        {
            Keys = ["factors", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var list = entry.Required("factors");
        var declared = ReadFactors(list, settings.Tested);
        Factor[] factors = [.. declared.Select(factor => factor.AsFactor())];
        var contenders = ContendersOfL16(list, declared, settings.Tested);

        var uncalibrated = settings.With(entry) with { Calibrated = false };
        var experiment = new Experiment(Kind.Name, uncalibrated, contenders) { KeepSchedules = false };
        return new StageBody((planning, stage) => Plan(planning, stage, experiment, factors));
    }

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, Experiment experiment, Factor[] factors)
    {
        var steps = Experiment.Plan(planning, stage, experiment);
        var means = steps[^1].Output(ResultFiles.CalibrationMeans);
        var effects = new Step(stage.Name, "effects", new MeasureEffects(factors), means);
        return [.. steps, effects];
    }

    private static DeclaredFactor[] ReadFactors(Node list, Contender tested)
    {
        var names = list.AsSet(factor => ReadParameterName(factor, tested));
        if (names.Count != FactorCount)
        {
            throw list.Error($"an L16 array takes {FactorCount} factors, but there are {names.Count}");
        }

        return [.. list.AsList().Select(factor => ReadFactor(factor.AsMapping()))];
    }

    private static string ReadParameterName(Node factor, Contender tested)
    {
        var entry = factor.AsMapping().Allow("parameter", "levels");
        return entry.Required("parameter").AsOneOf(Parameters.Names(tested.Type), "parameter");
    }

    private static DeclaredFactor ReadFactor(Mapping factor)
    {
        var parameter = (Scalar)factor.Required("parameter");
        var levels = factor.Required("levels");
        var count = levels.AsSet(Number).Count;
        if (count != LevelCount)
        {
            throw levels.Error($"an L16 array takes {LevelCount} levels, but there are {count}");
        }

        // A complaint about a level is to name the parameter, and not 'levels'.
        Node[] named = [.. levels.AsList().Select(level => level with { Key = parameter.Text })];
        return new DeclaredFactor(parameter, named);
    }

    /// <summary>The algorithm under test once for each row of the array, with that row's levels.</summary>
    private static List<Contender> ContendersOfL16(Node place, DeclaredFactor[] factors, Contender tested)
    {
        List<Contender> contenders = [];
        foreach (var (index, row) in Taguchi.L16.Index())
        {
            var values = new Mapping(place, row.Select((level, factor) => factors[factor].At(level)));
            contenders.Add(tested.Renamed($"l16-{index + 1:00}").With(values));
        }

        return contenders;
    }

    private static double Number(Node level) => level.AsDouble(double.MinValue, double.MaxValue);

    /// <summary>
    /// A factor as <c>pipeline.yaml</c> has it, so that a level that is refused is named by its line.
    /// </summary>
    private sealed record DeclaredFactor(Scalar Parameter, Node[] Levels)
    {
        public MappingEntry At(int level) => new(Parameter, Levels[level]);

        public Factor AsFactor() => new(Parameter.Text, [.. Levels.Select(Number)]);
    }
}
