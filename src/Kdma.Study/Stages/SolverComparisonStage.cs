using Kdma.Analysis;
using Kdma.Benchmarks;
using Kdma.Experiments;
using Kdma.Greedy;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The algorithm under test against variants of the iterated greedy solver, with reference fronts of their own.
/// </summary>
internal static class SolverComparisonStage
{
    public static StageKind Kind { get; } =
        new(StageKinds.SolverComparison, "Compares the iterated greedy solver with the algorithm under test", Read)
        {
            Keys = ["variants", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
            InReproduce = false,
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var entrant = new Entrant("greedy", "greedy");
        var greedy = new Contender(entrant, new ClassSource(typeof(IteratedGreedy)), entry.Emptied(), Switching: null);
        var variants = Labels
            .Named(entry.Required("variants"), settings.Tested.Label)
            .Select(variant => greedy.Renamed(variant.Name).With(variant.Entry));

        // Retimed schedules carry a start for every operation, which would come to gigabytes. A run's seed brings them
        // back.
        var experiment = new Experiment(Kind.Name, settings.With(entry), [settings.Tested, .. variants])
        {
            KeepSchedules = false,
        };
        return new StageBody((planning, stage) => Plan(planning, stage, experiment))
        {
            TakesWinners = settings.Calibrated,
        };
    }

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, Experiment experiment)
    {
        var steps = Experiment.Plan(planning, stage, experiment);
        var allRuns = steps.Single(step => step.Computation is GatherRuns);
        var means = allRuns.Output($"results/{stage.Name}-means.parquet", StepTables.Means);
        var tabulate = new TabulateHypervolume(stage.Name, RunAlgorithm.NoLimit)
        {
            Budget = CaptionOfBudgets(experiment),
        };
        return [.. steps, new Step(stage.Name, "tables", tabulate, means)];
    }

    private static string CaptionOfBudgets(Experiment experiment)
    {
        var budgets = experiment.Contenders.Select(each => (each.OwnBudget ?? experiment.Settings.Budget).Caption);
        return budgets.Distinct().ToArray() is [var common] ? common : "each algorithm's own budget";
    }
}
