namespace Kdma.Tests;

/// <summary>A test over the public benchmark files, skipped where they are absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BenchmarkFactAttribute : FactAttribute
{
    public BenchmarkFactAttribute() => Skip = Directory.Exists(Folder) ? null : "KDMA_BENCHMARK_DATA names no folder";

    public static string Folder => Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA");
}
