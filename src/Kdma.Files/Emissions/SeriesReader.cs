using Kdma.Files.Calendar;
using Kdma.Files.Tables;
using Kdma.Scheduling;
using NodaTime;

namespace Kdma.Files.Emissions;

/// <summary>
/// Understands the grid's files: a series with time stamps, a typical day, or a series in working time.
/// </summary>
internal sealed class SeriesReader(TimeUnit unit, WorkCalendar? calendar, ReadOptions options, List<string> notes)
{
    public const string WorkingTimeHeading = "Working time";

    private const int HoursInDay = NodaConstants.HoursPerDay;

    /// <summary>The series in the order of the factories. One file may serve several, each with its own area.</summary>
    public List<EmissionSeries> Read(List<SeriesTable> tables)
    {
        var areas = options.GridAreas;
        if (tables.Count == 0)
        {
            var hasFlags = areas.Count > 0 || options.GridColumn is not null || options.GridUnit is not null;
            return hasFlags
                ? throw new InputException("--grid", 0, 0, "it is missing, but other flags say how to read it")
                : [];
        }

        if (tables.Count > 1 && areas.Count > 1 && areas.Count != tables.Count)
        {
            throw new InputException("--grid-area", 0, 0, "give it once for all of the grid's files, or once for each");
        }

        IEnumerable<EmissionSeries> OfFactory(int factory)
        {
            var area = areas.Count == 0 ? null : areas[Math.Min(factory, areas.Count - 1)];
            var choice = new AreaChoice(area, MayNotApply: tables.Count > areas.Count);
            return Read(tables[Math.Min(factory, tables.Count - 1)], choice);
        }

        return [.. Enumerable.Range(0, Math.Max(tables.Count, areas.Count)).SelectMany(OfFactory)];
    }

    private static bool CountsHours(SeriesTable table)
    {
        long? Hour(Cell cell) => cell.Whole ?? WrittenDate.TimeOfDay(cell.Text) / NodaConstants.SecondsPerHour;

        long?[] hours = [.. table.Column(0).Select(Hour)];
        return table.Headings.Length > 1
            && hours[0] is 0 or 1
            && hours.Index().All(each => each.Item == hours[0] + each.Index);
    }

    private static decimal[] WithoutHoles(SeriesTable table, decimal?[] values)
    {
        var count = Array.FindLastIndex(values, value => value is not null) + 1;
        var hole = count == 0 ? 0 : Array.IndexOf(values, null, 0, count);
        return hole < 0
            ? [.. values.OfType<decimal>()]
            : throw table.Source.Error(table.Rows[hole][0], "this row has no value");
    }

    private List<EmissionSeries> Read(SeriesTable table, AreaChoice area)
    {
        var times = TimeColumn.Find(table);
        table = area.RowsOf(table, times);
        times = times is null ? null : times with { Table = table };
        if (times is null && table is { Rows: [var across], Headings.Length: > 2 })
        {
            table = table with
            {
                Headings = [table.Headings[0]],
                Rows = [.. across.Where(cell => cell.IsFilled).Chunk(1)],
            };
        }

        var isWorkingTime = EmissionWords.SaysWorkingTime(table.Headings[0]);
        var timeColumns = times?.Columns ?? (isWorkingTime || CountsHours(table) ? [0] : []);
        List<EmissionSeries> all = [];
        foreach (var column in ValueColumn.Find(table, timeColumns, options.GridColumn))
        {
            List<string> remarks = [];
            var values = column.Read(options.GridUnit, remarks);
            all.Add(
                times switch
                {
                    not null => Stamped(times, values, remarks),
                    _ when isWorkingTime => InWorkingTime(table, values),
                    _ => OfTypicalDay(table, values, remarks),
                }
            );
            var range = $"{Wording.Number(all[^1].Values.Min())} to {Wording.Number(all[^1].Values.Max())} kg/kWh";
            remarks.Insert(0, $"{Wording.Count(all[^1].Values.Length, "value")} of {range}");
            notes.Add($"Read the grid in {table.Place}: {string.Join(", ", remarks)}.");
        }

        return all;
    }

    private EmissionSeries OfTypicalDay(SeriesTable table, decimal?[] values, List<string> remarks)
    {
        var day = WithoutHoles(table, values);
        if (day.Length != HoursInDay)
        {
            throw table.Source.Error(
                $"without dates, a grid is a typical day of {HoursInDay} hourly values, "
                    + $"but there are {day.Length}; add a column of dates and times"
            );
        }

        remarks.Add(
            calendar is null ? "as a typical day whose midnight is time 0 (--start)" : "as a typical day from midnight"
        );
        return calendar is null ? new WorkingSeries(day, NodaConstants.SecondsPerHour) : new TypicalDay(day, calendar);
    }

    private WorkingSeries InWorkingTime(SeriesTable table, decimal?[] values)
    {
        var own = StatedUnit.Of(table.Headings[0]).Unit ?? unit;
        var mark = CellNumbers.MarkOf(table.Column(0), table.UsualMark);
        long Seconds(Cell cell) => WorkingTime.Seconds(table.Source.Number(cell, Quantity.Time, mark), own);

        var step = table.Rows.Count > 1 ? Seconds(table.Rows[1][0]) : NodaConstants.SecondsPerHour;
        var uneven = table
            .Column(0)
            .Index()
            .FirstOrDefault(each => step == 0 || Seconds(each.Item) != (Int128)each.Index * step)
            .Item;
        return uneven.IsFilled
            ? throw table.Source.Error(
                uneven,
                "working times must begin at 0, and rise in equal steps of whole seconds"
            )
            : new WorkingSeries(WithoutHoles(table, values), step);
    }

    private StampedSeries Stamped(TimeColumn times, decimal?[] values, List<string> remarks)
    {
        var table = times.Table;
        if (calendar is null)
        {
            throw table.Source.Error(
                $"its dates need the plan's start, such as --start {CalendarSettings.StartExample}"
            );
        }

        var points = times
            .Read(calendar.Zone, options.Dates, remarks)
            .Zip(values, table.Rows)
            .Where(row => row.Second is not null)
            .Select(row => new TimedValue(row.First, row.Second!.Value, row.Third))
            .OrderBy(point => point.Time)
            .DistinctBy(point => (point.Time, point.Value))
            .ToList();
        var step = EvenStep(points, times);
        var first = points[0].Time - Duration.FromSeconds(times.MarksEnds ? step : 0);
        if (first > calendar.Start)
        {
            throw table.Source.Error(
                $"it begins at {ClockText.Moment(first, calendar.Zone)}, "
                    + $"after the plan's start at {ClockText.Moment(calendar.Start, calendar.Zone)}"
            );
        }

        remarks.Add(
            $"one per {Wording.Number(WorkingTime.In(TimeUnit.Minutes, step))} "
                + $"min from {ClockText.Moment(first, calendar.Zone)}"
        );
        return new StampedSeries([.. points.Select(point => point.Value)], first, step, calendar, table.Place);
    }

    private long EvenStep(List<TimedValue> points, TimeColumn times)
    {
        var source = times.Table.Source;
        if (points.Count < 2)
        {
            throw source.Error("a series needs two values or more; for a single one, give --electricity-emission");
        }

        long[] steps =
        [
            .. points.Zip(points.Skip(1), (before, after) => WorkCalendar.SecondsBetween(before.Time, after.Time)),
        ];
        if (Array.IndexOf(steps, 0) is >= 0 and var twice)
        {
            var row = points[twice + 1].Row;
            throw source.Error(
                row[times.Index],
                $"{times.TextIn(row)} comes twice with different values; "
                    + "if the clocks change then, give their --time-zone"
            );
        }

        var step = steps.Min();
        if (Array.FindIndex(steps, each => each > step) is >= 0 and var hole)
        {
            var missing = ClockText.Moment(points[hole].Time + Duration.FromSeconds(step), calendar!.Zone);
            throw source.Error(
                points[hole].Row[times.Index],
                $"the series has a hole: after this row, there is no value for {missing}"
            );
        }

        return step;
    }

    private sealed record TimedValue(Instant Time, decimal Value, Cell[] Row);
}
