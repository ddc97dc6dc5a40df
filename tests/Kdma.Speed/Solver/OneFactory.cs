using System.Diagnostics;
using System.Globalization;
using Kdma.Files;
using Kdma.Greedy;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The solver's makespans on the public instances for one factory.</summary>
internal static class OneFactory
{
    private const int InstancesInFile = 10;

    private static string Data => Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA") ?? "no-such-folder";

    public static void ReportTaillard() => Report(Taillard(), InMillisecondPerOperation);

    public static void ReportVrf() => Report(Vrf(), InMillisecondPerOperation);

    /// <summary>As <c>kdma solve</c> without flags, on the first three instances of each size.</summary>
    public static void ReportDefault() =>
        Report(Taillard().Where((_, index) => index % InstancesInFile < 3), shop =>
            Solver
                .Solve(
                    shop,
                    new IteratedGreedy(),
                    new SolveOptions { Evaluations = IteratedGreedy.DefaultEvaluations(shop) }
                )
                .Front[0]
        );

    private static Solution InMillisecondPerOperation(Instance shop) =>
        new Timed().Solve(shop, TimeSpan.FromMilliseconds(shop.Jobs * shop.Machines), Objective.Makespan)[0];

    private static IEnumerable<(Instance Shop, decimal Best)> Taillard() =>
        Rows("taillard")
            .Select(
                (row, index) =>
                    (Read($"taillard/tai{row[1]}_{row[2]}.txt", $"{(index % InstancesInFile) + 1}"), Number(row[4]))
            );

    private static IEnumerable<(Instance Shop, decimal Best)> Vrf() =>
        Rows("vrf/large").Select(row => (Read($"vrf/large/{row[0]}.txt"), Number(row[1])));

    private static void Report(IEnumerable<(Instance Shop, decimal Best)> cases, Func<Instance, Solution> solve)
    {
        if (!Directory.Exists(Data))
        {
            Console.WriteLine("Skipped: KDMA_BENCHMARK_DATA names no folder.");
            return;
        }

        new Timed().Solve(new InstanceGenerator().Generate(1, 60, 10, seed: 1), TimeSpan.FromSeconds(1));
        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        List<decimal> all = [];
        Console.WriteLine("| size | instances | above best known | seconds each |\n|---|--:|--:|--:|");
        foreach (var size in cases.GroupBy(each => (each.Shop.Jobs, each.Shop.Machines)))
        {
            var before = Stopwatch.GetTimestamp();
            decimal[] excesses = [.. size.Select(each => (solve(each.Shop).Makespan / each.Best) - 1)];
            var seconds = Stopwatch.GetElapsedTime(before).TotalSeconds / excesses.Length;
            Console.WriteLine(
                $"| {size.Key.Jobs} × {size.Key.Machines} | {excesses.Length} | {excesses.Average():0.00%} | {seconds:0.0} |"
            );
            all.AddRange(excesses);
        }

        var share = (Environment.CpuUsage.TotalTime - cpuBefore) / Stopwatch.GetElapsedTime(started);
        Console.WriteLine($"\nMean {all.Average():0.00%}. The runs had a CPU for {share:0%} of their time.");
    }

    private static IEnumerable<string[]> Rows(string folder)
    {
        foreach (var line in File.ReadLines($"{Data}/{folder}/best-known.csv").Skip(1))
        {
            yield return line.Split(',');
        }
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static Instance Read(string path, string? instance = null) =>
        InstanceReader.Read(InputFile.Load($"{Data}/{path}"), new ReadOptions { Instance = instance }).Instance;
}
