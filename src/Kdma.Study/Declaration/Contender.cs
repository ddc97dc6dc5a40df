using System.Runtime.Loader;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>An algorithm as <c>pipeline.yaml</c> declares it.</summary>
/// <param name="Own">The parameters that its entry sets. They win over the study's shared ones.</param>
/// <param name="Switching">Null to follow the study's model.</param>
internal sealed record Contender(Entrant Entrant, Type Type, Mapping Own, bool? Switching)
{
    private const string InputsKey = "inputs";

    private static readonly string[] CommonKeys = ["name", "title", "switching", "reference"];
    private static readonly string[] YieldingKeys = [InputsKey, .. Budget.Keys];

    public string Label => Entrant.Label;

    /// <summary>Whether it is the algorithm under test, or a variant of it.</summary>
    public bool IsTested { get; init; }

    /// <summary>Globs of the files that its results depend on.</summary>
    public IReadOnlyList<Node> Inputs { get; init; } = [];

    /// <summary>Null to follow the study's budget.</summary>
    public Budget? OwnBudget { get; init; }

    /// <summary>Its variants and calibration settings share it, since they run the same code.</summary>
    public WarmUp WarmUp { get; } = new();

    /// <summary>Null for a built-in algorithm.</summary>
    public AlgorithmLoadContext? Outside => AssemblyLoadContext.GetLoadContext(Type.Assembly) as AlgorithmLoadContext;

    public bool IsOfThePaper => Type.Assembly == typeof(KdmaAlgorithm).Assembly;

    private string[] ParameterNames => Parameters.Names(Type);

    /// <summary>
    /// The keys of an entry that are no parameters. An algorithm with a parameter named inputs, evaluations or
    /// time-limit keeps it.
    /// </summary>
    private string[] EntryKeys => [.. CommonKeys, .. YieldingKeys.Except(ParameterNames)];

    public static Contender Read(string name, Mapping entry, OutsideAlgorithms outside)
    {
        var type = entry["assembly"] is { } assembly ? outside.Find(assembly, entry.Required("type")) : BuiltIn(entry);
        var entrant = new Entrant(name, AlgorithmCatalog.TitleOf(name));
        var plain = new Contender(entrant, type, entry.Emptied(), Switching: null);
        entry.Allow([.. plain.EntryKeys, "type", "assembly", .. plain.ParameterNames]);
        return plain.With(entry.Without("type", "assembly"));
    }

    /// <summary>The same algorithm under another name.</summary>
    public Contender Renamed(string name) => this with { Entrant = new Entrant(name, name) };

    /// <summary>Takes over what an entry sets, after checking it. Its inputs are added to those so far.</summary>
    public Contender With(Mapping entry)
    {
        entry.Allow([.. EntryKeys, .. ParameterNames]);
        var parameters = entry.Without(EntryKeys);
        Parameters.Check(Type, parameters);

        var entrant = Entrant with
        {
            Title = entry["title"]?.AsText() ?? Entrant.Title,
            InReference = entry["reference"]?.AsBool() ?? Entrant.InReference,
        };
        var switching = entry["switching"]?.AsBool() ?? Switching;
        var addedInputs = entry.Only(EntryKeys)[InputsKey]?.AsList() ?? [];
        return this with
        {
            Entrant = entrant,
            Own = Own.With(parameters),
            Switching = switching,
            OwnBudget = Budget.Read(entry.Only(EntryKeys)) ?? OwnBudget,
            Inputs = [.. Inputs, .. addedInputs],
        };
    }

    /// <summary>
    /// Those of the calibration's winners that apply to this algorithm. A parameter of the same name need not mean the
    /// same thing, so they pass to others only from one of the paper's four, and only where the meaning is shared.
    /// </summary>
    public Mapping ShareOf(Mapping winners, Contender calibrated)
    {
        if (IsTested)
        {
            return winners;
        }

        if (!calibrated.IsOfThePaper)
        {
            return winners.Emptied();
        }

        return Type == calibrated.Type ? winners : winners.Only(Parameters.Shared.Intersect(ParameterNames));
    }

    /// <summary>A new object with the entry's own values, and the study's where it sets none.</summary>
    public IAlgorithm Build(Mapping shared) => Parameters.Bind(Type, shared.Only(ParameterNames).With(Own));

    private static Type BuiltIn(Mapping entry)
    {
        var name = entry["type"] ?? entry.Required("name");
        return AlgorithmCatalog.Create(name.AsOneOf(AlgorithmCatalog.Names, "algorithm")).GetType();
    }
}
