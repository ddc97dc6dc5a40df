namespace Kdma.Analysis;

/// <summary>A table of levels, from 0, in which any two columns hold every pair of levels equally often.</summary>
internal sealed class OrthogonalArray(IEnumerable<int[]> columns)
{
    public IReadOnlyList<int[]> Columns { get; } = [.. columns];

    public int RowCount => Columns[0].Length;

    public string Name => $"L{RowCount}";

    public static int LevelsOf(int[] column) => column.Max() + 1;

    /// <summary>
    /// The rows for factors with these numbers of levels, or null if they do not fit. A factor may take a column with
    /// more levels than its own, and then starts over with its first. Each of its levels still meets the levels of
    /// any other factor in the same proportions, so no main effect leaks into another (Addelman 1962).
    /// </summary>
    /// <param name="levelCounts">The number of levels of each factor.</param>
    /// <param name="evenly">Whether all levels of a factor must occur equally often.</param>
    public int[][]? Assign(IReadOnlyList<int> levelCounts, bool evenly)
    {
        List<int[]> free = [.. Columns];
        SortedDictionary<int, int[]> assigned = [];

        // The factor with the most levels has the fewest columns to choose from.
        foreach (var (factor, levels) in levelCounts.Index().OrderByDescending(each => each.Item))
        {
            bool IsEven(int[] column) => LevelsOf(column) % levels == 0;
            int[] Collapsed(int[] column) => [.. column.Select(level => level % levels)];

            var chosen = free.Where(column => evenly ? IsEven(column) : LevelsOf(column) >= levels)
                .OrderByDescending(IsEven)
                .ThenBy(LevelsOf)
                .ThenByDescending(column => DistinctRows([.. assigned.Values, Collapsed(column)]))
                .FirstOrDefault();
            if (chosen is null)
            {
                return null;
            }

            free.Remove(chosen);
            assigned[factor] = Collapsed(chosen);
        }

        return [.. RowsOf([.. assigned.Values])];
    }

    // A row that repeats another has the same seeds too, and so tells nothing new.
    private int DistinctRows(int[][] chosen) => RowsOf(chosen).DistinctBy(row => string.Concat(row)).Count();

    private IEnumerable<int[]> RowsOf(int[][] chosen) =>
        Enumerable.Range(0, RowCount).Select(row => chosen.Select(column => column[row]).ToArray());
}
