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

    /// <summary>The steps of a stage made of experiments: the runs, their indicators, and the stage's three tables.</summary>
    public static IReadOnlyList<Step> Plan(Planning planning, Stage stage, params IEnumerable<Experiment> experiments)
    {
        List<Step> runs = [], measures = [];
        List<FrontSource> sources = [];
        foreach (var experiment in experiments)
        {
            var prefix = experiment.Name == stage.Name ? "" : $"{experiment.Reading}/{experiment.Name}/";
            var (configurations, awaited) = experiment.Configure(planning);
            Entrant[] entrants = [.. experiment.Contenders.Select(contender => contender.Entrant)];
            foreach (var instances in planning.Classes)
            {
                List<Link> inputs = [];
                foreach (var (label, configuration) in entrants.Select(entrant => entrant.Label).Zip(configurations))
                {
                    var name = $"{prefix}{instances.Name}/{label}";
                    var step = new Step(stage.Name, name, configuration, [instances.Step.Output("instances"), .. awaited is null ? [] : new[] { awaited }])
                    {
                        Cost = Cost(configuration, instances),
                        Provisional = awaited is not null,
                    };
                    runs.Add(step);
                    sources.Add(new FrontSource(name, experiment.Name, experiment.Reading, instances.Name, label));
                    inputs.AddRange(step.Output("fronts", $"{label}/fronts"), step.Output("runs", $"{label}/runs"));
                }

                measures.Add(new Step(stage.Name, $"{prefix}{instances.Name} indicators", new MeasureClass(experiment.Name, experiment.Reading, instances.Name, entrants), inputs));
            }
        }

        return
        [
            .. runs,
            .. measures,
            new Step(stage.Name, "all fronts", new GatherFronts(stage.Name, sources), runs.Zip(sources, (step, source) => step.Output("fronts", source.Input))),
            new Step(stage.Name, "all runs", new GatherRuns(stage.Name), measures.Select(step => step.Output("runs", step.Id))),
        ];
    }

    // Measured: about 150 ns an evaluation, and a little more for each operation of the schedule.
    private static double Cost(RunAlgorithm runs, InstanceClass instances) =>
        (double)Math.Min(instances.Count, runs.FirstInstances ?? int.MaxValue) * runs.Runs * runs.Evaluations * (150 + (instances.Jobs * instances.Machines / 15.0)) / 1e9;

    private (RunAlgorithm[] Configurations, Link? Awaited) Configure(Planning planning)
    {
        var (winners, awaited) = Settings.Calibrated ? planning.Winners() : (Settings.Published, null);
        var shared = Settings.Published.With(winners);
        RunAlgorithm Configuration(Contender contender) => new(
            contender.Build(shared), Settings.Rules with { Switching = contender.Switching ?? Settings.Rules.Switching }, Settings.Evaluations, Settings.Runs, Settings.Seed)
        {
            KeepSchedules = KeepSchedules,
            FirstInstances = FirstInstances,
        };
        return ([.. Contenders.Select(Configuration)], awaited);
    }
}
