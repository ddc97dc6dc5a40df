using System.Globalization;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One class of instances, or one user file, and the step that makes it.</summary>
internal sealed record InstanceClass(string Name, int Factories, int Jobs, int Machines, int Count, Step Step)
{
    /// <summary>What it was made from, for the table of the parameters that ran.</summary>
    public IReadOnlyList<(string Key, string Value)> Parameters { get; init; } = [];
}

/// <summary>Expands stages into steps, each stage once, and gives a stage what the earlier ones made.</summary>
/// <param name="stored">With <c>--from-results</c>, the published results that stand in for a stage.</param>
internal sealed class Planning(
    StudyDefinition study,
    Resolver resolver,
    Action<string> note,
    Func<Stage, IEnumerable<Blob>>? stored = null
)
{
    private readonly Dictionary<Stage, IReadOnlyList<Step>> planned = [];
    private readonly List<Contender> contenders = [];
    private readonly HashSet<string> noted = [];

    public StudyDefinition Study => study;

    /// <summary>The grid's classes, then the user's files. The instances stage fills it.</summary>
    public List<InstanceClass> Classes { get; } = [];

    /// <summary>The user's instance files, as full paths.</summary>
    public List<string> UserFiles { get; } = [];

    /// <summary>What the planned stages' outside algorithms are made of and read, as full paths.</summary>
    public IEnumerable<string> AlgorithmFiles =>
        contenders
            .SelectMany(contender => Inputs.DataPaths(contender).Concat(contender.Outside?.Files ?? []))
            .Distinct()
            .Order(StringComparer.Ordinal);

    /// <summary>Whether an algorithm of a planned stage reads files of its own.</summary>
    public bool ReadsDataFiles => contenders.Exists(contender => contender.Inputs.Count > 0);

    public AlgorithmInputs Inputs { get; } = new(study.Settings.Folder);

    public Action<string> Note => note;

    /// <summary>For what holds of an algorithm in every stage that runs it.</summary>
    public void NoteOnce(string text)
    {
        if (noted.Add(text))
        {
            note(text);
        }
    }

    /// <summary>Records that a planned stage runs this algorithm.</summary>
    public void Use(Contender contender) => contenders.Add(contender);

    public bool IsStored(Stage stage) => stored is not null && !stage.Kind.Derived;

    public IReadOnlyList<Step> StepsOf(Stage stage)
    {
        if (!planned.TryGetValue(stage, out var steps))
        {
            stage.Needs.ToList().ForEach(need => StepsOf(need));
            steps = planned[stage] = IsStored(stage) ? [] : [.. stage.Body.Plan(this, stage)];
        }

        return steps;
    }

    /// <summary>The small results of every stage that this one needs, in one order whether they are cached or stored.</summary>
    public IEnumerable<Link> SummariesFor(Stage stage)
    {
        var needs = stage.WithNeeds().SkipLast(1).ToLookup(IsStored);
        var files = needs[true].SelectMany(need => stored!(need)).ToLookup(blob => blob.Name);
        Step[] steps =
        [
            .. needs[false]
                .SelectMany(StepsOf)
                .Where(step => step.Computation is not (RunAlgorithm or MeasureClass or GenerateInstances)),
        ];
        return ResultFiles.Summaries.SelectMany(name =>
            files[name].Select(Link.To).Concat(steps.Select(step => step.Outputs(output => output == name)))
        );
    }

    /// <summary>The calibration's winners, as parameters. Until it has run, there are none, and a link to wait for.</summary>
    public (Mapping Values, Link? Awaited) Winners()
    {
        var effects = StepsOf(study.Find(StageKinds.Calibration)!).Single(step => step.Computation is MeasureEffects);
        var place = study.Settings.Published;
        Scalar Word(string key, string text) => new(place.File, place.Line, place.Column, key, text, IsEmpty: false);
        return resolver.OutputsOf(effects) is [var table]
            ? (
                new Mapping(
                    place,
                    table
                        .AsInput()
                        .Rows<EffectRow>()
                        .Where(row => row.Best)
                        .Select(row =>
                            (
                                Word(row.Factor, row.Factor),
                                (Node)Word(row.Factor, row.Value.ToString(CultureInfo.InvariantCulture))
                            )
                        )
                ),
                null
            )
            : (place.Only([]), effects.Outputs(_ => false));
    }
}
