using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Files.Tables;
using NodaTime;

namespace Kdma.Files.Calendar;

/// <summary>A date as people write it, with a time and an offset if it has them.</summary>
/// <param name="DayFirst">The date; null if it cannot be read with the day before the month.</param>
/// <param name="MonthFirst">
/// The same as the other, unless the spelling leaves the order open, as 03/04/2026 does.
/// </param>
/// <param name="Seconds">From midnight; 24:00 is the end of the day.</param>
/// <param name="Offset">From UTC.</param>
internal sealed partial record WrittenDate(LocalDate? DayFirst, LocalDate? MonthFirst, int? Seconds, Offset? Offset)
{
    private const int Longest = 60;
    private const int Century = 2000;
    private const int HoursOnDial = 12;
    private const int MostHoursOfOffset = 18;

    private const string Year = "(?<year>[12][0-9]{3}|9999)";
    private const string AnyYear = "(?<year>[0-9]{4}|[0-9]{2})";
    private const string Weekday = @"(\p{L}{2,10}\.?,? )??";

    private const string Clock =
        @"(?<hour>[0-9]{1,2})([:h](?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,][0-9]+)?)?|(?= ?([ap]\.?m|Uhr)))"
        + @" ?((?<half>[ap])\.?m\.?|Uhr)?";

    // How each month's name may begin, in the languages of Western Europe.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "mrt", "maa"],
        ["apr", "avr", "abr"],
        ["may", "mai", "mei", "mag", "maj"],
        ["jun", "juin", "giu"],
        ["jul", "juil", "lug"],
        ["aug", "aoû", "aou", "ago"],
        ["sep", "set"],
        ["oct", "okt", "ott", "out"],
        ["nov"],
        ["dec", "déc", "dez", "dic"],
    ];

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>Null if the text is no date. Dates without a year are none.</summary>
    public static WrittenDate? Parse(string text)
    {
        var match = text.Length > Longest ? Match.Empty : DateAndTime().Match(CellNumbers.Ascii(text.Trim()));
        var hasTime = match.Groups["hour"].Success;
        if (
            !match.Success
            || (hasTime && SecondsOf(match) is null)
            || Number(match, "offsetHours") >= MostHoursOfOffset
        )
        {
            return null;
        }

        var written = Number(match, "year");
        var year = match.Groups["year"].Length == 2 ? Century + written : written;
        var day = Number(match, "day");
        var month = match.Groups["name"].Success ? MonthNamed(match.Groups["name"].Value) : Number(match, "month");

        // Nobody who writes points puts the month first.
        var isOpen = match.Groups["mark"].Value is "/" or "-";
        var dayFirst = DateOf(year, month, day);
        var monthFirst = isOpen ? DateOf(year, month: day, day: month) : dayFirst;
        return (dayFirst ?? monthFirst) is null
            ? null
            : new WrittenDate(dayFirst, monthFirst, hasTime ? SecondsOf(match) : null, OffsetOf(match));
    }

    /// <summary>The seconds from midnight of a time of day, or of the first of a span such as 06:00 - 07:00.</summary>
    public static int? TimeOfDay(string text) =>
        TimeAlone().Match(CellNumbers.Ascii(text)) is { Success: true } match ? SecondsOf(match) : null;

    /// <summary>Null if there is no such day in that order.</summary>
    public LocalDateTime? On(DateOrder order, bool dayMeansItsEnd = false)
    {
        var date = order == DateOrder.DayFirst ? DayFirst : MonthFirst;
        var seconds = Seconds ?? (dayMeansItsEnd ? NodaConstants.SecondsPerDay : 0);

        // Planning systems write the last day of the calendar for never, and it has no end.
        return date == LocalDate.MaxIsoValue
            ? date?.PlusYears(-1).AtMidnight()
            : date?.AtMidnight().PlusSeconds(seconds);
    }

    /// <summary>The instant, by its own offset or else in the calendar's zone.</summary>
    public Instant? In(WorkCalendar calendar, DateOrder order, bool dayMeansItsEnd)
    {
        if (On(order, dayMeansItsEnd) is not { } local)
        {
            return null;
        }

        return Offset is { } offset ? local.WithOffset(offset).ToInstant() : calendar.InstantOf(local);
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static int MonthNamed(string name) =>
        1
        + Array.FindIndex(Months, starts =>
            starts.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        );

    private static LocalDate? DateOf(int year, int month, int day)
    {
        var exists =
            year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month);
        return exists ? new LocalDate(year, month, day) : null;
    }

    private static int? SecondsOf(Match match)
    {
        var (hour, minute, second) = (Number(match, "hour"), Number(match, "minute"), Number(match, "second"));
        if (match.Groups["half"].Value is [var half] && hour <= HoursOnDial)
        {
            hour = (hour % HoursOnDial) + (half is 'p' or 'P' ? HoursOnDial : 0);
        }

        var seconds = (hour * NodaConstants.SecondsPerHour) + (minute * NodaConstants.SecondsPerMinute) + second;
        var isOnClock =
            Math.Max(minute, second) < NodaConstants.SecondsPerMinute && seconds <= NodaConstants.SecondsPerDay;
        return isOnClock ? seconds : null;
    }

    private static Offset? OffsetOf(Match match)
    {
        if (!match.Groups["sign"].Success)
        {
            return match.Groups["utc"].Success ? NodaTime.Offset.Zero : null;
        }

        var size = NodaTime.Offset.FromHoursAndMinutes(Number(match, "offsetHours"), Number(match, "offsetMinutes"));
        return match.Groups["sign"].Value == "-" ? -size : size;
    }

    [GeneratedRegex(
        $@"^{Weekday}({Year}[-/.年년] ?(?<month>[0-9]{{1,2}})[-/.月월] ?(?<day>[0-9]{{1,2}})[.日일]?"
            + $@"|(?<year>20[0-9]{{2}})(?<month>[01][0-9])(?<day>[0-3][0-9])"
            + $@"|(?<day>[0-9]{{1,2}})(?<mark>[-/.]) ?(?<month>[0-9]{{1,2}})\k<mark> ?{AnyYear}"
            + $@"|(?<day>[0-9]{{1,2}})(\.|st|nd|rd|th|er)?[- ](de )?(?<name>\p{{L}}{{3,10}})\.?,?[- ](de )?{AnyYear}"
            + $@"|(?<name>\p{{L}}{{3,10}})\.? (?<day>[0-9]{{1,2}})(st|nd|rd|th)?,? {Year})"
            + $@"((T|,? +){Clock}"
            + @" ?(?<utc>Z|UTC|GMT)?((?<sign>[+-])(?<offsetHours>[0-9]{2}):?(?<offsetMinutes>[0-5][0-9])?)?)?\z",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateAndTime();

    [GeneratedRegex(
        $@"^{Clock}( ?[-–] ?[0-9]{{1,2}}:[0-9]{{2}})?\z",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeAlone();
}
