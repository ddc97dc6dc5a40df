namespace Kdma.Files.Tables;

/// <summary>Patterns in a column's numbers that times seldom show.</summary>
internal static class NumberPatterns
{
    // Order numbers have four digits or more, are drawn from a narrow range, and dwarf any time beside them.
    private const int ShortestIdentifier = 4;
    private const int IdentifierGap = 15;
    private const decimal IdentifierSpread = 1.25m;

    // At this many times the other columns' numbers, the range does not matter: no oven is that much slower.
    private const int GapOfAnyIdentifier = 100;

    /// <summary>The median of the numbers above 0, which a stray total or a skipped machine does not move.</summary>
    public static decimal Typical(FramedTable table, int column)
    {
        decimal[] numbers = [.. table.Numbers(column).Where(number => number > 0)];
        Array.Sort(numbers);
        return numbers.Length == 0 ? 0 : numbers[numbers.Length / 2];
    }

    public static bool AreIdentifiers(FramedTable table, int column, IEnumerable<int> neighbours)
    {
        var cells = table.Frame.Column(column).Where(cell => cell.IsNumber).ToList();
        var areDigits = cells.TrueForAll(cell => cell.Text.Length >= ShortestIdentifier && cell.Text.All(char.IsDigit));
        if (cells.Count < 2 || !areDigits || cells.DistinctBy(cell => cell.Text).Count() < cells.Count)
        {
            return false;
        }

        if (cells.TrueForAll(cell => cell.Text[0] == '0'))
        {
            return true;
        }

        var others = neighbours.Select(other => Typical(table, other)).Where(size => size > 0).Order().ToList();
        if (others.Count == 0)
        {
            return false;
        }

        var numbers = table.Numbers(column);
        var isNarrow = numbers.Max() <= numbers.Min() * IdentifierSpread;
        var gap = isNarrow ? IdentifierGap : GapOfAnyIdentifier;
        return numbers.Min() >= others[others.Count / 2] * gap;
    }

    /// <summary>Whether each number is the one before plus the same step above 0.</summary>
    public static bool RiseEvenly(decimal[] numbers) =>
        Rise(numbers) && numbers.Zip(numbers.Skip(1), (first, second) => second - first).Distinct().Count() == 1;

    public static bool Rise(decimal[] numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>Whether the distinct numbers are 1, 2, 3, … or 0, 1, 2, … or 10, 20, 30, …, in any order.</summary>
    public static bool AreLadder(IEnumerable<decimal> numbers)
    {
        decimal[] rungs = [.. numbers.Distinct().Order()];
        return rungs is [0, 1, ..] or [1, 2, ..] or [10, 20, ..] or [100, 200, ..] && RiseEvenly(rungs);
    }

    /// <summary>
    /// Text that begins with a digit may be a time in a form that is not understood, or a mistyped one.
    /// </summary>
    public static bool ResemblesTime(Cell cell) => cell.IsText && char.IsDigit(cell.Text[0]);
}
