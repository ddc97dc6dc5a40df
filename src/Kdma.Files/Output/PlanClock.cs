using Kdma.Files.Calendar;
using Kdma.Scheduling;
using NodaTime;

namespace Kdma.Files.Output;

/// <summary>
/// A stretch of working time in which the local clock runs evenly: no break, and no change of the clocks.
/// </summary>
/// <param name="From">In seconds of working time.</param>
/// <param name="Until">Likewise.</param>
/// <param name="Local">What the clock shows at its beginning.</param>
/// <param name="FollowsBreak">Whether work had stopped before it.</param>
internal readonly record struct ClockPiece(long From, long Until, LocalDateTime Local, bool FollowsBreak);

/// <summary>
/// How charts, sentences and the workbook give a time: as working time, or with a calendar as a date and time. The
/// page's script has its twin in time.js.
/// </summary>
internal sealed class PlanClock(Instance instance, WorkCalendar? calendar)
{
    public string Unit { get; } = instance.TimeUnit.Symbol();

    public bool HasDates => calendar is not null;

    public string Zone => calendar?.Zone.Id ?? "";

    /// <summary>A working time, where a heading gives the unit.</summary>
    public string Number(long ticks) => Wording.Number(instance.ToTime(ticks));

    /// <summary>A length of time, with its unit.</summary>
    public string Length(long ticks) => $"{Number(ticks)} {Unit}";

    /// <summary>The heading of a column or an axis of working times.</summary>
    public string Heading(string what) => $"{what} ({Unit})";

    /// <summary>The heading of a column of moments.</summary>
    public string MomentHeading(string what) => HasDates ? what : Heading(what);

    /// <summary>When something ends, within a sentence.</summary>
    public string End(long ticks) => HasDates ? ClockText.Moment(EndTime(ticks).LocalDateTime) : Length(ticks);

    public string Period(long start, long end) =>
        HasDates
            ? $"{ClockText.Moment(StartTime(start).LocalDateTime)} to {End(end)}"
            : $"{Number(start)} to {Number(end)}";

    /// <summary>At a break, work starts after it and ends before it.</summary>
    public ZonedDateTime StartTime(long ticks) => calendar!.StartAt(Seconds(ticks)).InZone(calendar.Zone);

    public ZonedDateTime EndTime(long ticks) => calendar!.EndAt(Seconds(ticks)).InZone(calendar.Zone);

    /// <summary>When something starts, as the value of a cell.</summary>
    public object StartCell(long ticks) => HasDates ? StartTime(ticks).LocalDateTime : instance.ToTime(ticks);

    public object EndCell(long ticks) => HasDates ? EndTime(ticks).LocalDateTime : instance.ToTime(ticks);

    /// <summary>Null for a job that has none, or whose due date has no place on the clock.</summary>
    public long? DueMoment(int job) =>
        instance.DueTicks(job) is { } due && (calendar?.Holds(Seconds(due)) ?? true) ? due : null;

    public long Seconds(long ticks) => WorkingTime.Seconds(instance.ToTime(ticks), instance.TimeUnit);

    public decimal Ticks(long seconds) => WorkingTime.In(instance.TimeUnit, seconds) * instance.TicksPerUnit;

    /// <summary>From the start to just beyond a working time; none without a calendar.</summary>
    public IEnumerable<ClockPiece> Pieces(long ticks)
    {
        foreach (var period in calendar?.PeriodsUntil(Seconds(ticks) + 1) ?? [])
        {
            foreach (var offset in calendar!.Zone.GetZoneIntervals(period.From, period.Until))
            {
                var from = offset.HasStart ? Instant.Max(offset.Start, period.From) : period.From;
                var until = offset.HasEnd ? Instant.Min(offset.End, period.Until) : period.Until;
                var work = period.WorkBefore + WorkCalendar.SecondsBetween(period.From, from);
                var followsBreak = from == period.From && work > 0;
                yield return new ClockPiece(
                    work,
                    work + WorkCalendar.SecondsBetween(from, until),
                    from.InZone(calendar.Zone).LocalDateTime,
                    followsBreak
                );
            }
        }
    }
}
