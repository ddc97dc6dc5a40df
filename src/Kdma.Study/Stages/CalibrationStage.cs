using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The calibration of the algorithm under test, by an orthogonal array (§5.2) or a full factorial.</summary>
internal static class CalibrationStage
{
    private const string Orthogonal = "orthogonal";

    // Six factors at three levels, or four at five, still fit. The fronts of all are measured together, in memory.
    private const int MostCombinations = 1000;

    /// <summary>What the key <c>design</c> takes.</summary>
    public static IReadOnlyList<string> Designs { get; } =
    [Orthogonal, DesignMatrix.FactorialName, .. DesignMatrix.ArrayNames];

    public static StageKind Kind { get; } =
        new(StageKinds.Calibration, "Runs a design of experiments and finds each parameter's best level", Read)
        {
            Keys = ["factors", "design", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var list = entry.Required("factors");
        var factors = CalibrationFactors.Read(list, settings.Tested);
        var matrix = ReadMatrix(entry["design"], [.. factors.Select(factor => factor.Levels.Count)]);
        var design = new CalibrationDesign([.. factors.Select(factor => factor.Design)], matrix);
        var contenders = Contenders(list, factors, matrix, settings.Tested);

        var uncalibrated = settings.With(entry) with { Calibrated = false };
        var experiment = new Experiment(Kind.Name, uncalibrated, contenders) { KeepSchedules = false };
        return new StageBody((planning, stage) => Plan(planning, stage, experiment, design));
    }

    private static IEnumerable<Step> Plan(
        Planning planning,
        Stage stage,
        Experiment experiment,
        CalibrationDesign design
    )
    {
        var steps = Experiment.Plan(planning, stage, experiment);
        var means = steps[^1].Output(ResultFiles.CalibrationMeans);
        var effects = new Step(stage.Name, "effects", MeasureEffects.Of(design), means);
        return [.. steps, effects];
    }

    private static DesignMatrix ReadMatrix(Node? choice, int[] levelCounts) =>
        choice?.AsOneOf(Designs, "design") switch
        {
            null or Orthogonal => DesignMatrix.Smallest(levelCounts),
            DesignMatrix.FactorialName => Factorial(choice, levelCounts),
            _ => NamedArray(choice, levelCounts),
        };

    private static DesignMatrix Factorial(Node choice, int[] levelCounts)
    {
        var combinations = DesignMatrix.CombinationCount(levelCounts);
        if (combinations > MostCombinations)
        {
            throw choice.Error(
                $"a full factorial of these factors has {combinations} configurations, and the most is "
                    + $"{MostCombinations}. Drop some levels, or {AdviseSmallest(levelCounts)}"
            );
        }

        return DesignMatrix.Factorial(levelCounts);
    }

    private static DesignMatrix NamedArray(Node choice, int[] levelCounts)
    {
        var name = choice.AsText();
        var matrix = DesignMatrix.Named(name, levelCounts)
            ?? throw choice.Error(
                $"{name} has no columns for factors with {string.Join(", ", levelCounts)} levels; "
                    + AdviseSmallest(levelCounts)
            );
        var combinations = DesignMatrix.CombinationCount(levelCounts);
        if (matrix.Rows.Count > combinations)
        {
            throw choice.Error(
                $"{name} has more rows than these factors have combinations ({combinations}); "
                    + AdviseSmallest(levelCounts)
            );
        }

        return matrix;
    }

    private static string AdviseSmallest(int[] levelCounts) =>
        $"write design: {Orthogonal}, which runs {DesignMatrix.Smallest(levelCounts).Rows.Count} configurations";

    /// <summary>The algorithm under test once for each row of the matrix, with that row's levels.</summary>
    private static List<Contender> Contenders(
        Node place,
        DeclaredFactor[] factors,
        DesignMatrix matrix,
        Contender tested
    )
    {
        // A level replaces the entry's own value whole, even if both are mappings.
        var varied = tested with { Own = tested.Own.Without(factors.Select(factor => factor.Parameter.Text)) };
        List<Contender> contenders = [];
        foreach (var (index, row) in matrix.Rows.Index())
        {
            var values = new Mapping(place, row.Select((level, factor) => factors[factor].At(level)));
            contenders.Add(varied.Renamed(matrix.Label(index)).With(values));
        }

        return contenders;
    }
}
