using Kdma.Files.Calendar;
using NodaTime;

namespace Kdma.Files.Emissions;

/// <summary>A value in kg per kWh, and until when it holds, in seconds of working time.</summary>
internal readonly record struct EmissionStretch(decimal Value, long Until);

/// <summary>One factory's emissions over time, as a file gives them.</summary>
internal abstract record EmissionSeries(decimal[] Values)
{
    /// <summary>The working time that the file itself covers.</summary>
    public abstract long Covered { get; }

    /// <summary>What the user should know if it is needed beyond that.</summary>
    public virtual string? NoteOnEnd => null;

    /// <summary>From the start to a working time.</summary>
    public abstract IEnumerable<EmissionStretch> Until(long workingTime);

    /// <summary>Follows the clock through the calendar's periods of work.</summary>
    /// <param name="calendar">The calendar.</param>
    /// <param name="workingTime">Where to stop.</param>
    /// <param name="at">An instant's value, and for how many seconds more it holds.</param>
    protected static IEnumerable<EmissionStretch> Along(
        WorkCalendar calendar,
        long workingTime,
        Func<Instant, (decimal Value, long Seconds)> at
    )
    {
        foreach (var period in calendar.PeriodsUntil(workingTime))
        {
            for (var work = period.WorkBefore; work < period.WorkUntilEnd; )
            {
                var (value, seconds) = at(period.At(work));
                work = Math.Min(work + seconds, period.WorkUntilEnd);
                yield return new EmissionStretch(value, work);
            }
        }
    }
}

/// <summary>Values at equal steps of working time, which repeat when they run out.</summary>
internal sealed record WorkingSeries(decimal[] Values, long Step) : EmissionSeries(Values)
{
    public override long Covered => Values.Length * Step;

    public override IEnumerable<EmissionStretch> Until(long workingTime)
    {
        for (long index = 0; index * Step < workingTime; index++)
        {
            yield return new EmissionStretch(Values[index % Values.Length], (index + 1) * Step);
        }
    }
}

/// <summary>A value for each hour on the local clock, the same every day.</summary>
internal sealed record TypicalDay(decimal[] Values, WorkCalendar Calendar) : EmissionSeries(Values)
{
    public override long Covered => 0;

    public override IEnumerable<EmissionStretch> Until(long workingTime) => Along(Calendar, workingTime, At);

    private (decimal, long) At(Instant instant)
    {
        var time = instant.InZone(Calendar.Zone).TimeOfDay;
        return (
            Values[time.Hour],
            NodaConstants.SecondsPerHour - (time.Minute * NodaConstants.SecondsPerMinute) - time.Second
        );
    }
}

/// <summary>Values at equal steps of the clock. Past their end, the last 24 hours repeat.</summary>
internal sealed record StampedSeries(decimal[] Values, Instant First, long Step, WorkCalendar Calendar, string Place)
    : EmissionSeries(Values)
{
    public Instant End => First + Duration.FromSeconds(Values.Length * Step);

    public override long Covered => Calendar.Reaches(End) ? Math.Max(0, Calendar.WorkingTimeAt(End)) : 0;

    public override string NoteOnEnd
    {
        get
        {
            var repeated =
                Values.Length * Step >= NodaConstants.SecondsPerDay
                    ? "its last 24 hours repeat"
                    : "all of it repeats, as it is shorter than a day";
            return $"{Place} ends at {ClockText.Moment(End, Calendar.Zone)}; after that, {repeated}.";
        }
    }

    public override IEnumerable<EmissionStretch> Until(long workingTime) => Along(Calendar, workingTime, At);

    private (decimal, long) At(Instant instant)
    {
        var (index, into) = Math.DivRem(WorkCalendar.SecondsBetween(First, instant), Step);
        if (index >= Values.Length)
        {
            var repeated = Math.Clamp(NodaConstants.SecondsPerDay / Step, 1, Values.Length);
            index = Values.Length - repeated + ((index - Values.Length) % repeated);
        }

        return (Values[index], Step - into);
    }
}
