using Kdma.Scheduling;
using Kdma.Search;
using Kdma.Study;

namespace Kdma.Speed;

/// <summary>CPU time per 25,000-evaluation run on one thread, beside pagmo's.</summary>
internal static class WholeRuns
{
    public static IReadOnlyList<Instance> Instances { get; } =
    [
        .. new (int F, int N, int M)[]
        {
            (2, 20, 2),
            (3, 20, 5),
            (4, 50, 5),
            (6, 50, 8),
            (2, 100, 8),
            (6, 100, 5),
        }.Select(size => new InstanceGenerator().Generate(size.F, size.N, size.M, seed: 1)),
    ];

    public static void Report(IReadOnlyList<PagmoSeconds>? pagmo)
    {
        Console.WriteLine(
            $"| ms per run | {string.Join(" | ", Instances.Select(instance => instance.Name))} | geometric mean | ratio | goal |"
        );
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", Instances.Count + 3))}");
        var nsga2 = pagmo is null ? null : (double?)Row("pagmo nsga2", [.. pagmo.Select(seconds => seconds.Nsga2)]);
        var moead = pagmo is null ? null : (double?)Row("pagmo moead", [.. pagmo.Select(seconds => seconds.Moead)]);
        foreach (
            var (name, peer, goal) in new[]
            {
                ("nsga2", nsga2, 65),
                ("kdma", nsga2, 75),
                ("wasfga", nsga2, 65),
                ("moead", moead, 40),
            }
        )
        {
            var algorithm = AlgorithmCatalog.Create(name);

            // The first pass lets the JIT reach its last tier, as it does in the first second of a study.
            _ = Instances.Sum(instance => SecondsPerRun(instance, algorithm));
            Row(name, [.. Instances.Select(instance => SecondsPerRun(instance, algorithm))], peer, $"{goal}×");
        }
    }

    /// <summary>The process's CPU time, garbage collection included, averaged over seeds.</summary>
    public static double SecondsPerRun(Instance instance, IAlgorithm algorithm, int runs = 50)
    {
        var before = Environment.CpuUsage.TotalTime;
        for (var seed = 1; seed <= runs; seed++)
        {
            Solver.Solve(instance, algorithm, new SolveOptions { Seed = seed });
        }

        return (Environment.CpuUsage.TotalTime - before).TotalSeconds / runs;
    }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    private static double Row(string name, double[] seconds, double? peer = null, string goal = "")
    {
        var mean = GeometricMean(seconds);
        var ratio = peer is null ? "" : $"{peer / mean:0.0}×";
        Console.WriteLine(
            $"| {name} | {string.Join(" | ", seconds.Append(mean).Select(value => $"{1000 * value:0.0}"))} | {ratio} | {goal} |"
        );
        return mean;
    }
}
