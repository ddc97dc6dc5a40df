using Kdma.Scheduling;
using Kdma.Search;
using Kdma.Study;

namespace Kdma.Speed;

/// <summary>How time grows with ten times the jobs, and allocation with ten times the generations.</summary>
internal static class Growth
{
    public static void Report()
    {
        Console.WriteLine(
            "| algorithm | ms at 100 jobs | ms at 1,000 jobs | growth | growth of the work | bytes per extra generation |\n|---|--:|--:|--:|--:|--:|"
        );
        var (small, large) = (
            new InstanceGenerator().Generate(4, 100, 5, seed: 1),
            new InstanceGenerator().Generate(4, 1000, 5, seed: 1)
        );
        (string, IAlgorithm)[] algorithms =
        [
            .. "nsga2 moead wasfga kdma".Split(' ').Select(name => (name, AlgorithmCatalog.Create(name))),
            ("kdma without constructions", new KdmaAlgorithm { Initialisation = false }),
        ];
        foreach (var (name, algorithm) in algorithms)
        {
            _ =
                WholeRuns.SecondsPerRun(small, algorithm, runs: 300)
                + WholeRuns.SecondsPerRun(large, algorithm, runs: 5);
            var (before, after) = (
                WholeRuns.SecondsPerRun(small, algorithm),
                WholeRuns.SecondsPerRun(large, algorithm, runs: 10)
            );
            var perGeneration = (Allocated(small, algorithm, 250_000) - Allocated(small, algorithm, 25_000)) / 2250;
            Console.WriteLine(
                $"| {name} | {1000 * before:0.0} | {1000 * after:0.0} | {after / before:0.0}× | {Work(large, algorithm) / Work(small, algorithm):0}× | {perGeneration} |"
            );
        }
    }

    // Jobs timed: n for each evaluation, and k × k for the carbon heuristic's k-th insertion.
    private static double Work(Instance instance, IAlgorithm algorithm) =>
        (25_000.0 * instance.Jobs)
        + (algorithm is KdmaAlgorithm { Initialisation: true } ? Math.Pow(instance.Jobs, 3) / 3 : 0);

    // The search alone: decoding the final front is deferred until someone reads it.
    private static long Allocated(Instance instance, IAlgorithm algorithm, int evaluations)
    {
        var run = new SearchRun(instance, new SolveOptions { Evaluations = evaluations }, CancellationToken.None);
        var before = GC.GetAllocatedBytesForCurrentThread();
        algorithm.Search(run);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
