using Kdma.Analysis;
using Kdma.Benchmarks;
using Kdma.Greedy;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The algorithm under test against variants of the iterated greedy solver, with reference fronts of their own.</summary>
internal static class SolverComparisonStage
{
    public static StageKind Kind { get; } =
        new("solver-comparison", "Compares the iterated greedy solver with the algorithm under test", Read)
        {
            Keys = ["variants", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
            InReproduce = false,
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var greedy = new Contender(new Entrant("greedy", "greedy"), typeof(IteratedGreedy), entry.Only([]), null);
        var variants = Labels
            .Named(entry.Required("variants"), settings.Tested.Label)
            .Select(variant => greedy.Renamed(variant.Name).With(variant.Entry));

        // Retimed schedules carry a start for every operation, which would come to gigabytes. A run's seed brings them back.
        var experiment = new Experiment(Kind.Name, settings.With(entry), [settings.Tested, .. variants])
        {
            KeepSchedules = false,
        };
        return new StageBody(Plan) { TakesWinners = settings.Calibrated };

        IEnumerable<Step> Plan(Planning planning, Stage stage)
        {
            var steps = Experiment.Plan(planning, stage, experiment);
            var means = steps
                .Single(step => step.Computation is GatherRuns)
                .Output($"results/{stage.Name}-means.parquet", "means");
            return
            [
                .. steps,
                new Step(
                    stage.Name,
                    "tables",
                    new TabulateHypervolume(stage.Name, experiment.Settings.Evaluations),
                    means
                ),
            ];
        }
    }
}
