using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Kdma.Scheduling;
using Kdma.Scheduling.Tuned;
using Kdma.Search;
using Perfolizer.Horology;

namespace Kdma.Speed;

/// <summary>The parts of a generation at F 4, n 50, m 5, per schedule. Set DOTNET_EnableAVX512=0 for AVX2 alone.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Size = 128;
    private readonly int[] rows = [.. Enumerable.Range(0, Size)];
    private readonly BatchEvaluator scalar,
        portable,
        fastest;
    private readonly SearchRun run;
    private readonly Population population;
    private readonly Variation variation;
    private readonly CrowdedSurvival survival;
    private readonly GenePool children;

    public Kernels()
    {
        run = new SearchRun(
            new InstanceGenerator().Generate(4, 50, 5, seed: 1),
            new SolveOptions(),
            CancellationToken.None
        );
        (scalar, portable, fastest) = (
            new ScalarEvaluator(run.Model),
            new PortableEvaluator<ushort>(run.Model),
            run.Evaluator
        );
        population = new Population(run);
        population.FillAtRandom(Size);
        variation = new Variation(population, 0.9, 0.2);
        survival = new CrowdedSurvival(population, Size);
        children = new GenePool(run.Instance, 1);
    }

    public static void Report()
    {
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(20)
            .WithMaxIterationCount(20);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"))
            .WithOptions(ConfigOptions.DisableOptimizationsValidator | ConfigOptions.DisableLogFile);
        var reports = BenchmarkRunner.Run<Kernels>(config).Reports;
        var baseline = reports.Single(report => report.BenchmarkCase.Descriptor.Baseline).ResultStatistics!.Mean;
        Console.WriteLine("| kernel | ns per schedule | against scalar | bytes |\n|---|--:|--:|--:|");
        foreach (var report in reports)
        {
            var (name, time) = (report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report.ResultStatistics!);
            var ratio = name.StartsWith("Evaluate", StringComparison.Ordinal) ? $"{baseline / time.Mean:0.0}×" : "";
            Console.WriteLine(
                $"| {name} | {time.Mean:0.0} ± {time.StandardDeviation:0.0} | {ratio} | {report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)} |"
            );
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Size)]
    public void EvaluateScalar() => scalar.Evaluate(population.Pool, rows, population.Pool.Length);

    [Benchmark(OperationsPerInvoke = Size)]
    public void EvaluatePortable() => portable.Evaluate(population.Pool, rows, population.Pool.Length);

    [Benchmark(OperationsPerInvoke = Size)]
    public void EvaluateFastest() => fastest.Evaluate(population.Pool, rows, population.Pool.Length);

    [Benchmark]
    public void Breed() => variation.Breed(variation.DrawMating(..Size), children.Padded(0));

    [Benchmark(OperationsPerInvoke = Size)]
    public void Survive() => survival.Select();
}
