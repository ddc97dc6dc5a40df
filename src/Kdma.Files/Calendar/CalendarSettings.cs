using Fastenshtein;
using Kdma.Files.Tables;
using NodaTime;

namespace Kdma.Files.Calendar;

/// <summary>A value as it was typed, and where: behind a flag, or in a cell.</summary>
internal sealed record TypedValue(string Text, Func<string, InputException> Error)
{
    public static TypedValue? OfFlag(string flag, string? text) =>
        text is null ? null : new(text, cause => new InputException(flag, 0, 0, cause));

    public static TypedValue? OfCell(Cell cell, Source source) =>
        cell.IsFilled ? new(cell.Text, cause => source.Error(cell, cause)) : null;
}

/// <summary>What makes a calendar, as flags or a workbook's settings give it.</summary>
internal sealed record CalendarSettings(
    TypedValue? Start = null,
    TypedValue? TimeZone = null,
    TypedValue? Shifts = null,
    TypedValue? Holidays = null
)
{
    public const string StartExample = "2026-03-02T06:00";

    private const int EarliestYear = 1970;
    private const int LatestYear = 2999;

    /// <summary>These settings, but for those that the options replace.</summary>
    public CalendarSettings Under(ReadOptions options) =>
        new(
            TypedValue.OfFlag("--start", options.Start) ?? Start,
            TypedValue.OfFlag("--time-zone", options.TimeZone) ?? TimeZone,
            TypedValue.OfFlag("--shifts", options.Shifts) ?? Shifts,
            TypedValue.OfFlag("--holidays", options.Holidays) ?? Holidays
        );

    /// <summary>Null without a start.</summary>
    public WorkCalendar? ToCalendar(DateOrder? order, List<string> assumed)
    {
        if (Start is null)
        {
            var idle = Shifts ?? Holidays ?? TimeZone;
            return idle is null
                ? null
                : throw idle.Error($"this needs the plan's start, such as --start {StartExample}");
        }

        var written = Date(Start.Text, Start, order);
        var zone = TimeZone is null ? DateTimeZone.ForOffset(written.Offset ?? Offset.Zero) : ZoneNamed(TimeZone);
        if (TimeZone is null && written.Offset is null)
        {
            assumed.Add("the time zone UTC (--time-zone)");
        }

        var start = StartIn(zone, written, order);
        var holidays = Holidays is null ? [] : Days(Holidays, order);
        var shifts = Shifts is null ? "work around the clock" : $"shifts {Wording.Printable(Shifts.Text)}";
        var daysOff = holidays.Count == 0 ? "" : $"; {Wording.Count(holidays.Count, "holiday")}";
        return new WorkCalendar(start, zone, Shifts is null ? ShiftPattern.AroundTheClock : Parse(Shifts), holidays)
        {
            Description = $"from {ClockText.Moment(start.InZone(zone).LocalDateTime)} in {zone.Id}; {shifts}{daysOff}",
        };
    }

    /// <summary>A date that can be read in one way only, or in the given order.</summary>
    public static WrittenDate Date(string text, TypedValue place, DateOrder? order)
    {
        var date = WrittenDate.Parse(text);
        if (date is null || (date.IsAmbiguous && order is null))
        {
            var fault = date is null ? "is no date" : "may have the day or the month first";
            throw place.Error($"{Wording.Quote(text)} {fault}; write it as 2026-03-02 or {StartExample}");
        }

        var meant = order == DateOrder.MonthFirst ? date.MonthFirst ?? date.DayFirst : date.DayFirst ?? date.MonthFirst;
        return meant!.Value.Year is >= EarliestYear and <= LatestYear
            ? date with
            {
                DayFirst = meant,
                MonthFirst = meant,
            }
            : throw place.Error($"the year of {Wording.Quote(text)} is not from {EarliestYear} to {LatestYear}");
    }

    private static Shift[] Parse(TypedValue shifts)
    {
        try
        {
            return ShiftPattern.Parse(shifts.Text);
        }
        catch (FormatException fault)
        {
            throw shifts.Error($"{fault.Message}; write shifts as \"{ShiftPattern.Example}\"");
        }
    }

    private static DateTimeZone ZoneNamed(TypedValue name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var wanted = name.Text.Trim().Replace(' ', '_').ToUpperInvariant();
        var id = zones.Ids.FirstOrDefault(each => each.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (zones.GetZoneOrNull(id ?? wanted) is { } zone)
        {
            return zone;
        }

        int Distance(string each) =>
            new[] { each, each.Split('/')[^1] }.Min(part => Levenshtein.Distance(part.ToUpperInvariant(), wanted));
        throw name.Error(
            $"there is no time zone {Wording.Quote(name.Text)}; the nearest name is {zones.Ids.MinBy(Distance)}"
        );
    }

    private static HashSet<LocalDate> Days(TypedValue list, DateOrder? order)
    {
        HashSet<LocalDate> days = [];
        foreach (
            var item in list.Text.Split(
                [',', ';'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            WrittenDate[] ends = [.. item.Split("..", count: 2).Select(end => Date(end, list, order))];
            var (first, last) = (ends[0].DayFirst!.Value, ends[^1].DayFirst!.Value);
            if (last < first || ends.Any(end => end.Seconds is not null))
            {
                throw list.Error(
                    $"{Wording.Quote(item)} is neither a whole day nor days such as 2026-12-24..2026-12-31"
                );
            }

            days.UnionWith(new DateInterval(first, last));
        }

        return days;
    }

    private Instant StartIn(DateTimeZone zone, WrittenDate written, DateOrder? order)
    {
        var local = written.On(order ?? DateOrder.DayFirst)!.Value;
        if (written.Offset is { } offset)
        {
            return local.WithOffset(offset).ToInstant();
        }

        var mapping = zone.MapLocal(local);
        var text = Wording.Quote(Start!.Text);
        return mapping.Count switch
        {
            _ when written.Seconds is null => zone.AtLeniently(local).ToInstant(),
            0 => throw Start.Error($"the clocks of {zone.Id} skip {text}"),
            1 => mapping.Single().ToInstant(),
            _ => throw Start.Error(
                $"{text} comes twice in {zone.Id}; "
                    + $"write {ClockText.Iso(mapping.First())} or {ClockText.Iso(mapping.Last())}"
            ),
        };
    }
}
