using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Calendar;

/// <summary>Converts between the calendar's seconds and a shop's unit.</summary>
internal static class WorkingTime
{
    // Far beyond any calendar, and within a long.
    private const decimal MostSeconds = 1e15m;

    public static decimal In(TimeUnit unit, decimal seconds) =>
        decimal.Round(seconds / CellDuration.SecondsIn(unit), Limits.TimeDecimals);

    public static long Seconds(decimal time, TimeUnit unit) =>
        (long)decimal.Round(Math.Clamp(time * CellDuration.SecondsIn(unit), -MostSeconds, MostSeconds));
}
