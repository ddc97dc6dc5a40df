using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The step that runs one entrant on one class.</summary>
internal sealed record PlannedRun(Step Step, FrontSource Source, Entrant Entrant);

/// <summary>The steps of a stage that run algorithms.</summary>
/// <param name="Runs">By experiment, class and entrant.</param>
/// <param name="Records">The steps that publish what they ran with, and what the timed ones used and found.</param>
internal sealed record PlannedRuns(IReadOnlyList<PlannedRun> Runs, IReadOnlyList<Step> Records)
{
    // Measured: about 150 ns an evaluation, and a little more for each operation of the schedule.
    private const double NanosecondsPerEvaluation = 150;
    private const double OperationsPerNanosecond = 15;

    // A guess for an interpreted language. It only orders the steps and estimates the time left.
    private const double SlownessOfCommand = 1000;
    private const double SecondsToStartCommand = 0.1;

    public static PlannedRuns Of(Planning planning, Stage stage, IEnumerable<Experiment> experiments)
    {
        List<Configuration> configured = [];
        List<PlannedRun> runs = [];
        foreach (var experiment in experiments)
        {
            var configurations = Configuration.AllOf(experiment, planning);
            configured.AddRange(configurations);
            foreach (var instances in planning.Classes)
            {
                runs.AddRange(configurations.Select(configuration => Run(stage, instances, configuration)));
            }
        }

        Step[] parameterList = stage.Kind.InReproduce ? [ParametersStep(stage, configured)] : [];
        return new PlannedRuns(runs, [.. parameterList, .. TimedRecord(stage.Name, runs)]);
    }

    /// <summary>A stage of several experiments needs it to keep their steps apart.</summary>
    public static string StepPrefix(Stage stage, string experiment, string reading) =>
        experiment == stage.Name && reading == Experiment.DefaultReading ? "" : $"{reading}/{experiment}/";

    /// <summary>The step that publishes the timed ones among these runs; none if there are none.</summary>
    public static IEnumerable<Step> TimedRecord(string stage, IEnumerable<PlannedRun> runs)
    {
        PlannedRun[] timed = [.. runs.Where(run => run.Step.IsTimed)];
        if (timed.Length == 0)
        {
            return [];
        }

        TimedSource[] sources = [.. timed.Select(run => new TimedSource(run.Source, run.Entrant.Title))];
        var inputs =
            from run in timed
            from table in GatherTimed.Tables
            select run.Step.Output(table, $"{run.Source.Input}/{table}");
        return [new Step(stage, "timed runs", new GatherTimed(stage, sources), inputs)];
    }

    private static PlannedRun Run(Stage stage, InstanceClass instances, Configuration configuration)
    {
        var experiment = configuration.Experiment;
        var entrant = configuration.Contender.Entrant;
        var name = $"{StepPrefix(stage, experiment.Name, experiment.Reading)}{instances.Name}/{entrant.Label}";
        var runs = configuration.RunsOn(instances);
        Link?[] inputs =
        [
            instances.Step.Output(StepTables.Instances),
            .. configuration.Algorithm.Inputs,
            configuration.Awaited,
        ];
        var step = new Step(stage.Name, name, runs, inputs.OfType<Link>())
        {
            Cost = Cost(runs, instances, configuration.Contender.Source),
            IsTimed = runs.TimeLimit is not null,
            Provisional = configuration.Awaited is not null,
        };
        var source = new FrontSource(name, experiment.Name, experiment.Reading, instances.Name, entrant.Label);
        return new PlannedRun(step, source, entrant);
    }

    private static Step ParametersStep(Stage stage, List<Configuration> configured)
    {
        var rows = configured.SelectMany(configuration => configuration.Rows(stage.Name));
        var awaited = configured.Find(configuration => configuration.Awaited is not null)?.Awaited;
        return ParameterList.Step(stage.Name, [.. rows], awaited);
    }

    private static double Cost(RunAlgorithm runs, InstanceClass instances, AlgorithmSource source)
    {
        double count = Math.Min(instances.Count, runs.FirstInstances ?? int.MaxValue);
        var nanoseconds = NanosecondsPerEvaluation + (instances.Jobs * instances.Machines / OperationsPerNanosecond);
        var secondsOfRun = source switch
        {
            // Reading schedules is not worth a cluster's job.
            ImportSource => 0,
            CommandSource => SecondsToStartCommand + runs.SecondsOfRun(SlownessOfCommand * nanoseconds),
            _ => runs.SecondsOfRun(nanoseconds),
        };
        return count * runs.Runs * secondsOfRun;
    }
}
