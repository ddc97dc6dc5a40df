namespace Kdma.Files.Tables;

/// <summary>Why a row's numbers may be figures about the machines, and no job's times.</summary>
/// <param name="table">The rows that would be jobs.</param>
/// <param name="machines">Its columns of times.</param>
internal sealed class RowValues(FramedTable table, List<int> machines)
{
    /// <summary>What describes the machines stands right below the header or at the end.</summary>
    public const int EdgeRows = 3;

    // How many times the largest other time of its column each value must be. A large order is a few times the next
    // largest. The fewer times there are to compare with, the likelier a gap is chance.
    private const int GapOfFigures = 4;
    private const int GapOfAnyRow = 25;
    private const int GapInTinyTable = 60;
    private const int TimesBeyondChance = 8;

    // Fewer machines show no pattern.
    private const int ColumnsOfPattern = 3;

    // Capacities and percentages are round, and cost centres lie close together.
    private const int RoundNumber = 5;
    private const int RoundCapacity = 10;
    private const decimal SpreadOfCodes = 1.25m;

    // A machine has up to five operators, and times up to nine are often equal by chance.
    private const int MostOperators = 5;
    private const int HighestDigit = 9;

    /// <summary>Several such rows would hide each other, so each count of the largest rows is tried.</summary>
    public HashSet<int> FarLarger()
    {
        var largestFirst = table.AllRows.OrderByDescending(row => ValuesOf(row).Sum()).ToList();
        HashSet<int> large = [];
        for (var count = 1; count <= EdgeRows && count * 2 <= table.Height; count++)
        {
            if (AllDwarf(largestFirst[..count], largestFirst[count..]))
            {
                large.UnionWith(largestFirst[..count]);
            }
        }

        return large;
    }

    /// <summary>What the first or the last row of times shows only now and then.</summary>
    public string? WhyFigures(int row)
    {
        var values = ValuesOf(row);
        var isOutermost = row == 0 || row == table.Height - 1;
        if (!isOutermost || values.Length < ColumnsOfPattern || values.Contains(0))
        {
            return null;
        }

        if (IsFarSmaller(row))
        {
            return "its numbers are far smaller than the others'";
        }

        if (IsRoundAndLargest(row))
        {
            return "it alone holds round numbers, and the largest of each column";
        }

        bool IsEven(int each) => ValuesOf(each).Distinct().Count() == 1;
        if (IsEven(row) && values[0] > HighestDigit && table.AllRows.Count(IsEven) == 1)
        {
            return "it alone has the same number for all machines";
        }

        var counts =
            values.Length > ColumnsOfPattern && NumberPatterns.Rise(values) && NumberPatterns.AreLadder(values);
        return counts && row == 0 && table.Frame.Header is not null ? "it numbers the machines" : null;
    }

    /// <summary>The largest value of each column, in a row of its own, is a maximum under an unknown name.</summary>
    public bool RepeatsExtremes(int row)
    {
        if (row < table.Height - 2 || machines.Count < ColumnsOfPattern)
        {
            return false;
        }

        bool Repeats(Func<IEnumerable<decimal?>, decimal?> extreme)
        {
            var values = machines.ConvertAll(column => extreme(table.Values[column].Take(row)));
            bool Holds(int other) => machines.Select(column => table.Values[column][other]).SequenceEqual(values);
            return Holds(row) && !Enumerable.Range(0, row).Any(Holds) && values.Distinct().Count() >= ColumnsOfPattern;
        }

        return Repeats(Enumerable.Max) || Repeats(Enumerable.Min);
    }

    private decimal[] ValuesOf(int row) => [.. machines.Select(column => table.Values[column][row] ?? 0)];

    private IEnumerable<decimal> OthersIn(int column, int row) =>
        table
            .AllRows.Where(other => other != row)
            .Select(other => table.Values[column][other] ?? 0)
            .Where(time => time > 0);

    private bool AllDwarf(List<int> rows, List<int> rest)
    {
        var largest = machines.ConvertAll(column => rest.Max(row => table.Values[column][row] ?? 0));
        var times = machines.Sum(column => rest.Count(row => table.Values[column][row] > 0));
        var gapOfChance = times < TimesBeyondChance ? GapInTinyTable / Math.Max(1, times) : 0;
        var telling = largest.Index().Where(each => each.Item > 0).ToList();
        bool Dwarfs(int row)
        {
            var isAtEdge = row < rows.Count || row >= table.Height - rows.Count;
            var gap = Math.Max(isAtEdge && AreLikeFigures(ValuesOf(row)) ? GapOfFigures : GapOfAnyRow, gapOfChance);
            var beyond = telling.Count(each => table.Values[machines[each.Index]][row] > each.Item * gap);

            // One slow machine may come near a figure that dwarfs all the others.
            return beyond > 0 && beyond >= telling.Count - (telling.Count / ColumnsOfPattern);
        }

        return rows.TrueForAll(Dwarfs);
    }

    // A large order's times are as uneven as any other's.
    private static bool AreLikeFigures(decimal[] values) =>
        values.Length < ColumnsOfPattern
        || values.All(value => value % RoundCapacity == 0)
        || values.Distinct().Count() < values.Length
        || values.Max() <= values.Min() * SpreadOfCodes;

    // Efficiencies, and numbers of operators.
    private bool IsFarSmaller(int row)
    {
        bool IsDwarfed(int column) =>
            OthersIn(column, row).All(other => other >= table.Values[column][row] * GapOfFigures);
        var others = machines.SelectMany(column => OthersIn(column, row));
        var mayCountPeople = ValuesOf(row).Max() <= MostOperators && others.All(other => other > MostOperators);
        return mayCountPeople || machines.TrueForAll(IsDwarfed);
    }

    private bool IsRoundAndLargest(int row)
    {
        static bool IsRound(decimal value) => value % RoundNumber == 0;
        bool IsLargest(int column) => OthersIn(column, row).All(other => other < table.Values[column][row]);
        if (!ValuesOf(row).All(IsRound) || !AreLikeFigures(ValuesOf(row)) || !machines.TrueForAll(IsLargest))
        {
            return false;
        }

        var others = machines.SelectMany(column => OthersIn(column, row)).ToList();
        return others.Count(IsRound) * 2 < others.Count;
    }
}
