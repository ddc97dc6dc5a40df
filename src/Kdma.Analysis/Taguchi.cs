namespace Kdma.Analysis;

/// <summary>An algorithm parameter that the calibration varies.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Levels">Its four values.</param>
public sealed record Factor(string Name, IReadOnlyList<double> Levels);

/// <summary>The orthogonal design of §5.2: three factors at four levels in sixteen configurations.</summary>
public static class Taguchi
{
    internal const int Factors = 3;
    internal const int Levels = 4;

    /// <summary>The rows of L16(4³). Each gives the three factors' levels, from 0.</summary>
    public static IReadOnlyList<IReadOnlyList<int>> L16 { get; } = [.. OrthogonalRows()];

    // The first two factors take every pair of levels. Their exclusive or meets each level of either exactly once.
    private static IEnumerable<int[]> OrthogonalRows() =>
        from first in Enumerable.Range(0, Levels)
        from second in Enumerable.Range(0, Levels)
        select new[] { first, second, first ^ second };
}
