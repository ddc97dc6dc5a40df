namespace Kdma.Files.Tables;

/// <summary>A total shows which columns its author took for the machines: those that it adds up.</summary>
/// <param name="table">The rows of jobs.</param>
/// <param name="candidates">The columns that would be machines.</param>
internal sealed class TotalEvidence(FramedTable table, List<int> candidates)
{
    // Leaving out one or two columns gives many sums, so that fewer rows might fit one by chance.
    private const int RowsBeyondChance = 4;

    // All pairs of columns are tried, which only a table of this width allows in no time.
    private const int WidestTable = 40;

    /// <summary>A total stands before the machines or after them, where a further figure may follow it.</summary>
    public bool StandsAsTotalsDo(int column) => column == candidates[0] || candidates.TakeLast(2).Contains(column);

    /// <summary>The one or two columns without which the others add up to this one; none if there are none.</summary>
    public List<int> LeftOutOf(int total)
    {
        List<int> others = [.. candidates.Except([total])];
        var numbers = table.Numbers(total);
        var isTelling = table.Height >= RowsBeyondChance && numbers.Distinct().Count() >= RowsBeyondChance - 1;
        if (!isTelling || numbers.Length < table.Height || others.Count > WidestTable)
        {
            return [];
        }

        bool AddUpWithout(List<int> leftOut)
        {
            List<int> addends = [.. others.Except(leftOut)];
            decimal Sum(int row) => addends.Sum(column => table.Values[column][row] ?? 0);
            return addends.Count > leftOut.Count && table.AllRows.All(row => Totals.AreClose(numbers[row], Sum(row)));
        }

        return FewestFirst(others).FirstOrDefault(AddUpWithout) ?? [];
    }

    /// <summary>The few columns that a row of totals or of power leaves empty, while it fills the others.</summary>
    public List<int> EmptyIn(Cell[] row)
    {
        var empty = candidates.FindAll(column => !row[column].IsFilled && table.Numbers(column).Sum() > 0);
        return empty.Count * 2 < candidates.Count ? empty : [];
    }

    private static IEnumerable<List<int>> FewestFirst(List<int> columns)
    {
        yield return [];
        foreach (var column in columns)
        {
            yield return [column];
        }

        foreach (var (place, first) in columns.Index())
        {
            foreach (var second in columns.Skip(place + 1))
            {
                yield return [first, second];
            }
        }
    }
}
