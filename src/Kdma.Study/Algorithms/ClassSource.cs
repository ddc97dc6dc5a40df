using System.Runtime.Loader;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>A built-in algorithm, or a class in a researcher's assembly.</summary>
internal sealed record ClassSource(Type Type) : AlgorithmSource
{
    public const string TypeKey = "type";
    public const string AssemblyKey = "assembly";

    /// <summary>Its variants and calibration settings share it, since they run the same code.</summary>
    private readonly WarmUp warmUp = new();

    public override string Name => Outside is null ? AlgorithmCatalog.NameOf(Type) : Type.FullName!;

    public override IReadOnlyList<string> ParameterNames => Parameters.Names(Type);

    /// <summary>Null for a built-in algorithm.</summary>
    public AlgorithmLoadContext? Outside => AssemblyLoadContext.GetLoadContext(Type.Assembly) as AlgorithmLoadContext;

    public bool IsOfThePaper => Type.Assembly == typeof(KdmaAlgorithm).Assembly;

    public static ClassSource BuiltIn(Mapping entry)
    {
        var name = entry[TypeKey] ?? entry.Required("name");
        return new ClassSource(AlgorithmCatalog.Create(name.AsOneOf(AlgorithmCatalog.Names, "algorithm")).GetType());
    }

    public override void Check(Mapping parameters) => Parameters.Check(Type, parameters);

    public override PreparedAlgorithm Prepare(
        Contender contender,
        Experiment experiment,
        Mapping winners,
        Planning planning
    )
    {
        var values = experiment.Settings.Published.With(winners).Only(ParameterNames).With(contender.Own);
        IAlgorithm Build() => Parameters.Bind(Type, values);

        // The built-in algorithms are immutable, but an outside one may keep state in its fields.
        var runs = experiment.RunsOf(contender, Build()) with
        {
            WarmUp = warmUp,
            Create = Outside is null ? null : Build,
        };

        var inputs = planning.Inputs;
        var dataPaths = inputs.Matches(contender.Inputs);
        if (Outside is not null)
        {
            planning.NoteOnce(Outside.Warnings);
            planning.NoteOnce(inputs.Undeclared(contender.Label, runs.ParameterValues, dataPaths));
        }

        var dataFiles = inputs.DataFiles(dataPaths);
        var own = runs.ParameterValues.Select(each => new ShownSetting(ParameterRow.NameOfOwn(each.Key), each.Value));
        var libraries = inputs.Libraries(Type.Assembly.Location, Outside?.Libraries ?? []);
        return new PreparedAlgorithm(
            runs,
            [.. own, .. Shown(dataFiles)],
            [.. AlgorithmInputs.Links(dataFiles), .. libraries],
            dataPaths.Concat(Outside?.Files ?? [])
        );
    }
}
