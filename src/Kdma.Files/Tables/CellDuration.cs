using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>How a cell shows that it is a duration.</summary>
internal enum DurationForm : byte
{
    /// <summary>The cell is no duration.</summary>
    None,

    /// <summary>As in <c>12 min</c>, <c>1h30</c> or <c>90 s</c>, in the text or in the number format.</summary>
    WithUnit,

    /// <summary>As in <c>1:30</c>, which is read as hours and minutes but may be minutes and seconds.</summary>
    Clock,

    /// <summary>As in <c>1:30:00</c>.</summary>
    ClockWithSeconds,

    /// <summary>A workbook cell with a time format.</summary>
    Formatted,
}

/// <summary>A length of time, how it was written, and the finest unit that it spells.</summary>
internal sealed record CellDuration(decimal Seconds, DurationForm Form, TimeUnit Unit)
{
    public const int SecondsPerMinute = 60;
    public const int SecondsPerHour = 60 * SecondsPerMinute;

    public static int SecondsIn(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Hours => SecondsPerHour,
            TimeUnit.Minutes => SecondsPerMinute,
            _ => 1,
        };
}
