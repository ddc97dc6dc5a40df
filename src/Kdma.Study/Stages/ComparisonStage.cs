using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Every declared algorithm against the others (§5.4), and the examples that the figures show.</summary>
internal static class ComparisonStage
{
    public static StageKind Kind { get; } =
        new(StageKinds.Comparison, "Runs every algorithm and compares their fronts", Read)
        {
            Keys = Experiment.Keys,
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var experiment = new Experiment(Kind.Name, settings.With(entry), settings.Algorithms);
        return new StageBody(Plan) { TakesWinners = settings.Calibrated };

        IEnumerable<Step> Plan(Planning planning, Stage stage)
        {
            var steps = Experiment.Plan(planning, stage, experiment);
            Step RunsOf(InstanceClass instances, Contender contender) =>
                steps.First(step => step.Id == $"{stage.Name}/{instances.Name}/{contender.Label}");

            // The examples are chosen by size alone: the smallest class, the middle one and the largest.
            InstanceClass[] bySize = [.. planning.Classes.OrderBy(each => (each.Jobs, each.Machines, each.Factories))];
            InstanceClass[] shown = [.. new[] { bySize[0], bySize[bySize.Length / 2], bySize[^1] }.Distinct()];
            var fronts = new Step(
                stage.Name,
                "example fronts",
                new PickFronts(
                    [.. shown.Select(each => each.Name)],
                    [.. settings.Algorithms.Select(each => each.Entrant)]
                ),
                from instances in shown
                from contender in settings.Algorithms
                select RunsOf(instances, contender).Output("fronts", $"{instances.Name}/{contender.Label}")
            );

            // Two machines leave few gaps to switch off, so the chart prefers a class with more.
            var charted = bySize.FirstOrDefault(each => each.Machines > 2 && each.Jobs == bySize[0].Jobs) ?? bySize[0];
            var runs = RunsOf(charted, settings.Tested);
            var timetable = new Step(
                stage.Name,
                "example timetable",
                new PickTimetable(settings.Tested.Entrant.Title, ((RunAlgorithm)runs.Computation).Rules),
                charted.Step.Output("instances"),
                runs.Output("fronts")
            );
            return [.. steps, fronts, timetable];
        }
    }
}
