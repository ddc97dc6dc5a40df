using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>An algorithm as <c>pipeline.yaml</c> declares it.</summary>
/// <param name="Own">The parameters that its entry sets. They win over the study's shared ones.</param>
/// <param name="Switching">Null to follow the study's model.</param>
internal sealed record Contender(Entrant Entrant, AlgorithmSource Source, Mapping Own, bool? Switching)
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

    public bool IsImported => Source is ImportSource;

    /// <summary>
    /// The keys of an entry that are no parameters. A class with a parameter named inputs, evaluations or time-limit
    /// keeps it.
    /// </summary>
    public string[] EntryKeys => [.. CommonKeys, .. YieldingKeys.Except(Source.ParameterNames ?? []), .. Source.Keys];

    public static Contender Read(string name, Mapping entry, OutsideAlgorithms outside)
    {
        var entrant = new Entrant(name, AlgorithmCatalog.TitleOf(name));
        var plain = new Contender(entrant, AlgorithmSource.Read(entry, outside), entry.Emptied(), Switching: null);
        plain.Allow(entry, AlgorithmSource.ChoosingKeys);
        return plain.With(entry.Without(ClassSource.TypeKey, ClassSource.AssemblyKey));
    }

    /// <summary>The same algorithm under another name.</summary>
    public Contender Renamed(string name) => this with { Entrant = new Entrant(name, name) };

    /// <summary>Takes over what an entry sets, after checking it. Its inputs are added to those so far.</summary>
    public Contender With(Mapping entry)
    {
        Allow(entry);
        var settings = entry.Only(EntryKeys);
        var parameters = entry.Without(EntryKeys);
        Source.Check(parameters);

        var entrant = Entrant with
        {
            Title = settings["title"]?.AsText() ?? Entrant.Title,
            InReference = settings["reference"]?.AsBool() ?? Entrant.InReference,
        };
        return this with
        {
            Entrant = entrant,
            Source = Source.With(settings),
            Own = Own.With(parameters),
            Switching = settings["switching"]?.AsBool() ?? Switching,
            OwnBudget = Budget.Read(settings) ?? OwnBudget,
            Inputs = [.. Inputs, .. settings[InputsKey]?.AsList() ?? []],
        };
    }

    public CarbonRules RulesUnder(Settings settings) =>
        settings.Rules with
        {
            Switching = Switching ?? settings.Rules.Switching,
        };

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

        if (calibrated.Source is not ClassSource { IsOfThePaper: true } theirs || Source is not ClassSource own)
        {
            return winners.Emptied();
        }

        return own.Type == theirs.Type ? winners : winners.Only(Parameters.Shared.Intersect(own.ParameterNames));
    }

    private void Allow(Mapping entry, params IEnumerable<string> otherKeys)
    {
        if (Source.ParameterNames is { } parameters)
        {
            entry.Allow([.. EntryKeys.Union(otherKeys), .. parameters]);
        }
    }
}
