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
        var solve = new RunAlgorithm(new IteratedGreedy(), rules, settings.Evaluations, settings.Runs, settings.Seed)
        {
            Objective = Objective.Makespan,
        };
        return new StageBody((_, _) => Plan(classes, perClass, solve));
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

    private static List<Step> Plan(ILookup<string, PublicInstance> classes, int perClass, RunAlgorithm solve)
    {
        List<Step> steps = [];
        List<Link> fronts = [];
        foreach (var sameSize in classes)
        {
            var className = sameSize.Key;
            PublicInstance[] chosen = [.. sameSize.Take(perClass)];
            var generate = new GeneratePublicInstances([.. chosen.Select(instance => instance.Name)]);
            var instances = new Step(Kind.Name, $"{className} instances", generate);
            var runs = new Step(Kind.Name, className, solve, instances.Output(StepTables.Instances))
            {
                Cost = Cost(solve, chosen),
            };
            steps.AddRange(instances, runs);
            fronts.Add(runs.Output(StepTables.Fronts, className));
        }

        steps.Add(new Step(Kind.Name, "tables", new CompareWithBestKnown(Kind.Name, solve.Evaluations), fronts));
        return steps;
    }

    private static double Cost(RunAlgorithm solve, PublicInstance[] instances)
    {
        var nanoseconds = instances.Sum(instance =>
            NanosecondsPerEvaluation + (instance.Jobs * instance.Machines / OperationsPerNanosecond)
        );
        return nanoseconds * solve.Runs * solve.Evaluations / 1e9;
    }
}
