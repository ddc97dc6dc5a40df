using NodaTime;
using NodaTime.TimeZones;

namespace Kdma.Files.Calendar;

/// <summary>A stretch of work without a break.</summary>
/// <param name="From">When it begins.</param>
/// <param name="Until">When it ends.</param>
/// <param name="WorkBefore">
/// The seconds of work from the plan's start until it begins; negative before the start.
/// </param>
internal readonly record struct WorkPeriod(Instant From, Instant Until, long WorkBefore)
{
    public long WorkUntilEnd => WorkBefore + WorkCalendar.SecondsBetween(From, Until);

    public Instant At(long workingTime) => From + Duration.FromSeconds(workingTime - WorkBefore);
}

/// <summary>
/// Maps the clock to the model's working time and back, in whole seconds. Working time stands still between shifts. A
/// holiday cancels the shifts that begin on it.
/// </summary>
internal sealed class WorkCalendar
{
    /// <summary>How far from the start it reaches, either way.</summary>
    public const int MostYears = 100;

    private const int DaysAtFirst = 64;
    private const int MostDays = MostYears * 366;

    // A time that the clock skips is the moment of the change, and one that comes twice is the first.
    private static readonly ZoneLocalMappingResolver Resolver = Resolvers.CreateMappingResolver(
        Resolvers.ReturnEarlier,
        Resolvers.ReturnStartOfIntervalAfter
    );

    private readonly ILookup<IsoDayOfWeek, Shift> shifts;
    private readonly IReadOnlySet<LocalDate> holidays;

    // Worked out for so many days on either side of the start, and for more when they are asked for.
    private List<WorkPeriod> periods = [];
    private int daysKnown;

    public WorkCalendar(Instant start, DateTimeZone zone, IEnumerable<Shift> shifts, IReadOnlySet<LocalDate> holidays)
    {
        Start = start;
        Zone = zone;
        this.shifts = shifts.OrderBy(shift => shift.From).ToLookup(shift => shift.Day);
        this.holidays = holidays;
    }

    public Instant Start { get; }

    public DateTimeZone Zone { get; }

    /// <summary>The start, zone, shifts and holidays in words.</summary>
    public string Description { get; init; } = "";

    public static long SecondsBetween(Instant from, Instant until) =>
        until.ToUnixTimeSeconds() - from.ToUnixTimeSeconds();

    public Instant InstantOf(LocalDateTime local) => Zone.ResolveLocal(local, Resolver).ToInstant();

    public bool Reaches(Instant instant) => Math.Abs((instant - Start).Days) < MostDays - 1;

    /// <summary>Whether a working time lies within the calendar. One before the start is negative.</summary>
    public bool Holds(long workingTime)
    {
        while (
            periods.Count == 0
            || periods[0].WorkBefore > Math.Min(0, workingTime - 1)
            || periods[^1].WorkUntilEnd <= workingTime
        )
        {
            if (daysKnown == MostDays)
            {
                return false;
            }

            KnowDays(daysKnown + 1);
        }

        return true;
    }

    /// <summary>The work from the start until an instant that it <see cref="Reaches"/>.</summary>
    public long WorkingTimeAt(Instant instant)
    {
        KnowDays(Math.Abs((instant - Start).Days) + 2);
        var index = FirstPeriod(period => period.Until > instant);
        if (index == periods.Count)
        {
            return periods.LastOrDefault().WorkUntilEnd;
        }

        return periods[index].WorkBefore + Math.Max(0, SecondsBetween(periods[index].From, instant));
    }

    /// <summary>When work begins that starts at this working time: after a break, if one is there.</summary>
    public Instant StartAt(long workingTime) => PeriodsFrom(workingTime).First().At(workingTime);

    /// <summary>When work is done that ends at this working time: before a break, if one is there.</summary>
    public Instant EndAt(long workingTime) =>
        workingTime == 0 ? StartAt(0) : PeriodsFrom(workingTime - 1).First().At(workingTime);

    /// <summary>The periods between the start and a working time, cut to fit.</summary>
    public IEnumerable<WorkPeriod> PeriodsUntil(long workingTime)
    {
        Require(workingTime);
        foreach (var period in PeriodsFrom(0).TakeWhile(period => period.WorkBefore < workingTime))
        {
            var from = Math.Max(0, period.WorkBefore);
            yield return new WorkPeriod(period.At(from), period.At(Math.Min(workingTime, period.WorkUntilEnd)), from);
        }
    }

    private void Require(long workingTime)
    {
        if (!Holds(workingTime))
        {
            throw new InputException("--start", 0, 0, $"on this calendar, the work takes more than {MostYears} years");
        }
    }

    private IEnumerable<WorkPeriod> PeriodsFrom(long workingTime)
    {
        Require(workingTime);
        return periods.Skip(FirstPeriod(period => period.WorkUntilEnd > workingTime));
    }

    private int FirstPeriod(Func<WorkPeriod, bool> isLateEnough)
    {
        var (low, high) = (0, periods.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = isLateEnough(periods[middle]) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private void KnowDays(int days)
    {
        if (days <= daysKnown || daysKnown == MostDays)
        {
            return;
        }

        daysKnown = Math.Clamp(2 * days, DaysAtFirst, MostDays);
        var today = Start.InZone(Zone).Date;
        var spans = Joined(
            Enumerable.Range(-daysKnown, (2 * daysKnown) + 1).Select(today.PlusDays).SelectMany(ShiftsOn)
        );
        var work = -spans.Sum(span => Math.Max(0, SecondsBetween(span.Start, Instant.Min(span.End, Start))));
        periods = [];
        foreach (var span in spans)
        {
            periods.Add(new WorkPeriod(span.Start, span.End, work));
            work = periods[^1].WorkUntilEnd;
        }
    }

    private IEnumerable<Interval> ShiftsOn(LocalDate day)
    {
        Instant At(int minutes) => InstantOf(day.AtMidnight().PlusMinutes(minutes));

        return holidays.Contains(day)
            ? []
            : shifts[day.DayOfWeek].Select(shift => new Interval(At(shift.From), At(shift.Until)));
    }

    private static List<Interval> Joined(IEnumerable<Interval> inOrder)
    {
        List<Interval> joined = [];
        foreach (var span in inOrder.Where(span => span.End > span.Start))
        {
            if (joined is [.., var last] && span.Start <= last.End)
            {
                joined[^1] = new Interval(last.Start, Instant.Max(last.End, span.End));
            }
            else
            {
                joined.Add(span);
            }
        }

        return joined;
    }
}
