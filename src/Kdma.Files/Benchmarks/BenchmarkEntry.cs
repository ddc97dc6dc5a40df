namespace Kdma.Files.Benchmarks;

/// <summary>One instance of a benchmark file.</summary>
/// <param name="Shop">What was read.</param>
/// <param name="End">The index of the first line after its times.</param>
/// <param name="Notes">What was ignored or assumed.</param>
internal sealed record BenchmarkEntry(Shop Shop, int End, IReadOnlyList<string> Notes);
