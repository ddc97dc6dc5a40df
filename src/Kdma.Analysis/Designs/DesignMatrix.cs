namespace Kdma.Analysis;

/// <summary>The combinations of levels that a calibration runs.</summary>
/// <param name="Name">An array's name, or <see cref="FactorialName"/>.</param>
/// <param name="Rows">For each configuration, each factor's level from 0.</param>
internal sealed record DesignMatrix(string Name, IReadOnlyList<IReadOnlyList<int>> Rows)
{
    public const string FactorialName = "factorial";

    // L25 holds just that many, so every calibration has an array.
    public const int MostFactors = 6;
    public const int MostLevels = 5;
    public const int FewestLevels = 2;

    public static IEnumerable<string> ArrayNames => StandardArrays.All.Select(array => array.Name).Distinct();

    public static int CombinationCount(IReadOnlyList<int> levelCounts) =>
        levelCounts.Aggregate((product, levels) => product * levels);

    public static DesignMatrix Factorial(IReadOnlyList<int> levelCounts) =>
        new(FactorialName, StandardArrays.Combinations(levelCounts));

    /// <summary>
    /// The smallest design that runs all levels of a factor equally often: a standard array, or a full factorial no
    /// larger than the largest of them. If there is none, the smallest array that fits by repeating levels.
    /// </summary>
    public static DesignMatrix Smallest(IReadOnlyList<int> levelCounts)
    {
        var even = FirstThatFits(StandardArrays.All, levelCounts, evenly: true);
        var rowsToBeat = even?.Rows.Count ?? StandardArrays.All[^1].RowCount;
        if (CombinationCount(levelCounts) <= rowsToBeat)
        {
            return Factorial(levelCounts);
        }

        return even ?? FirstThatFits(StandardArrays.All, levelCounts, evenly: false)!;
    }

    /// <summary>The array of this name; null if the factors do not fit it, even by repeating levels.</summary>
    public static DesignMatrix? Named(string name, IReadOnlyList<int> levelCounts)
    {
        OrthogonalArray[] arrays = [.. StandardArrays.All.Where(array => array.Name == name)];
        return FirstThatFits(arrays, levelCounts, evenly: true) ?? FirstThatFits(arrays, levelCounts, evenly: false);
    }

    /// <summary>The label of a row's configuration, such as l16-01. Labels sort as the rows do.</summary>
    public string Label(int row)
    {
        var digits = Math.Max(2, $"{Rows.Count}".Length);
        return $"{Name.ToLowerInvariant()}-{$"{row + 1}".PadLeft(digits, '0')}";
    }

    private static DesignMatrix? FirstThatFits(
        IEnumerable<OrthogonalArray> arrays,
        IReadOnlyList<int> levelCounts,
        bool evenly
    )
    {
        foreach (var array in arrays)
        {
            if (array.Assign(levelCounts, evenly) is { } rows)
            {
                return new DesignMatrix(array.Name, rows);
            }
        }

        return null;
    }
}
