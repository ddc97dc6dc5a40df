using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Contenders that run on every class and are measured against one reference front per instance.</summary>
/// <param name="Name">Such as calibration, ablation or comparison.</param>
internal sealed record Experiment(string Name, Settings Settings, IReadOnlyList<Contender> Contenders)
{
    public const string DefaultReading = "default";

    // Measured: about 150 ns an evaluation, and a little more for each operation of the schedule.
    private const double NanosecondsPerEvaluation = 150;
    private const double OperationsPerNanosecond = 15;

    public static IReadOnlyList<string> Keys { get; } = ["evaluations", "runs"];

    /// <summary>The reading of the paper that it runs under.</summary>
    public string Reading { get; init; } = DefaultReading;

    public bool KeepSchedules { get; init; } = true;

    /// <summary>How many instances of each class it runs on; null for all.</summary>
    public int? FirstInstances { get; init; }

    /// <summary>
    /// The steps of a stage made of experiments: the runs, their indicators, and the stage's tables. The last step
    /// writes the means.
    /// </summary>
    public static IReadOnlyList<Step> Plan(Planning planning, Stage stage, params IEnumerable<Experiment> experiments)
    {
        List<Configuration> configured = [];
        List<Step> runs = [];
        List<Step> measures = [];
        List<FrontSource> sources = [];
        foreach (var experiment in experiments)
        {
            var configurations = Configuration.AllOf(experiment, planning);
            configured.AddRange(configurations);
            foreach (var instances in planning.Classes)
            {
                Step[] steps = [.. configurations.Select(each => experiment.RunStep(stage, instances, each))];
                runs.AddRange(steps);
                measures.Add(experiment.MeasureStep(stage, instances, steps));
                sources.AddRange(experiment.Contenders.Select(each => experiment.SourceOf(stage, instances, each)));
            }
        }

        Step[] parameterList = stage.Kind.InReproduce ? [ParametersStep(planning, stage, configured)] : [];
        var allFronts = runs.Zip(sources, (step, source) => step.Output(StepTables.Fronts, source.Input));
        var allRuns = measures.Select(step => step.Output(StepTables.Runs, step.Id));
        return
        [
            .. runs,
            .. measures,
            .. parameterList,
            new Step(stage.Name, "all fronts", new GatherFronts(stage.Name, sources), allFronts),
            new Step(stage.Name, "all runs", new GatherRuns(stage.Name), allRuns),
        ];
    }

    private static Step ParametersStep(Planning planning, Stage stage, List<Configuration> configured)
    {
        var rows = configured.SelectMany(configuration => configuration.Rows(stage.Name, planning.Inputs));
        var awaited = configured.Find(configuration => configuration.Awaited is not null)?.Awaited;
        return ParameterList.Step(stage.Name, [.. rows], awaited);
    }

    private static double Cost(RunAlgorithm runs, InstanceClass instances)
    {
        double count = Math.Min(instances.Count, runs.FirstInstances ?? int.MaxValue);
        var nanoseconds = NanosecondsPerEvaluation + (instances.Jobs * instances.Machines / OperationsPerNanosecond);
        return count * runs.Runs * runs.Evaluations * nanoseconds / 1e9;
    }

    private Step RunStep(Stage stage, InstanceClass instances, Configuration configuration)
    {
        var name = SourceOf(stage, instances, configuration.Contender).Input;
        Link?[] inputs = [instances.Step.Output(StepTables.Instances), .. configuration.Inputs, configuration.Awaited];
        return new Step(stage.Name, name, configuration.Runs, inputs.OfType<Link>())
        {
            Cost = Cost(configuration.Runs, instances),
            Provisional = configuration.Awaited is not null,
        };
    }

    private Step MeasureStep(Stage stage, InstanceClass instances, Step[] runs)
    {
        List<Link> inputs = [];
        foreach (var (contender, step) in Contenders.Zip(runs))
        {
            inputs.Add(step.Output(StepTables.Fronts, $"{contender.Label}/{StepTables.Fronts}"));
            inputs.Add(step.Output(StepTables.Runs, $"{contender.Label}/{StepTables.Runs}"));
        }

        var measure = new MeasureClass(Name, Reading, instances.Name, [.. Contenders.Select(each => each.Entrant)]);
        return new Step(stage.Name, $"{StepPrefix(stage)}{instances.Name} indicators", measure, inputs);
    }

    private FrontSource SourceOf(Stage stage, InstanceClass instances, Contender contender) =>
        new($"{StepPrefix(stage)}{instances.Name}/{contender.Label}", Name, Reading, instances.Name, contender.Label);

    // A stage of several experiments needs it to keep their steps apart.
    private string StepPrefix(Stage stage) => Name == stage.Name ? "" : $"{Reading}/{Name}/";
}
