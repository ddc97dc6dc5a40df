using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Turns the cells of the columns of times into numbers of one unit.</summary>
internal sealed class TimeCells
{
    // Few shops write a day's work or more as h:mm, but many a cycle takes 24 minutes or more.
    private const int SecondsInDay = 24 * CellDuration.SecondsPerHour;

    private readonly FramedTable table;
    private readonly List<int> columns;
    private readonly RowUnits stated;
    private readonly DecimalMark? mark;
    private readonly List<string> notes;
    private readonly bool clockIsMinutes;

    /// <param name="table">The rows of jobs or operations.</param>
    /// <param name="columns">Its columns of times.</param>
    /// <param name="notes">Gains what was assumed and converted.</param>
    public TimeCells(FramedTable table, List<int> columns, List<string> notes)
    {
        this.table = table;
        this.columns = columns;
        this.notes = notes;
        stated = new RowUnits(table, columns);
        RefuseRates();
        mark = MarkOf(table, columns);
        clockIsMinutes = ReadClock() == ClockReading.MinutesAndSeconds;
        Unit = ChooseUnit();
        if (columns.SelectMany(table.Frame.Column).Any(cell => cell.Kind == CellKind.Dash))
        {
            notes.Add("Read a dash as no work. Such a job still keeps its place in that machine's queue.");
        }
    }

    /// <summary>Null if neither the table nor the options state one.</summary>
    public TimeUnit? Unit { get; }

    /// <summary>The decimal mark of these columns; it is doubted if a cell could be read two ways.</summary>
    public static DecimalMark? MarkOf(FramedTable table, IEnumerable<int> columns)
    {
        var cells = table.Frame.Body.SelectMany(row => columns.Select(column => row[column]));
        var mark = table.Options.DecimalMark ?? CellNumbers.MarkOf(cells, table.Grid.UsualMark);
        if (mark is null && cells.FirstOrDefault(cell => cell.Kind == CellKind.Either) is { IsNumber: true } open)
        {
            var cause = $"{Wording.Quote(open.Text)} is ambiguous: its mark may set off decimals or thousands";
            throw new DoubtException(
                table.Source.Error(open, cause),
                [new("--decimal", "point", "1.5 is one and a half"), new("--decimal", "comma", "1,5 is one and a half")]
            );
        }

        return mark;
    }

    /// <summary>The time in a cell, for so many pieces. Dividing last keeps it exact wherever it can be.</summary>
    public decimal Read(int row, int column, decimal pieces)
    {
        var cell = table.Frame.Body[row][column];
        var secondsInUnit = CellDuration.SecondsIn(Unit ?? TimeUnit.Hours);
        decimal time;
        if (cell.Kind == CellKind.Dash)
        {
            time = 0;
        }
        else if (cell.Kind == CellKind.Duration)
        {
            var seconds = Checked(cell, cell.Seconds);
            var divisor = clockIsMinutes && cell.DurationForm == DurationForm.Clock ? CellDuration.SecondsPerMinute : 1;
            time = seconds * pieces / (divisor * secondsInUnit);
        }
        else
        {
            time = table.Source.Number(cell, Quantity.Time, mark) * pieces;
            if (stated.At(row, column).Unit is { } unit && unit != Unit)
            {
                time = time * CellDuration.SecondsIn(unit) / secondsInUnit;
            }
        }

        return Checked(cell, time);
    }

    private decimal Checked(Cell cell, decimal time)
    {
        if (Quantity.Time.Fault(time) is { } fault)
        {
            throw table.Source.Error(cell, fault);
        }

        return time;
    }

    private void RefuseRates()
    {
        foreach (var column in columns.Where(column => StatedUnit.Of(table.Frame, column).IsRate))
        {
            throw table.Source.Error(table.Top(column), $"{table.Describe(column)} holds rates, not times");
        }
    }

    private ClockReading? ReadClock()
    {
        static bool IsClock(Cell cell) => cell is { Kind: CellKind.Duration, DurationForm: DurationForm.Clock };
        var withClocks = columns.FindAll(column => table.Frame.Column(column).Any(IsClock));
        if (table.Options.Clock is not null || withClocks.Count == 0)
        {
            return table.Options.Clock;
        }

        bool AllSay(string form) =>
            withClocks.TrueForAll(column =>
                table.Frame.FullHeading(column).Contains(form, StringComparison.OrdinalIgnoreCase)
            );
        if (
            AllSay("h:m")
            || withClocks.TrueForAll(column => stated.Of(column).TrueForAll(each => each.Unit == TimeUnit.Hours))
        )
        {
            return ClockReading.HoursAndMinutes;
        }

        if (AllSay("m:s"))
        {
            return ClockReading.MinutesAndSeconds;
        }

        var clocks = withClocks.SelectMany(table.Frame.Column).Where(IsClock).ToList();
        var example = Wording.Quote(clocks[0].Text);
        var mayBeMinutes =
            table.Options.TimeUnit == TimeUnit.Seconds
            || withClocks.Exists(column => stated.Of(column).Exists(each => each.Unit is not null))
            || clocks.Exists(cell => cell.Seconds >= SecondsInDay);
        if (mayBeMinutes)
        {
            throw new DoubtException(
                table.Source.Error(clocks[0], $"{example} may be hours and minutes, or minutes and seconds"),
                [new("--clock", "h:mm", "1:30 is 90 minutes"), new("--clock", "m:ss", "1:30 is 90 seconds")]
            );
        }

        notes.Add($"Read times such as {example} as hours and minutes; for minutes and seconds, give --clock m:ss.");
        return ClockReading.HoursAndMinutes;
    }

    // Without a flag, the finest unit that is stated keeps every time exact.
    private TimeUnit? ChooseUnit()
    {
        HashSet<TimeUnit> units = [];
        Cell? bare = null;
        foreach (var column in columns)
        {
            foreach (var (row, cell) in table.Frame.Column(column).Index())
            {
                if (cell.Kind == CellKind.Duration)
                {
                    units.Add(UnitOf(cell));
                }
                else if (cell.IsNumber && stated.At(row, column).Unit is { } unit)
                {
                    units.Add(unit);
                }
                else if (cell.IsNumber && bare is null && cell.Whole != 0)
                {
                    bare = cell;
                }
            }
        }

        if (units.Count == 0)
        {
            return table.Options.TimeUnit;
        }

        var finest = units.MinBy(CellDuration.SecondsIn);
        var chosen = table.Options.TimeUnit ?? (bare is null ? finest : UnitOfBare(bare.Value, finest));
        var symbols = string.Join(" and ", units.OrderBy(CellDuration.SecondsIn).Select(unit => unit.Symbol()));
        var converted = units.SetEquals([chosen]) ? "" : $", and they were converted to {chosen.Symbol()}";
        var rest = bare is null ? "" : $" Bare numbers were taken as {chosen.Symbol()}.";
        notes.Add($"The table gives times in {symbols}{converted}.{rest}");
        return chosen;
    }

    private TimeUnit UnitOf(Cell cell)
    {
        if (cell is { DurationForm: DurationForm.WithUnit, Unit: { } unit })
        {
            return unit;
        }

        var hasSeconds =
            cell.Seconds % CellDuration.SecondsPerMinute != 0
            || (clockIsMinutes && cell.DurationForm == DurationForm.Clock);
        return hasSeconds ? TimeUnit.Seconds : TimeUnit.Minutes;
    }

    // Hours are the default, so only times that are not in whole hours leave the unit of a bare number open.
    private TimeUnit UnitOfBare(Cell bare, TimeUnit finest)
    {
        var durations = columns.SelectMany(table.Frame.Column).Where(cell => cell.Kind == CellKind.Duration).ToList();
        var areElapsedHours =
            durations.Count > 0
            && durations.TrueForAll(cell =>
                cell.DurationForm == DurationForm.Formatted && cell.Seconds >= SecondsInDay
            );
        if (finest == TimeUnit.Hours || areElapsedHours)
        {
            return TimeUnit.Hours;
        }

        TimeUnit[] units = [finest, TimeUnit.Minutes, TimeUnit.Hours];
        throw new DoubtException(
            table.Source.Error(bare, $"{Wording.Quote(bare.Text)} has no unit, while other times have one"),
            units.Select(unit => new Reading("--time-unit", unit.Symbol(), $"bare numbers are in {unit.Symbol()}"))
        );
    }
}
