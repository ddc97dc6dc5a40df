namespace Kdma.Files.Tables;

/// <summary>Finds the columns that are computed from others: sums, means, products and running totals.</summary>
internal sealed class DerivedColumns(FramedTable table, List<int> candidates)
{
    /// <summary>Numbers that add up to less fit a rule in two or three rows by chance.</summary>
    public const decimal SmallSum = 40;

    // A small number fits a rule by chance about once in twenty times. Four rows that all do are no chance.
    private const int RowsBeyondChance = 4;

    // Products are sought among all pairs of columns, which only a table of this width allows in no time.
    private const int WidestForProducts = 40;

    /// <summary>Whether what <see cref="Rule"/> finds is more than a suspicion.</summary>
    public bool IsCertain => table.Height >= RowsBeyondChance;

    /// <summary>A column among the machines has many runs beside it to fit by chance, so it needs more rows.</summary>
    public bool IsCertainFor(int column) =>
        IsCertain
        && (
            table.Height > RowsBeyondChance + 1
            || column == candidates[0]
            || column == candidates[^1]
            || table.Numbers(column).Sum() > SmallSum
        );

    /// <summary>The columns that a sum was found to be multiplied by.</summary>
    public List<int> Factors { get; } = [];

    /// <summary>How the column follows from others; null if it does not.</summary>
    public string? Rule(int column)
    {
        var numbers = table.Numbers(column);
        var isTelling =
            numbers.Length == table.Height && numbers.Count(number => number > 0) > 1 && numbers.Distinct().Count() > 1;
        if (!isTelling)
        {
            return null;
        }

        foreach (var run in RunsBeside(column))
        {
            decimal Sum(int row) => run.Sum(other => table.Values[other][row] ?? 0);
            bool Varies(int other) => table.Values[other].Any(value => value > 0);
            if (Always(row => Totals.AreClose(numbers[row], Sum(row))) && run.Count(Varies) > 1)
            {
                return $"the sum of {table.Describe(run)}";
            }

            var isMean = table.Height > 2 && Always(row => Totals.IsMean(numbers[row], Sum(row), run.Count));
            if (
                isMean
                && run.TrueForAll(other =>
                    !Always(row => Totals.IsMean(numbers[row], table.Values[other][row] ?? 0, 1))
                )
            )
            {
                return $"the mean of {table.Describe(run)}";
            }

            if (Factor(column, Sum, run) is { } factor)
            {
                Factors.Add(factor);
                return $"the sum of {table.Describe(run)} times {table.Describe(factor)}";
            }
        }

        return table.Height > 2 ? RunningTotal(column, numbers) : null;
    }

    /// <summary>The two columns whose product this one is. Any of the three may be the time.</summary>
    public string? Product(int column)
    {
        if (table.Height <= 2 || table.Frame.Width > WidestForProducts)
        {
            return null;
        }

        foreach (var other in candidates.Where(other => other != column && table.Values[other].Any(value => value > 1)))
        {
            if (Factor(column, row => table.Values[other][row] ?? 0, [other]) is { } factor)
            {
                return $"{table.Describe(other)} times {table.Describe(factor)}";
            }
        }

        return null;
    }

    private bool Always(Func<int, bool> holds) => table.AllRows.All(holds);

    // A total stands right beside what it adds up, or beside another total.
    private IEnumerable<List<int>> RunsBeside(int column)
    {
        var place = candidates.IndexOf(column);
        var isNarrow = candidates.Count <= WidestForProducts;
        if (!isNarrow && place > 0 && place < candidates.Count - 2)
        {
            yield break;
        }

        // Short runs are many, so they fit a few rows by chance.
        var lastStart = IsCertain ? place - 2 : Math.Min(0, place - 2);
        for (var start = 0; start <= lastStart; start++)
        {
            yield return candidates[start..place];
        }

        if (place > 2 && IsCertain)
        {
            yield return candidates[..(place - 1)];
        }

        if (place == 0 && candidates.Count > 2)
        {
            yield return candidates[1..];
        }
    }

    private int? Factor(int column, Func<int, decimal> other, List<int> used)
    {
        bool Fits(int factor) =>
            Always(row =>
                table.Values[column][row] is { } value
                && Totals.AreClose(value, other(row) * (table.Values[factor][row] ?? 0))
            )
            && table.AllRows.Count(row => table.Values[factor][row] > 1 && other(row) > 0) > 2;
        var factors = table.Frame.Width > WidestForProducts ? [] : table.AllColumns.Except([column, .. used]);
        return factors.Where(Fits).Cast<int?>().FirstOrDefault();
    }

    // Each job ends after the one before, or after its own previous operation.
    private string? RunningTotal(int column, decimal[] numbers)
    {
        if (!NumberPatterns.Rise(numbers))
        {
            return null;
        }

        decimal Before(int row) => row == 0 ? 0 : numbers[row - 1];
        var earlier = candidates.FindAll(other => other < column);
        foreach (var time in earlier)
        {
            bool EndsAfter(int row, decimal ready) =>
                Totals.AreClose(numbers[row], Math.Max(Before(row), ready) + (table.Values[time][row] ?? 0));
            if (Always(row => EndsAfter(row, 0)) || Always(row => EndsAfter(row, table.Values[column - 1][row] ?? 0)))
            {
                return $"the running total of {table.Describe(time)}";
            }
        }

        bool AddsRow(int row) =>
            Totals.AreClose(numbers[row], Before(row) + earlier.Sum(time => table.Values[time][row] ?? 0));
        return Always(AddsRow) ? "the running total of the rows" : null;
    }
}
