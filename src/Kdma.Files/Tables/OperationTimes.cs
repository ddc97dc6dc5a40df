namespace Kdma.Files.Tables;

/// <summary>Which columns of a table with a row per operation may hold its times.</summary>
internal static class OperationTimes
{
    // With more columns of numbers, the readings could not all be shown.
    public const int MostTimes = 5;

    // Cost centres have four digits or more.
    private const int LeastCode = 1000;

    // No shift begins earlier, and few shops have only operations that take this long.
    private const int Morning = 5 * CellDuration.SecondsPerHour;

    public static List<int> Candidates(FramedTable table, string[] jobs, List<int> columns)
    {
        var times = columns.FindAll(column => CouldBeTime(table, jobs, column));
        times = [.. times.Except(StartsAndEnds(table, times))];

        // A total may be the only time, or count the pieces too. One that merely adds up the others says nothing new.
        bool AddsUpTimes(int column) =>
            table.AllRows.All(row =>
                Totals.AreClose(table.Values[column][row] ?? 0, times.Sum(time => table.Values[time][row] ?? 0))
            );
        bool IsOwnTotal(int column) =>
            PlainColumns.RoleOf(table, column)?.Role == PartRole.Total
            && !table.Frame.IsMostlyText(column)
            && OperationLayout.VariesWithinJobs(table, jobs, column)
            && !AddsUpTimes(column);
        return [.. times.Union(columns.Where(IsOwnTotal)).Order()];
    }

    public static bool SaysTime(FramedTable table, int column)
    {
        var heading = table.Frame.Heading(column);
        var stated = StatedUnit.Of(table.Frame, column);
        var hasUnit = (stated.Unit is not null || stated.IsPerPiece) && !Vocabulary.IsExtra(heading);
        return hasUnit || Vocabulary.HeadsTimes(heading) || Vocabulary.MentionsSetup(heading);
    }

    /// <summary>The sets of columns that may add up to the time, the likeliest first.</summary>
    public static List<List<int>> Choices(FramedTable table, int machine, List<int> numbers)
    {
        // A work centre's number or cost centre is the same in each of its rows.
        bool DescribesMachine(int column) =>
            !SaysTime(table, column)
            && OperationLayout.SameGroups(table, column, machine)
            && table.Frame.Column(column).All(cell => cell.Whole >= LeastCode);
        bool Identifies(int column) =>
            !SaysTime(table, column) && NumberPatterns.AreIdentifiers(table, column, numbers.Except([column]));

        var times =
            numbers.Count == 1 ? numbers : numbers.FindAll(column => !DescribesMachine(column) && !Identifies(column));
        var setups = times.Count(column => Vocabulary.MentionsSetup(table.Frame.Heading(column)));
        var isSetupAndRun =
            times.Count == 2
            && setups == 1
            && times.TrueForAll(column => SaysTime(table, column))
            && !times.Exists(column => Vocabulary.MentionsTotal(table.Frame.Heading(column)));
        if (times.Count == 0)
        {
            return [];
        }

        if (times.Count == 1 || isSetupAndRun)
        {
            return [times];
        }

        var likeliestFirst = times.OrderByDescending(column => SaysTime(table, column)).Take(MostTimes).ToList();
        List<List<int>> choices = [.. likeliestFirst.Select(column => new List<int> { column })];
        choices.Add([.. likeliestFirst.Take(2).Order()]);
        choices.Add(times);
        return choices;
    }

    /// <summary>Whether the one column that was left for the time may well be something else.</summary>
    public static bool IsDoubtful(FramedTable table, OperationColumns columns)
    {
        if (columns.Times is not [var time])
        {
            return false;
        }

        var frame = table.Frame;
        if (Vocabulary.MentionsSetup(frame.Heading(time)))
        {
            return true;
        }

        var jobs = OperationLayout.JobsIn(frame, columns.Job);
        var isCode =
            OperationLayout.SameGroups(table, time, columns.Machine)
            && frame.Column(time).All(cell => cell.Whole >= LeastCode);
        var isSteps = StepColumn.Fits(table, jobs, time) && NumberPatterns.AreLadder(table.Numbers(time));

        // Beside a start and an end, an export may have no duration at all, but a count of workers.
        var moments = table.AllColumns.Except([time]).Count(column => HoldsMoments(frame, column));
        var mayBeTimeOfDay = HoldsClocks(frame, time) && frame.Column(time).All(cell => cell.Seconds >= Morning);
        var mayBeNoTime = isCode || moments > 1 || (isSteps && moments > 0) || mayBeTimeOfDay;
        return mayBeNoTime && !SaysTime(table, time) && !HintsAtTime(table, time);
    }

    public static void RefuseDays(FramedTable table, int time)
    {
        var heading = table.Frame.Heading(time);
        if (UnitWords.HeadsDays(heading) && StatedUnit.Of(table.Frame, time).Unit is null)
        {
            var cause = $"{table.Describe(time)} counts days, and a day may be 24 hours or a shift; write it in hours";
            throw table.Source.Error(table.Top(time), cause);
        }
    }

    /// <summary>Whether a column holds dates, or what may be times of day.</summary>
    public static bool HoldsMoments(Frame frame, int column) =>
        frame.Column(column).Any(cell => cell.Kind == CellKind.Date) || HoldsClocks(frame, column);

    private static bool CouldBeTime(FramedTable table, string[] jobs, int column)
    {
        var frame = table.Frame;
        if (!frame.Column(column).Any(cell => cell.IsValue()) || Vocabulary.MentionsPower(frame.FullHeading(column)))
        {
            return false;
        }

        if (SaysTime(table, column))
        {
            return true;
        }

        var isKey = Vocabulary.HeadsJobs(frame.Heading(column)) || Vocabulary.HeadsMachines(frame.Heading(column));
        var countsRows = column == 0 && frame.CountsRows(column);
        return !isKey
            && !countsRows
            && !frame.IsMostlyText(column)
            && PlainColumns.RoleOf(table, column) is null
            && VariesAsTimesDo(table, jobs, column);
    }

    // What is the same throughout each job describes the job, unless something hints at a time.
    private static bool VariesAsTimesDo(FramedTable table, string[] jobs, int column)
    {
        var hasRowPerJob = jobs.Distinct().Count() == jobs.Length;
        var differs = table.Frame.DistinctCount(column) > 1;
        return OperationLayout.VariesWithinJobs(table, jobs, column)
            || (differs && (hasRowPerJob || HintsAtTime(table, column)));
    }

    // As the heading "Planned time" does, or a unit in the next column.
    private static bool HintsAtTime(FramedTable table, int column)
    {
        var hasUnitColumn = column + 1 < table.Frame.Width && UnitColumn.Is(table, column + 1);
        return hasUnitColumn || table.Frame.Heading(column).Split(' ', '_').Any(Vocabulary.HeadsTimes);
    }

    // Times of day show in that most operations begin just as another ends.
    private static List<int> StartsAndEnds(FramedTable table, List<int> columns)
    {
        var clocks = columns.FindAll(column => HoldsClocks(table.Frame, column));
        foreach (var (start, end) in clocks.Zip(clocks.Skip(1)))
        {
            var ends = table.Numbers(end).ToHashSet();
            var endLater = table.AllRows.All(row => table.Values[start][row] < table.Values[end][row]);
            if (endLater && table.Numbers(start).Count(ends.Contains) * 2 >= table.Height)
            {
                return [start, end];
            }
        }

        return [];
    }

    private static bool HoldsClocks(Frame frame, int column) =>
        frame.Column(column).All(cell => cell.Kind == CellKind.Duration && cell.DurationForm != DurationForm.WithUnit);
}
