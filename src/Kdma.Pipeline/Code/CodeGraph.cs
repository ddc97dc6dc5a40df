namespace Kdma.Pipeline;

/// <summary>Who uses whom among the units of some assemblies.</summary>
internal sealed class CodeGraph
{
    private readonly Dictionary<string, CodeUnit> units;
    private readonly HashSet<string> assemblies;
    private readonly ILookup<string?, string> byTypeName;
    private readonly ILookup<string, string> reflectingByAssembly;
    private readonly Dictionary<string, List<string>> used = [];
    private readonly Dictionary<string, List<string>> users = [];

    public CodeGraph(IReadOnlyList<CodeUnit> all)
    {
        units = all.ToDictionary(unit => unit.Name);
        assemblies = [.. units.Keys.Select(CodeUnit.AssemblyOf)];
        byTypeName = units.Keys.ToLookup(CodeUnit.TypeOf);
        reflectingByAssembly = NamesWith(UnitTraits.Reflects).ToLookup(CodeUnit.AssemblyOf);
        foreach (var unit in all)
        {
            used[unit.Name] = [.. unit.Uses.SelectMany(Resolve)];
            foreach (var name in used[unit.Name])
            {
                users.TryAdd(name, []);
                users[name].Add(unit.Name);
            }
        }
    }

    /// <summary>
    /// All that can decide what these types do, or null if that cannot be told. That is what they use, directly or
    /// not, and whatever can change static state that any of it reads.
    /// </summary>
    public List<CodeUnit>? Reach(IEnumerable<string> types)
    {
        var modules = byTypeName[CodeUnit.ModuleType];
        var processWide = NamesWith(UnitTraits.AffectsProcess);
        Stack<string> pending = new([.. types.SelectMany(Resolve), .. modules, .. processWide]);
        HashSet<string> writers = [];
        Dictionary<string, CodeUnit> reached = [];
        while (pending.TryPop(out var name))
        {
            if (!units.TryGetValue(name, out var unit) || unit.Has(UnitTraits.Reflects))
            {
                return null;
            }

            if (!reached.TryAdd(name, unit))
            {
                continue;
            }

            used[name].ForEach(pending.Push);
            if (unit.Has(UnitTraits.HoldsState | UnitTraits.AffectsProcess))
            {
                NewWriters(name, writers).ForEach(pending.Push);
            }
        }

        return [.. reached.Values];
    }

    private IEnumerable<string> NamesWith(UnitTraits trait) =>
        units.Values.Where(unit => unit.Has(trait)).Select(unit => unit.Name);

    /// <summary>Those that can reach a unit and are not yet known to write.</summary>
    private List<string> NewWriters(string stateful, HashSet<string> known)
    {
        List<string> writers = [];
        Stack<string> pending = new([stateful]);
        while (pending.TryPop(out var name))
        {
            if (known.Add(name))
            {
                writers.Add(name);
                users.GetValueOrDefault(name)?.ForEach(pending.Push);

                // Reflection could find it without naming it.
                reflectingByAssembly[CodeUnit.AssemblyOf(name)].ToList().ForEach(pending.Push);
            }
        }

        return writers;
    }

    /// <summary>The units that a use stands for. A type that its assembly lacks stays as a name without one.</summary>
    private IEnumerable<string> Resolve(string use)
    {
        var assembly = CodeUnit.AssemblyOf(use);
        var isLibrary = units.ContainsKey(assembly);
        if (assembly == use)
        {
            return isLibrary ? byTypeName[use].Append(use) : byTypeName[use];
        }

        if (isLibrary)
        {
            return [assembly];
        }

        return assemblies.Contains(assembly) ? [use] : [];
    }
}
