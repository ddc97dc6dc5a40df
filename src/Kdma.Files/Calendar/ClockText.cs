using System.Globalization;
using NodaTime;

namespace Kdma.Files.Calendar;

/// <summary>Dates and times of day as they are printed, the same in every culture.</summary>
internal static class ClockText
{
    /// <summary>Such as Mon 2026-03-02 06:00. Seconds are shown if there are any.</summary>
    public static string Moment(LocalDateTime local) => Format(local, "ddd uuuu-MM-dd " + TimePattern(local));

    /// <summary>For a message about a file, whose own zone may be another.</summary>
    public static string Moment(Instant instant, DateTimeZone zone)
    {
        var local = instant.InZone(zone).LocalDateTime;
        var utc = instant.InUtc().LocalDateTime;
        var inUtc = $"{Format(utc, "uuuu-MM-dd " + TimePattern(utc))} UTC";
        return local == utc ? inUtc : $"{Format(local, "uuuu-MM-dd " + TimePattern(local))} in {zone.Id} ({inUtc})";
    }

    /// <summary>ISO 8601 with the offset, which tells the two hours of a clock change apart.</summary>
    public static string Iso(ZonedDateTime time) =>
        time.ToString("uuuu-MM-dd'T'HH:mm:sso<m>", CultureInfo.InvariantCulture);

    public static string LongDate(LocalDate date) => date.ToString("d MMMM uuuu", CultureInfo.InvariantCulture);

    public static string Day(LocalDateTime local) => Format(local, "ddd d MMM");

    public static string Time(LocalDateTime local) => Format(local, TimePattern(local));

    private static string TimePattern(LocalDateTime local) => local.Second == 0 ? "HH:mm" : "HH:mm:ss";

    private static string Format(LocalDateTime local, string pattern) =>
        local.ToString(pattern, CultureInfo.InvariantCulture);
}
