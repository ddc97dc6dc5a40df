using Kdma.Files.Calendar;
using Kdma.Files.Tables;
using Kdma.Scheduling;
using NodaTime;

namespace Kdma.Files.Conditions;

/// <summary>
/// Reads a table's due dates and release times, which may be numbers, durations or dates, as working time.
/// </summary>
internal sealed class JobDates(
    JobColumn[] columns,
    TimeUnit unit,
    WorkCalendar? calendar,
    ReadOptions options,
    List<string> notes
)
{
    // A spreadsheet counts days from here. A number so near the start's count is a date that lost its format.
    private const int DaysNearStart = 400;
    private static readonly Instant SpreadsheetEpoch = Instant.FromUtc(1899, 12, 30, 0, 0);

    /// <summary>
    /// Due dates change no schedule unless they are the objective. So a column that cannot be read is only noted, until
    /// the options show that it is wanted.
    /// </summary>
    public decimal?[]? DueDates()
    {
        var areWanted = options.NeedsDueDates || options.Due is not null || calendar is not null;
        try
        {
            return JobColumn.Only(columns, PartRole.DueDate, "due dates") is { } column ? Read(column) : null;
        }
        catch (DoubtException doubt) when (!areWanted)
        {
            notes.Add($"Ignored the due dates: {doubt.Doubt.Cause}.");
            return null;
        }
    }

    public decimal[]? ReleaseTimes()
    {
        // A column such as "Ready" may hold yes and no.
        static bool HoldsTimes(JobColumn column) =>
            column.Filled.Any(cell => !cell.IsText || cell.Text.Any(char.IsDigit));

        var without = columns
            .Where(column => column.Role == PartRole.ReleaseTime && options.Release is null && !HoldsTimes(column))
            .ToList();
        notes.AddRange(without.Select(column => $"Ignored {column.Name}: it holds no release times."));
        var releases = JobColumn.Only(columns.Except(without), PartRole.ReleaseTime, "release times");

        // What was released before the start is there at the start.
        return releases is null ? null : [.. Read(releases).Select(time => Math.Max(0, time ?? 0))];
    }

    private static bool IsDue(JobColumn column) => column.Role == PartRole.DueDate;

    private static string What(JobColumn column) => IsDue(column) ? "due date" : "release time";

    private decimal?[] Read(JobColumn column)
    {
        var cells = column.Filled.ToList();
        var hasDates = cells.Exists(cell => WrittenDate.Parse(cell.Text) is not null);
        var order = hasDates && calendar is not null ? OrderOfDates(column) : DateOrder.DayFirst;
        var mark = options.DecimalMark ?? CellNumbers.MarkOf(cells, column.Table.Grid.UsualMark);
        var stated = StatedUnit.Of(column.Table.Frame, column.Index).Unit;
        decimal? Time(Cell cell) =>
            WrittenDate.Parse(cell.Text) is { } date
                ? OfDate(column, cell, date, order)
                : OfLength(column, cell, stated, mark, isAmongDates: hasDates);

        // With a row per operation, a job is due when its last one is, and released with its first.
        decimal? OfJob(Cell[] own)
        {
            var filled = Array.FindAll(own, JobColumn.HasValue);
            return filled is [] ? null : Time(IsDue(column) ? filled[^1] : filled[0]);
        }

        decimal?[] times = [.. column.ByJob.Select(OfJob)];
        var form = hasDates ? "" : $", in {(stated ?? unit).Symbol()} of working time from the start";
        notes.Add($"Took {column.Name} for the {What(column)}s{(cells.Exists(cell => cell.IsNumber) ? form : "")}.");
        return times;
    }

    // Both columns of a table have one order, so either may show it.
    private DateOrder OrderOfDates(JobColumn column)
    {
        var cells = columns.Where(each => each.Role != PartRole.Family).SelectMany(each => each.Filled);
        return DateOrders.Of(cells, options.Dates, column.Table.Source);
    }

    private decimal? OfDate(JobColumn column, Cell cell, WrittenDate date, DateOrder order)
    {
        if (calendar is null)
        {
            throw column.Fault(
                cell,
                $"{column.Name} holds dates, which need the plan's start, "
                    + $"such as --start {CalendarSettings.StartExample}"
            );
        }

        var offset = date.Offset ?? StatedOffset.In(column.Table.Frame.Heading(column.Index));
        var instant = (date with { Offset = offset }).In(calendar, order, dayMeansItsEnd: IsDue(column))!.Value;
        if (calendar.Reaches(instant))
        {
            return WorkingTime.In(unit, calendar.WorkingTimeAt(instant));
        }

        // Planning systems write a day at either end of time for none.
        var meansNone = IsDue(column) == instant > calendar.Start;
        return meansNone
            ? null
            : throw column.Fault(
                cell,
                $"the {What(column)} {Wording.Quote(cell.Text)} is more "
                    + $"than {WorkCalendar.MostYears} years from the start"
            );
    }

    private decimal OfLength(JobColumn column, Cell cell, TimeUnit? stated, DecimalMark? mark, bool isAmongDates)
    {
        if (WhyNoLength(column, cell, isAmongDates) is { } fault)
        {
            throw column.Fault(cell, $"the {What(column)} {Wording.Quote(cell.Text)} {fault}");
        }

        try
        {
            var quantity = Quantity.DueDate with { Name = What(column) };
            var seconds =
                cell.Kind == CellKind.Duration
                    ? cell.Seconds
                    : column.Table.Source.Number(cell, quantity, mark) * CellDuration.SecondsIn(stated ?? unit);
            return WorkingTime.In(unit, seconds);
        }
        catch (InputException error)
        {
            throw new DoubtException(error, column.Fault(cell, error.Cause).Readings);
        }
    }

    private string? WhyNoLength(JobColumn column, Cell cell, bool isAmongDates)
    {
        var isOnClock =
            cell is
            {
                Kind: CellKind.Duration,
                DurationForm: not DurationForm.WithUnit,
                Seconds: < NodaConstants.SecondsPerDay
            };
        var startAsNumber = (calendar?.Start - SpreadsheetEpoch)?.Days;
        var mayBeDay =
            unit != TimeUnit.Seconds
            && cell.IsNumber
            && CellNumbers.Parse(cell, DecimalMark.Point) - startAsNumber is > -DaysNearStart and < DaysNearStart;
        return cell switch
        {
            { Kind: CellKind.Text or CellKind.Date } => "is neither a number nor a date with its year",
            { IsNumber: true } when UnitWords.HeadsDays(column.Table.Frame.Heading(column.Index)) =>
                "counts days, and a day may be 24 hours or a shift; write it in hours, or as a date",
            _ when mayBeDay => "looks like a date that has lost its format; format the cell as a date",
            _ when isOnClock && calendar is not null =>
                "may be a time of day or a length of time; add the date, or write a number",
            { IsNumber: true } when isAmongDates => "is a number among dates",
            _ => null,
        };
    }
}
