using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>Contenders that run on every class and are measured against one reference front per instance.</summary>
/// <param name="Name">Such as calibration, ablation or comparison.</param>
internal sealed record Experiment(string Name, Settings Settings, IReadOnlyList<Contender> Contenders)
{
    public const string DefaultReading = "default";

    public static IReadOnlyList<string> Keys { get; } = [.. Budget.Keys, "runs"];

    /// <summary>The reading of the paper that it runs under.</summary>
    public string Reading { get; init; } = DefaultReading;

    public bool KeepSchedules { get; init; } = true;

    /// <summary>How many instances of each class it runs on; null for all.</summary>
    public int? FirstInstances { get; init; }

    /// <summary>How much of its budget each run gets.</summary>
    public decimal BudgetShare { get; init; } = 1;

    /// <summary>A contender's runs in this experiment, without their budget.</summary>
    public RunAlgorithm RunsOf(Contender contender, IAlgorithm algorithm) =>
        new(algorithm, contender.RulesUnder(Settings), RunAlgorithm.NoLimit, Settings.Runs, Settings.Seed)
        {
            KeepSchedules = KeepSchedules,
            FirstInstances = FirstInstances,
            WarmUp = null,
        };

    /// <summary>
    /// The steps of a stage made of experiments: the runs, their indicators, and the stage's tables. The last step
    /// writes the means.
    /// </summary>
    public static IReadOnlyList<Step> Plan(Planning planning, Stage stage, params IEnumerable<Experiment> experiments)
    {
        var planned = PlannedRuns.Of(planning, stage, experiments);
        var contests = planned.Runs.GroupBy(run => (run.Source.Experiment, run.Source.Reading, run.Source.Class));
        Step[] measures = [.. contests.Select(contest => MeasureStep(stage, [.. contest]))];

        FrontSource[] sources = [.. planned.Runs.Select(run => run.Source)];
        var allFronts = planned.Runs.Select(run => run.Step.Output(StepTables.Fronts, run.Source.Input));
        var allRuns = measures.Select(step => step.Output(StepTables.Runs, step.Id));
        return
        [
            .. planned.Runs.Select(run => run.Step),
            .. measures,
            .. planned.Records,
            new Step(stage.Name, "all fronts", new GatherFronts(stage.Name, sources), allFronts),
            new Step(stage.Name, "all runs", new GatherRuns(stage.Name), allRuns),
        ];
    }

    /// <summary>The indicators of one experiment's runs on one class.</summary>
    private static Step MeasureStep(Stage stage, PlannedRun[] runs)
    {
        List<Link> inputs = [];
        foreach (var (step, _, entrant) in runs)
        {
            inputs.Add(step.Output(StepTables.Fronts, $"{entrant.Label}/{StepTables.Fronts}"));
            inputs.Add(step.Output(StepTables.Runs, $"{entrant.Label}/{StepTables.Runs}"));
        }

        var source = runs[0].Source;
        var measure = new MeasureClass(
            source.Experiment,
            source.Reading,
            source.Class,
            [.. runs.Select(run => run.Entrant)]
        );
        var prefix = PlannedRuns.StepPrefix(stage, source.Experiment, source.Reading);
        return new Step(stage.Name, $"{prefix}{source.Class} indicators", measure, inputs);
    }
}
