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
        return new StageBody((planning, stage) => Plan(planning, stage, experiment))
        {
            TakesWinners = settings.Calibrated,
        };
    }

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, Experiment experiment)
    {
        var steps = Experiment.Plan(planning, stage, experiment);

        // The examples are chosen by size alone.
        InstanceClass[] bySize = [.. planning.Classes.OrderBy(each => (each.Jobs, each.Machines, each.Factories))];
        var fronts = ExampleFronts(steps, bySize, experiment.Contenders);
        var timetable = ExampleTimetable(steps, bySize, experiment.Settings.Tested);
        return [.. steps, .. RunDetails.Of(experiment, steps), .. fronts, timetable];
    }

    /// <summary>Every algorithm's front and attainment surfaces for the smallest, middle and largest class.</summary>
    private static Step[] ExampleFronts(
        IReadOnlyList<Step> steps,
        InstanceClass[] bySize,
        IReadOnlyList<Contender> contenders
    )
    {
        InstanceClass[] picks = [bySize[0], bySize[bySize.Length / 2], bySize[^1]];
        InstanceClass[] shown = [.. picks.Distinct()];
        var fronts =
            from instances in shown
            from contender in contenders
            let runs = RunsOf(steps, instances, contender)
            select runs.Output(StepTables.Fronts, $"{instances.Name}/{contender.Label}");

        string[] classes = [.. shown.Select(each => each.Name)];
        Entrant[] entrants = [.. contenders.Select(each => each.Entrant)];
        return
        [
            new Step(Kind.Name, "example fronts", new PickFronts(classes, entrants), fronts),
            new Step(Kind.Name, "attainment surfaces", new TraceAttainment(classes, entrants), fronts),
        ];
    }

    /// <summary>One schedule of the algorithm under test, for a class with the fewest jobs.</summary>
    private static Step ExampleTimetable(IReadOnlyList<Step> steps, InstanceClass[] bySize, Contender tested)
    {
        // Two machines leave few gaps to switch off, so the chart prefers a class with more.
        var smallest = bySize[0];
        var charted = bySize.FirstOrDefault(each => each.Machines > 2 && each.Jobs == smallest.Jobs) ?? smallest;

        var runs = RunsOf(steps, charted, tested);
        var rules = ((RunAlgorithm)runs.Computation).Rules;
        return new Step(
            Kind.Name,
            "example timetable",
            new PickTimetable(tested.Entrant.Title, rules),
            charted.Step.Output(StepTables.Instances),
            runs.Output(StepTables.Fronts)
        );
    }

    private static Step RunsOf(IReadOnlyList<Step> steps, InstanceClass instances, Contender contender) =>
        steps.First(step => step.Id == $"{Kind.Name}/{instances.Name}/{contender.Label}");
}
