namespace Kdma.Files.Tables;

/// <summary>Why a column of numbers may be no machine, by its values and by its heading and place.</summary>
internal sealed class ColumnEvidence
{
    // An oven may take ten times as long as a saw, and the medians of a few jobs scatter by a further factor.
    private const int ScaleGap = 30;
    private const int ScaleGapOfFewJobs = 150;

    // A due date leaves room for the whole job, and for the jobs before it.
    // An oven at the end of the line can look the same, but a doubt costs less than a due date taken for a machine.
    private const int DueDateGap = 8;

    // Before the machines stand quantities rather than dates, and they must be beyond any oven.
    private const int QuantityGap = 15;

    // How many rows a pattern must hold for, so that times fit it by chance less than once in some hundreds.
    private const int RowsOfScale = 3;
    private const int RowsOfCount = 4;
    private const int RowsOfRoundNumbers = 5;
    private const int RowsOfRise = 7;

    // Lots are counted in fives and tens, and priorities run from 1 to 5.
    private const int RoundNumber = 5;
    private const int HighestGrade = 5;

    // Job numbers such as 101 to 140: three digits, close together, and well above the times.
    private const int ShortIdentifier = 100;
    private const int ShortIdentifierGap = 3;
    private const decimal ShortIdentifierSpread = 1.5m;

    private readonly FramedTable table;
    private readonly Frame frame;
    private readonly List<int> candidates;
    private readonly int? label;
    private readonly Dictionary<int, StatedUnit> units;
    private readonly Dictionary<int, decimal> sizes;
    private readonly HashSet<int> outOfScale;
    private readonly List<List<int>> series;

    /// <param name="table">The rows of jobs.</param>
    /// <param name="candidates">The columns that would be machines.</param>
    /// <param name="label">The column of job names.</param>
    public ColumnEvidence(FramedTable table, List<int> candidates, int? label)
    {
        this.table = table;
        this.candidates = candidates;
        this.label = label;
        frame = table.Frame;
        units = candidates.ToDictionary(column => column, column => StatedUnit.Of(frame, column));
        sizes = ComparableSizes();
        outOfScale = OutOfScale();
        series = FindSeries();
    }

    /// <summary>
    /// Sets of columns of which only one may be the times: numbered series, or groups that repeat names.
    /// </summary>
    public List<List<int>> Rivals()
    {
        if (
            series.Count > 1
            && series.TrueForAll(each => each.Count == series[0].Count)
            && series.Exists(IsSeriesOfTimes)
        )
        {
            return series;
        }

        var named = candidates.FindAll(column => frame.Heading(column) != "");
        string[] Words(int column) => frame.Heading(column).Split([' ', '_', '-'], 2);
        List<List<int>> Alike(Func<int, string> key) => [.. named.GroupBy(key).Select(same => same.ToList())];
        static bool AreEven(List<List<int>> sets) =>
            sets.Count > 1 && sets.TrueForAll(set => set.Count == sets[0].Count && set.Count > 1);

        // "Saw, Lathe, Saw, Lathe", or "Saw run, Saw wait, Lathe run, Lathe wait".
        var byFirstWord = Alike(column => Words(column)[0]);
        var differAlike =
            AreEven(Alike(column => Words(column).ElementAtOrDefault(1) ?? ""))
            && !named.Exists(column => Vocabulary.HasDigit(Words(column).ElementAtOrDefault(1) ?? ""));
        var groups = differAlike ? byFirstWord : Alike(frame.Heading);
        if (!AreEven(groups))
        {
            return [];
        }

        var turns = Enumerable.Range(0, groups[0].Count).Select(turn => groups.ConvertAll(same => same[turn]));
        var mayBeTurned = differAlike || named.Exists(column => frame.DetailsOf(column).Length > 0);
        return mayBeTurned ? [.. turns, .. groups] : [.. turns];
    }

    /// <summary>What only numbers that are no times show.</summary>
    public string? StrongValues(int column)
    {
        var numbers = table.Numbers(column);
        if (sizes.ContainsKey(column) && NumberPatterns.AreIdentifiers(table, column, sizes.Keys.Except([column])))
        {
            return "its numbers look like identifiers";
        }

        if (outOfScale.Contains(column))
        {
            return "its numbers are on another scale than the others";
        }

        var mayCount = !Vocabulary.NamesTime(frame.Heading(column)) && table.Options.JobNames != Selection.None;
        var fewest =
            frame.Header is not null && IsAtEdge(column) && NumberPatterns.AreLadder(numbers)
                ? RowsOfCount
                : RowsOfCount + 1;
        var counts =
            NumberPatterns.RiseEvenly(numbers)
            || (numbers.Distinct().Count() == numbers.Length && NumberPatterns.AreLadder(numbers));
        return mayCount && numbers.Length >= fewest && counts ? "it holds running numbers" : null;
    }

    /// <summary>What times show only now and then. Other figures stand before or after the machines.</summary>
    public string? WeakValues(int column)
    {
        if (frame.Column(column).Count(Formulas.Summarises) * 2 > table.Height && !candidates.TrueForAll(HasSummaries))
        {
            return "its formulas sum up other cells";
        }

        var numbers = table.Numbers(column);
        var others = sizes.Keys.Where(other => other != column).ToList();
        if (
            !IsAtEdge(column)
            || numbers.Length == 0
            || Vocabulary.NamesTime(frame.Heading(column))
            || Vocabulary.IsMachineName(frame.Heading(column))
        )
        {
            return null;
        }

        if (IsTimeOfDay(column))
        {
            return "it may hold times of day";
        }

        if (!sizes.TryGetValue(column, out var size) || others.Count == 0)
        {
            return null;
        }

        var largestOther = others.Max(other => sizes[other]);
        var areWhole = numbers.All(decimal.IsInteger);
        var mayName = label is null && column == 0 && areWhole && numbers.Distinct().Count() == numbers.Length;
        if (mayName && table.Options.JobNames is null && MayBeJobNumbers(numbers, largestOther))
        {
            return "it may hold the jobs' numbers";
        }

        bool ExceedsRow(int row) => table.Values[column][row] >= others.Sum(other => table.Values[other][row] ?? 0);
        if (
            others.Count > 1
            && table.Height >= RowsOfCount
            && size >= largestOther * (column == candidates[0] ? QuantityGap : DueDateGap)
            && table.AllRows.All(ExceedsRow)
        )
        {
            return "it far exceeds all the other times of each job, as a due date or a quantity would";
        }

        if (numbers.Length >= RowsOfRise && NumberPatterns.Rise(numbers) && size > largestOther * 2)
        {
            return "it rises from row to row, as dates and running totals do";
        }

        return others.Count > 1 && areWhole && numbers.Length >= RowsOfRoundNumbers ? WhyCounts(numbers, others) : null;
    }

    /// <summary>How its heading or its place sets a column off from the machines.</summary>
    public string? OddHeading(int column)
    {
        var others = candidates.FindAll(other => other != column);
        var heading = frame.Heading(column);
        if (Vocabulary.MentionsSetup(frame.FullHeading(column)))
        {
            return "it may hold setup times";
        }

        if (units[column].IsRate && others.Exists(other => !units[other].IsRate))
        {
            return "it holds a rate";
        }

        var main = series.Find(IsSeriesOfTimes) ?? series.Find(each => each.Count > 2);
        if (main is not null && !BelongsTo(main, column))
        {
            return $"it is not named like {table.Describe(main[0])}";
        }

        var saysNoTime = !SaysTime(column) && !frame.Column(column).Any(cell => cell.Kind == CellKind.Duration);
        if (saysNoTime && candidates.Count(SaysTime) >= Math.Min(2, others.Count) && others.Exists(SaysTime))
        {
            return "the other headings say that they are times, and its own does not";
        }

        if (frame.DetailsOf(column).Length == 0 && others.Count(other => frame.DetailsOf(other).Length > 0) > 1)
        {
            return "it stands outside the heading over the others";
        }

        var isUnheaded = heading == "" && others.Exists(other => frame.Heading(other) != "");
        return isUnheaded ? "it has no heading" : null;
    }

    public string? OddPlace(int column)
    {
        if (table.IsColumnHidden(column) && table.Options.Hidden is null)
        {
            return "it is hidden";
        }

        if (column < label && label < candidates[^1])
        {
            return "it stands before the jobs' names";
        }

        // Where empty columns part all the machines, they set none apart.
        var gaps = candidates.Skip(1).Where(FollowsGap).ToList();
        var isSetApart = gaps.Count > 0 && column >= gaps[0] && gaps.Count < candidates.Count - 1;
        var continuesSeries = series.Exists(each => each.Contains(column) && each.Contains(candidates[0]));
        return isSetApart && !continuesSeries ? $"an empty {table.ColumnWord} sets it apart" : null;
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

    private string? WhyCounts(decimal[] numbers, List<int> others)
    {
        var rest = others.SelectMany(table.Numbers).Where(number => number > 0).ToList();
        var varies = numbers.Distinct().Count() > 2;
        bool Seldom(Func<decimal, bool> holds) => rest.Count(holds) * 2 < rest.Count;
        static bool IsRound(decimal number) => number > 0 && number % RoundNumber == 0;
        if (varies && numbers.All(IsRound) && Seldom(IsRound))
        {
            return "it alone holds round numbers, as quantities are";
        }

        if (varies && numbers.Min() > 0 && Seldom(decimal.IsInteger))
        {
            return "it alone holds whole numbers, as quantities are";
        }

        var areGrades =
            numbers.Min() == 1 && numbers.Max() <= HighestGrade && numbers.Distinct().Count() < numbers.Length;
        var dwarfed = others.TrueForAll(other => sizes[other] >= numbers.Max() * HighestGrade);
        return areGrades && dwarfed ? "it holds a few small numbers, as priorities are" : null;
    }

    private bool HasSummaries(int column) => frame.Column(column).Any(Formulas.Summarises);

    private bool IsTimeOfDay(int column)
    {
        const int Morning = 5 * CellDuration.SecondsPerHour;
        const int Midnight = 24 * CellDuration.SecondsPerHour;
        static bool IsClock(Cell cell) =>
            cell
                is {
                    Kind: CellKind.Duration,
                    DurationForm: not DurationForm.WithUnit,
                    Seconds: >= Morning and < Midnight
                };
        return frame.Column(column).All(IsClock) && candidates.Exists(other => !frame.Column(other).Any(IsClock));
    }

    private bool IsAtEdge(int column) => column == candidates[0] || column == candidates[^1];

    private bool FollowsGap(int column) => table.ColumnNumber(column) > table.ColumnNumber(column - 1) + 1;

    private bool SaysTime(int column) =>
        units[column].Unit is not null
        || units[column].IsPerPiece
        || frame.DetailsOf(column).Any(Vocabulary.HeadsTimes);

    private bool IsSeriesOfTimes(List<int> alike) => Vocabulary.NamesTime(frame.Heading(alike[0]));

    // "M3 oven" belongs to the series too, and so does "Oven 1" beside "Saw 1" and "Saw 2".
    private bool BelongsTo(List<int> main, int column)
    {
        var heading = frame.Heading(column);
        var isNumberedMachine =
            !IsSeriesOfTimes(main) && series.Exists(each => each.Contains(column) && each.Count != main.Count);
        return Vocabulary.NamesTime(heading)
            || isNumberedMachine
            || Vocabulary.Stem(heading).StartsWith(Vocabulary.Stem(frame.Heading(main[0])), StringComparison.Ordinal);
    }

    // A series is two or more columns whose headings differ only in their numbers.
    private List<List<int>> FindSeries() =>
        [
            .. candidates
                .Where(column => Vocabulary.HasDigit(frame.Heading(column)))
                .GroupBy(column => Vocabulary.Stem(frame.Heading(column)))
                .Select(alike => alike.ToList())
                .Where(alike => alike.Count > 1),
        ];

    // Bare numbers cannot be compared with durations, nor numbers in one unit with those in another.
    private Dictionary<int, decimal> ComparableSizes()
    {
        var largestKind = candidates
            .GroupBy(column => (units[column].Unit, frame.Column(column).Any(cell => cell.Kind == CellKind.Duration)))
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
            var below = smallestFirst[place - 1];
            var above = smallestFirst[place];
            var isFew = Math.Min(CountAboveZero(below), CountAboveZero(above)) < RowsOfScale;
            var isWide = isFew
                ? table.Numbers(above).Min() >= table.Numbers(below).Max() * ScaleGapOfFewJobs
                : sizes[above] >= sizes[below] * ScaleGap;
            if (isWide)
            {
                found.UnionWith(place * 2 >= smallestFirst.Count ? smallestFirst[place..] : smallestFirst[..place]);
            }
        }

        return found;
    }

    private int CountAboveZero(int column) => table.Values[column].Count(value => value > 0);
}
