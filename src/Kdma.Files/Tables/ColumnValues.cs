namespace Kdma.Files.Tables;

/// <summary>Why a column's numbers may be no times.</summary>
internal sealed class ColumnValues
{
    // An oven may take ten times as long as a saw, and the medians of a few jobs scatter by a further factor.
    private const int ScaleGap = 30;
    private const int ScaleGapOfFewJobs = 150;

    // A due date leaves room for the whole job, and for the jobs before it.
    // An oven at the end of the line can look the same, but a doubt costs less than a due date taken for a machine.
    private const int DueDateGap = 8;

    // Before and among the machines stand quantities rather than dates, and they must be beyond any oven.
    private const int QuantityGap = 15;

    // Lot sizes that are nearer to the times vary widely, as an oven's times do not, and must be round as well.
    private const int LotGap = 3;
    private const int LotSpread = 3;

    // How many rows a pattern must hold for, so that times fit it by chance less than once in some hundreds.
    private const int RowsOfScale = 3;
    private const int RowsOfCount = 4;
    private const int RowsOfRoundNumbers = 5;
    private const int RowsOfRise = 7;

    // Priorities run from 1 to 5.
    private const int HighestGrade = 5;

    // Job numbers such as 101 to 140: three digits, close together, and well above the times.
    private const int ShortIdentifier = 100;
    private const int ShortIdentifierGap = 3;
    private const decimal ShortIdentifierSpread = 1.5m;

    // Weeks and ticket numbers creep up by a tenth at most.
    private const decimal CreepingSpread = 1.1m;

    // Lots are counted in fives and half dozens.
    private static readonly int[] PackSizes = [5, 6];

    private readonly FramedTable table;
    private readonly Frame frame;
    private readonly List<int> candidates;
    private readonly int? label;
    private readonly Dictionary<int, decimal> sizes;
    private readonly HashSet<int> outOfScale;

    /// <param name="table">The rows of jobs.</param>
    /// <param name="candidates">The columns that would be machines.</param>
    /// <param name="label">The column of job names.</param>
    public ColumnValues(FramedTable table, List<int> candidates, int? label)
    {
        this.table = table;
        this.candidates = candidates;
        this.label = label;
        frame = table.Frame;
        sizes = ComparableSizes();
        outOfScale = OutOfScale();
    }

    /// <summary>What only numbers that are no times show.</summary>
    public string? Strong(int column)
    {
        if (sizes.ContainsKey(column) && NumberPatterns.AreIdentifiers(table, column, Others(column)))
        {
            return "its numbers look like identifiers";
        }

        if (outOfScale.Contains(column) && !Vocabulary.EndsInMachine(frame.Heading(column)))
        {
            return "its numbers are on another scale than the others";
        }

        return HoldsRunningNumbers(column) ? "it holds running numbers" : null;
    }

    /// <summary>What times show only now and then.</summary>
    public string? Weak(int column)
    {
        if (frame.Column(column).Count(Formulas.Summarises) * 2 > table.Height && !candidates.TrueForAll(HasSummaries))
        {
            return "its formulas sum up other cells";
        }

        var heading = frame.Heading(column);
        var isNamedAsMachine = Vocabulary.NamesTime(heading) || Vocabulary.EndsInMachine(heading);
        if (isNamedAsMachine)
        {
            return null;
        }

        if (IsAtEdge(column) && IsTimeOfDay(column))
        {
            return "it may hold times of day";
        }

        if (!sizes.ContainsKey(column) || sizes.Count == 1)
        {
            return null;
        }

        // Most other figures stand before or after the machines, so less evidence is enough there.
        return WhyAnywhere(column) ?? (IsAtEdge(column) ? WhyAtEdge(column) : null);
    }

    private string? WhyAnywhere(int column)
    {
        var numbers = table.Numbers(column);
        if (DwarfsTimes(column))
        {
            return "it far exceeds all the other times of each job, as a due date or a quantity would";
        }

        var isLikeLots = sizes[column] >= LargestOther(column) * LotGap && numbers.Max() >= numbers.Min() * LotSpread;
        if (isLikeLots && numbers.Length >= RowsOfScale && AloneIsRound(column))
        {
            return "it alone holds large round numbers, as quantities are";
        }

        if (numbers.Length < RowsOfCount)
        {
            return null;
        }

        var isYesOrNo = numbers.ToHashSet().SetEquals([0, 1]);
        if (isYesOrNo && SmallestOther(column) > HighestGrade * 2)
        {
            return "it holds only 0 and 1, as for no and yes";
        }

        return Creeps(column) && !Others(column).Exists(Creeps) ? "it creeps up, as weeks and serial numbers do" : null;
    }

    private string? WhyAtEdge(int column)
    {
        var numbers = table.Numbers(column);
        var areWhole = numbers.All(decimal.IsInteger);
        var mayName = label is null && column == 0 && areWhole && numbers.Distinct().Count() == numbers.Length;
        if (mayName && table.Options.JobNames is null && MayBeJobNumbers(numbers, LargestOther(column)))
        {
            return "it may hold the jobs' numbers";
        }

        if (numbers.Length >= RowsOfRise && NumberPatterns.Rise(numbers) && sizes[column] > LargestOther(column) * 2)
        {
            return "it rises from row to row, as dates and running totals do";
        }

        return sizes.Count > 2 && areWhole && numbers.Length >= RowsOfRoundNumbers ? WhyCounts(column) : null;
    }

    private string? WhyCounts(int column)
    {
        var numbers = table.Numbers(column);
        if (AloneIsRound(column))
        {
            return "it alone holds round numbers, as quantities are";
        }

        if (numbers.Distinct().Count() > 2 && AloneHas(column, decimal.IsInteger))
        {
            return "it alone holds whole numbers, as quantities are";
        }

        var areGrades =
            numbers.Min() == 1 && numbers.Max() <= HighestGrade && numbers.Distinct().Count() < numbers.Length;
        var isDwarfed = SmallestOther(column) >= numbers.Max() * HighestGrade;
        return areGrades && isDwarfed ? "it holds a few small numbers, as priorities are" : null;
    }

    // Jobs that are sorted by a short time may run 2, 3, 4, 5, 6 too.
    private bool HoldsRunningNumbers(int column)
    {
        var numbers = table.Numbers(column);
        var mayCount = !Vocabulary.NamesTime(frame.Heading(column)) && table.Options.JobNames != Selection.None;
        if (!mayCount || numbers.Length < RowsOfCount)
        {
            return false;
        }

        if (numbers.Distinct().Count() == numbers.Length && NumberPatterns.AreLadder(numbers))
        {
            return numbers.Length > RowsOfCount || (frame.Header is not null && IsAtEdge(column));
        }

        var mayBeSortedTimes = label is not null && numbers[0] <= HighestGrade;
        return numbers.Length >= (mayBeSortedTimes ? RowsOfRise : RowsOfCount + 1)
            && NumberPatterns.RiseEvenly(numbers);
    }

    // Two such columns must not hide each other, so those that are nearly as large are not counted as times.
    private bool DwarfsTimes(int column)
    {
        var gap = column == candidates[^1] ? DueDateGap : QuantityGap;
        var times = Others(column).FindAll(other => sizes[other] * gap <= sizes[column]);
        if (times.Count < 2 || times.Count * 2 <= sizes.Count || table.Height < RowsOfCount)
        {
            return false;
        }

        var largestTime = times.Max(time => sizes[time]);
        bool ExceedsRow(int row) => table.Values[column][row] >= times.Sum(time => table.Values[time][row] ?? 0);
        return Others(column).Except(times).All(other => sizes[other] >= largestTime * DueDateGap)
            && table.AllRows.All(ExceedsRow);
    }

    private bool Creeps(int column)
    {
        var numbers = table.Numbers(column);
        return numbers.Distinct().Count() > 2
            && numbers.All(decimal.IsInteger)
            && numbers.SequenceEqual(numbers.Order())
            && numbers[^1] <= numbers[0] * CreepingSpread;
    }

    private bool AloneIsRound(int column) =>
        table.Numbers(column).Distinct().Count() > 2
        && PackSizes.Any(pack => AloneHas(column, number => number % pack == 0));

    // All of the column's numbers have the trait, and fewer than half of the others'.
    private bool AloneHas(int column, Func<decimal, bool> trait)
    {
        if (!table.Numbers(column).All(number => number > 0 && trait(number)))
        {
            return false;
        }

        var rest = Others(column).SelectMany(table.Numbers).Where(number => number > 0).ToList();
        return rest.Count(trait) * 2 < rest.Count;
    }

    private static bool MayBeJobNumbers(decimal[] numbers, decimal largestOther)
    {
        var isNarrow = numbers.Min() >= ShortIdentifier && numbers.Max() <= numbers.Min() * ShortIdentifierSpread;
        var isLarge = numbers.Min() >= largestOther * ShortIdentifierGap;
        var isLong = numbers.Min() >= ShortIdentifier * 10 && numbers.Min() >= largestOther * QuantityGap;
        return isLong
            || (numbers.Length >= RowsOfScale && isNarrow && isLarge)
            || (numbers.Length >= RowsOfScale && numbers[0] == 10 && NumberPatterns.AreLadder(numbers))
            || (numbers.Length >= RowsOfRise - 1 && NumberPatterns.Rise(numbers));
    }

    private bool IsTimeOfDay(int column)
    {
        const int Morning = 5 * CellDuration.SecondsPerHour;
        const int Midnight = 24 * CellDuration.SecondsPerHour;
        static bool IsClock(Cell cell) =>
            cell.Kind == CellKind.Duration
            && cell.DurationForm != DurationForm.WithUnit
            && cell.Seconds is >= Morning and < Midnight;
        return frame.Column(column).All(IsClock) && candidates.Exists(other => !frame.Column(other).Any(IsClock));
    }

    private bool HasSummaries(int column) => frame.Column(column).Any(Formulas.Summarises);

    private bool IsAtEdge(int column) => column == candidates[0] || column == candidates[^1];

    private List<int> Others(int column) => [.. sizes.Keys.Where(other => other != column)];

    private decimal LargestOther(int column) => Others(column).Max(other => sizes[other]);

    private decimal SmallestOther(int column) => Others(column).Min(other => sizes[other]);

    // Bare numbers cannot be compared with durations, nor numbers in one unit with those in another.
    private Dictionary<int, decimal> ComparableSizes()
    {
        var largestKind = candidates
            .GroupBy(column => (StatedUnit.Of(frame, column).Unit, frame.HoldsDurations(column)))
            .MaxBy(kind => kind.Count())!;
        return largestKind
            .Select(column => KeyValuePair.Create(column, NumberPatterns.Typical(table, column)))
            .Where(size => size.Value > 0)
            .ToDictionary();
    }

    // The smaller side of a wide gap between the columns' sizes, so that two such columns do not hide each other.
    private HashSet<int> OutOfScale()
    {
        var smallestFirst = sizes.Keys.OrderBy(column => sizes[column]).ToList();
        HashSet<int> found = [];
        for (var place = 1; place < smallestFirst.Count; place++)
        {
            if (IsWideGap(smallestFirst[place - 1], smallestFirst[place]))
            {
                // Small numbers between two machines are those of a quick step, such as an inspection.
                var fewerAreLarge = place * 2 >= smallestFirst.Count;
                found.UnionWith(fewerAreLarge ? smallestFirst[place..] : smallestFirst[..place].Where(IsAtEdge));
            }
        }

        return found;
    }

    private bool IsWideGap(int below, int above)
    {
        var isFew = Math.Min(CountAboveZero(below), CountAboveZero(above)) < RowsOfScale;
        return isFew
            ? table.Numbers(above).Min() >= table.Numbers(below).Max() * ScaleGapOfFewJobs
            : sizes[above] >= sizes[below] * ScaleGap;
    }

    private int CountAboveZero(int column) => table.Values[column].Count(value => value > 0);
}
