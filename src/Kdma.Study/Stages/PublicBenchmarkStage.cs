using Kdma.Analysis;
using Kdma.Benchmarks;
using Kdma.Experiments;
using Kdma.Greedy;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>
/// The iterated greedy solver's makespans on Naderi and Ruiz's large instances, against the best known.
/// </summary>
internal static class PublicBenchmarkStage
{
    private const string Solver = "greedy";

    // The benchmark has ten instances of each size.
    private const int InstancesPerClass = 10;

    // Measured: about 20 ns an evaluation, and 1 ns more for every 30 operations of the schedule.
    private const double NanosecondsPerEvaluation = 20;
    private const double OperationsPerNanosecond = 30;

    public static StageKind Kind { get; } =
        new(StageKinds.PublicBenchmark, "Runs the iterated greedy solver on the public makespan benchmark", Read)
        {
            Keys = ["factories", "jobs", "per-class", .. Experiment.Keys],
            InReproduce = false,
        };

    private static StageBody Read(Mapping entry, Settings study)
    {
        var settings = study.With(entry);
        var perClass = entry["per-class"]?.AsInt(1, InstancesPerClass) ?? InstancesPerClass;
        var hasChosenFactories = ReadSizeFilter(entry, "factories", instance => instance.Factories);
        var hasChosenJobs = ReadSizeFilter(entry, "jobs", instance => instance.Jobs);
        var classes = PublicInstance.All.Where(hasChosenFactories).Where(hasChosenJobs).ToLookup(ClassName);

        var rules = new CarbonRules();
        var solve = new RunAlgorithm(new IteratedGreedy(), rules, RunAlgorithm.NoLimit, settings.Runs, settings.Seed)
        {
            Objective = Objective.Makespan,
        };
        return new StageBody((_, _) => Plan(classes, perClass, solve, settings.Budget));
    }

    /// <summary>A test for the sizes that a key lists. Without the key, every size passes.</summary>
    private static Func<PublicInstance, bool> ReadSizeFilter(Mapping entry, string key, Func<PublicInstance, int> size)
    {
        string[] sizes = [.. PublicInstance.All.Select(instance => $"{size(instance)}").Distinct()];
        var wanted = entry[key]?.AsSet(node => node.AsOneOf(sizes, $"number of {key}")) ?? sizes;
        return instance => wanted.Contains($"{size(instance)}");
    }

    private static string ClassName(PublicInstance instance) =>
        $"f{instance.Factories}-n{instance.Jobs}-m{instance.Machines}";

    private static List<Step> Plan(
        ILookup<string, PublicInstance> classes,
        int perClass,
        RunAlgorithm solve,
        Budget budget
    )
    {
        List<Step> steps = [];
        List<PlannedRun> runs = [];
        foreach (var sameSize in classes)
        {
            PublicInstance[] chosen = [.. sameSize.Take(perClass)];
            var generate = new GeneratePublicInstances([.. chosen.Select(instance => instance.Name)]);
            var instances = new Step(Kind.Name, $"{sameSize.Key} instances", generate);
            var size = new InstanceSize(chosen[0].Factories, chosen[0].Jobs, chosen[0].Machines);
            runs.Add(Run(budget.ApplyTo(solve, size), chosen, instances));
            steps.AddRange(instances, runs[^1].Step);
        }

        var compare = new CompareWithBestKnown(Kind.Name, RunAlgorithm.NoLimit) { Budget = budget.Caption };
        var fronts = runs.Select(run => run.Step.Output(StepTables.Fronts, run.Source.Input));
        return [.. steps, .. PlannedRuns.TimedRecord(Kind.Name, runs), new Step(Kind.Name, "tables", compare, fronts)];
    }

    private static PlannedRun Run(RunAlgorithm solve, PublicInstance[] chosen, Step instances)
    {
        var className = ClassName(chosen[0]);
        var nanoseconds = NanosecondsPerEvaluation + (chosen[0].Jobs * chosen[0].Machines / OperationsPerNanosecond);
        var step = new Step(Kind.Name, className, solve, instances.Output(StepTables.Instances))
        {
            Cost = chosen.Length * solve.Runs * solve.SecondsOfRun(nanoseconds),
            IsTimed = solve.TimeLimit is not null,
        };
        var source = new FrontSource(className, Kind.Name, Experiment.DefaultReading, className, Solver);
        return new PlannedRun(step, source, new Entrant(Solver, AlgorithmCatalog.TitleOf(Solver)));
    }
}
