using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A factor as <c>pipeline.yaml</c> has it, so that a level that is refused is named by its line.</summary>
internal sealed record DeclaredFactor(Scalar Parameter, IReadOnlyList<Node> Levels, DesignFactor Design)
{
    public MappingEntry At(int level) => new(Parameter, Levels[level]);
}

/// <summary>Reads the calibration's <c>factors</c>: parameters of the algorithm under test, and their levels.</summary>
internal static class CalibrationFactors
{
    public static DeclaredFactor[] Read(Node list, Contender tested)
    {
        var names = list.AsSet(factor => ReadParameterName(factor, tested));
        if (names.Count > DesignMatrix.MostFactors)
        {
            throw list.Error(
                $"a calibration takes 1 to {DesignMatrix.MostFactors} factors, but there are {names.Count}; "
                    + "give the others one value in the algorithm's entry"
            );
        }

        return [.. list.AsList().Select(factor => ReadFactor(factor.AsMapping(), tested))];
    }

    private static string ReadParameterName(Node factor, Contender tested)
    {
        var entry = factor.AsMapping().Allow("parameter", "levels");
        var parameter = entry.Required("parameter");
        if (tested.Source.ParameterNames is { } names)
        {
            return parameter.AsOneOf(names, "parameter");
        }

        var name = parameter.AsText();
        return tested.EntryKeys.Contains(name)
            ? throw parameter.Error($"'{name}' is a key of the algorithm's entry, and no parameter of its program")
            : name;
    }

    private static DeclaredFactor ReadFactor(Mapping factor, Contender tested)
    {
        var parameter = (Scalar)factor.Required("parameter");
        var list = factor.Required("levels");

        // A complaint about a level is to name the parameter, and not 'levels'.
        Node[] declared = [.. list.AsList().Select(level => level with { Key = parameter.Text })];
        if (declared.Length is < DesignMatrix.FewestLevels or > DesignMatrix.MostLevels)
        {
            throw list.Error(
                $"a factor takes {DesignMatrix.FewestLevels} to {DesignMatrix.MostLevels} levels, "
                    + $"but '{parameter.Text}' has {declared.Length}"
            );
        }

        List<FactorLevel> levels = [];
        foreach (var node in declared)
        {
            var level = ReadLevel(new MappingEntry(parameter, node), tested);
            if (levels.Exists(earlier => earlier.IsText == level.IsText && earlier.IsSpelled(level.Value)))
            {
                throw node.Error($"'levels' lists {Spelling.Shorten(level.Value)} twice");
            }

            levels.Add(level);
        }

        return new DeclaredFactor(parameter, declared, new DesignFactor(parameter.Text, levels));
    }

    private static FactorLevel ReadLevel(MappingEntry setting, Contender tested)
    {
        // The algorithm refuses what the parameter would not take.
        tested.With(new Mapping(setting.Value, [setting]));
        var type = tested.Source is ClassSource source ? Parameters.TypeOf(source.Type, setting.Key.Text) : null;
        return LevelSpelling.Of(setting.Value, type);
    }
}
