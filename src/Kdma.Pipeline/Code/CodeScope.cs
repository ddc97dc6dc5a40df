using System.Reflection;

namespace Kdma.Pipeline;

/// <summary>The assemblies that a computation names, with what they reference: all that it could run.</summary>
/// <param name="named">Those of <see cref="Computation.Code"/>.</param>
/// <param name="files">Those that compute values.</param>
/// <param name="dataMovers">Those that they reference, but that only carry data.</param>
internal sealed class CodeScope(
    IReadOnlyList<Assembly> named,
    IReadOnlyList<AssemblyFile> files,
    IReadOnlyList<AssemblyFile> dataMovers,
    UnitMemo memo
)
{
    private readonly Dictionary<string, OrderedDictionary<string, string>> versionsByRoots = [];
    private CodeGraph? graph;
    private bool isRead;

    /// <summary>Each assembly's hash. An outside algorithm may bring its own version of one of the study's.</summary>
    public OrderedDictionary<string, string> Whole()
    {
        OrderedDictionary<string, string> hashes = [];
        foreach (var namesakes in files.GroupBy(file => file.Name, file => file.Hash))
        {
            hashes[namesakes.Key] = string.Join('+', namesakes.Distinct());
        }

        return hashes;
    }

    /// <summary>The hash of each unit that these types can reach, or else of each assembly.</summary>
    public OrderedDictionary<string, string> ReachedFrom(IReadOnlyCollection<Type> types)
    {
        // Code from outside the scope could call anything in it.
        if (!types.All(type => IsKnown(type.Assembly)))
        {
            return Whole();
        }

        var names = types.Select(type => CodeUnit.NameOf(type.Assembly.GetName().Name!, type.FullName!));
        string[] roots = [.. names.Order(StringComparer.Ordinal)];
        var key = string.Join('\n', roots);
        if (!versionsByRoots.TryGetValue(key, out var versions))
        {
            versions = Graph()?.Reach(roots) is { } reached ? HashesOf(reached) : Whole();
            versionsByRoots[key] = versions;
        }

        return versions;
    }

    private bool IsKnown(Assembly assembly) =>
        files.Concat(dataMovers).Any(file => file.Assembly == assembly)
        || assembly == typeof(Step).Assembly
        || assembly == typeof(object).Assembly
        || DotnetRuntime.Has(assembly.GetName().Name!);

    private OrderedDictionary<string, string> HashesOf(List<CodeUnit> units)
    {
        OrderedDictionary<string, string> hashes = [];
        foreach (var unit in units.Where(unit => dataMovers.All(mover => mover.Name != unit.Name)))
        {
            hashes[unit.Name] = unit.Hash;
        }

        return hashes;
    }

    private CodeGraph? Graph()
    {
        if (!isRead)
        {
            graph = ReadUnits() is { } units ? new CodeGraph(units) : null;
            isRead = true;
        }

        return graph;
    }

    /// <summary>Null if an assembly cannot be read, or if names do not tell the units apart.</summary>
    private List<CodeUnit>? ReadUnits()
    {
        List<CodeUnit> all = [];
        foreach (var file in files.Concat(dataMovers))
        {
            if (UnitsOf(file) is not { } units)
            {
                return null;
            }

            all.AddRange(units);
        }

        var hasNamesakes = files.DistinctBy(file => file.Name).Count() < files.Count;
        return hasNamesakes || all.DistinctBy(unit => unit.Name).Count() < all.Count ? null : all;
    }

    private IEnumerable<CodeUnit>? UnitsOf(AssemblyFile file)
    {
        if (dataMovers.Contains(file))
        {
            return memo.UnitsOf(file, byType: false)?.Select(unit => unit with { Traits = UnitTraits.None });
        }

        if (file.IsKdmas || named.Contains(file.Assembly))
        {
            return memo.UnitsOf(file, byType: true);
        }

        // Kdma's own steps use libraries for mathematics and drawing, which look up none of their callers' types.
        var isKdmasChoice = files.Where(each => named.Contains(each.Assembly)).All(each => each.IsKdmas);
        var library = memo.UnitsOf(file, byType: false);
        return isKdmasChoice ? library?.Select(unit => unit with { Traits = UnitTraits.HoldsState }) : library;
    }
}
