using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Outside;
using Kdma.Pipeline;

namespace Kdma.Study;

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
    private readonly List<Configuration> configurations = [];
    private readonly HashSet<string> noted = [];

    public StudyDefinition Study => study;

    /// <summary>The grid's classes, then the user's files. The instances stage fills it.</summary>
    public List<InstanceClass> Classes { get; } = [];

    /// <summary>The user's instance files, as full paths.</summary>
    public List<string> UserFiles { get; } = [];

    /// <summary>What the planned stages' outside algorithms are made of and read, as full paths.</summary>
    public IEnumerable<string> AlgorithmFiles =>
        configurations
            .SelectMany(configuration => configuration.Algorithm.Files)
            .Distinct()
            .Order(StringComparer.Ordinal);

    /// <summary>Whether an algorithm of a planned stage reads files of its own.</summary>
    public bool ReadsDataFiles => configurations.Exists(configuration => configuration.Contender.Inputs.Count > 0);

    /// <summary>The other programs that the planned stages start.</summary>
    public IEnumerable<CommandAlgorithm> Commands =>
        configurations.Select(configuration => configuration.Algorithm.Runs.Algorithm).OfType<CommandAlgorithm>();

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

    public void NoteOnce(IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            NoteOnce(text);
        }
    }

    /// <summary>Records that a planned stage runs this algorithm.</summary>
    public void Use(Configuration configuration) => configurations.Add(configuration);

    public bool IsStored(Stage stage) => stored is not null && !stage.Kind.Derived;

    public IReadOnlyList<Step> StepsOf(Stage stage)
    {
        if (planned.TryGetValue(stage, out var known))
        {
            return known;
        }

        // A stage's plan builds on those of the stages that it needs, such as on the classes of instances.
        foreach (var need in stage.Needs)
        {
            StepsOf(need);
        }

        IReadOnlyList<Step> steps = IsStored(stage) ? [] : [.. stage.Body.Plan(this, stage)];
        planned[stage] = steps;
        return steps;
    }

    /// <summary>
    /// The small results of every stage that this one needs, in one order whether they are cached or stored.
    /// </summary>
    public IEnumerable<Link> SummariesFor(Stage stage)
    {
        var storedNeeds = stage.AllNeeds().Where(IsStored);
        var storedFiles = storedNeeds.SelectMany(need => stored!(need)).ToLookup(blob => blob.Name);
        var computedNeeds = stage.AllNeeds().Where(need => !IsStored(need));
        Step[] steps = [.. computedNeeds.SelectMany(StepsOf).Where(MayWriteSummary)];

        List<Link> links = [];
        foreach (var name in ResultFiles.Summaries)
        {
            links.AddRange(storedFiles[name].Select(Link.To));
            links.AddRange(steps.Select(step => step.Outputs(output => output == name)));
        }

        return links;
    }

    /// <summary>The calibration's winners. Until it has run, there are none, and a link to wait for.</summary>
    public CalibrationWinners Winners()
    {
        var calibration = study.Find(StageKinds.Calibration)!;
        var effects = StepsOf(calibration).Single(step => step.Computation is MeasureEffects);
        return resolver.OutputsOf(effects) is { } tables
            ? CalibrationWinners.Read(tables, study.Settings)
            : CalibrationWinners.Awaiting(effects, study.Settings);
    }

    private static bool MayWriteSummary(Step step) =>
        step.Computation is not (RunAlgorithm or MeasureClass or GenerateInstances);
}
