using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Contenders that run on every class and are measured against one reference front per instance.</summary>
/// <param name="Name">Such as calibration, ablation or comparison.</param>
internal sealed record Experiment(string Name, Settings Settings, IReadOnlyList<Contender> Contenders)
{
    public const string DefaultReading = "default";

    public static IReadOnlyList<string> Keys { get; } = ["evaluations", "runs"];

    public string Reading { get; init; } = DefaultReading;

    public bool KeepSchedules { get; init; } = true;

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

        var allFronts = runs.Zip(sources, (step, source) => step.Output("fronts", source.Input));
        var allRuns = measures.Select(step => step.Output("runs", step.Id));
        return
        [
            .. runs,
            .. measures,
            .. stage.Kind.InReproduce ? [ParametersStep(planning, stage, configured)] : Array.Empty<Step>(),
            new Step(stage.Name, "all fronts", new GatherFronts(stage.Name, sources), allFronts),
            new Step(stage.Name, "all runs", new GatherRuns(stage.Name), allRuns),
        ];
    }

    private static Step ParametersStep(Planning planning, Stage stage, List<Configuration> configured)
    {
        var rows = configured.SelectMany(configuration => configuration.Rows(stage.Name, planning.Inputs));
        var awaited = configured
            .Select(configuration => configuration.Awaited)
            .FirstOrDefault(link => link is not null);
        return ParameterList.Step(stage.Name, [.. rows], awaited);
    }

    // Measured: about 150 ns an evaluation, and a little more for each operation of the schedule.
    private static double Cost(RunAlgorithm runs, InstanceClass instances)
    {
        double count = Math.Min(instances.Count, runs.FirstInstances ?? int.MaxValue);
        var nanoseconds = 150 + (instances.Jobs * instances.Machines / 15.0);
        return count * runs.Runs * runs.Evaluations * nanoseconds / 1e9;
    }

    private Step RunStep(Stage stage, InstanceClass instances, Configuration configuration)
    {
        var name = SourceOf(stage, instances, configuration.Contender).Input;
        Link?[] inputs = [instances.Step.Output("instances"), .. configuration.Inputs, configuration.Awaited];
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
            inputs.Add(step.Output("fronts", $"{contender.Label}/fronts"));
            inputs.Add(step.Output("runs", $"{contender.Label}/runs"));
        }

        var measure = new MeasureClass(Name, Reading, instances.Name, [.. Contenders.Select(each => each.Entrant)]);
        return new Step(stage.Name, $"{StepPrefix(stage)}{instances.Name} indicators", measure, inputs);
    }

    private FrontSource SourceOf(Stage stage, InstanceClass instances, Contender contender) =>
        new($"{StepPrefix(stage)}{instances.Name}/{contender.Label}", Name, Reading, instances.Name, contender.Label);

    private string StepPrefix(Stage stage) => Name == stage.Name ? "" : $"{Reading}/{Name}/";
}
