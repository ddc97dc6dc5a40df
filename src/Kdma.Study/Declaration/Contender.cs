using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>An algorithm as <c>pipeline.yaml</c> declares it.</summary>
/// <param name="Own">The parameters that its entry sets. They win over the study's shared ones.</param>
/// <param name="Switching">Null to follow the study's model.</param>
internal sealed record Contender(Entrant Entrant, Type Type, Mapping Own, bool? Switching)
{
    private static readonly string[] EntryKeys = ["name", "title", "switching", "reference"];

    public string Label => Entrant.Label;

    public static Contender Read(string name, Mapping entry, OutsideAlgorithms outside)
    {
        var type = entry["assembly"] is { } assembly
            ? outside.Find(assembly, entry.Required("type"))
            : AlgorithmCatalog.Create((entry["type"] ?? entry.Required("name")).AsOneOf(AlgorithmCatalog.Names, "algorithm")).GetType();
        entry.Allow([.. EntryKeys, "type", "assembly", .. Parameters.Names(type)]);
        return new Contender(new Entrant(name, AlgorithmCatalog.TitleOf(name)), type, entry.Only([]), null).With(entry.Without("type", "assembly"));
    }

    /// <summary>The same algorithm under another name.</summary>
    public Contender Renamed(string name) => this with { Entrant = new Entrant(name, name) };

    /// <summary>Takes over what an entry sets, after checking it.</summary>
    public Contender With(Mapping entry)
    {
        var parameters = entry.Allow([.. EntryKeys, .. Parameters.Names(Type)]).Without(EntryKeys);
        Parameters.Bind(Type, parameters);
        return this with
        {
            Entrant = Entrant with { Title = entry["title"]?.AsText() ?? Entrant.Title, InReference = entry["reference"]?.AsBool() ?? Entrant.InReference },
            Own = Own.With(parameters),
            Switching = entry["switching"]?.AsBool() ?? Switching,
        };
    }

    public IAlgorithm Build(Mapping shared) => Parameters.Bind(Type, shared.Only(Parameters.Names(Type)).With(Own));
}
