using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>How files and flags spell a time unit.</summary>
public static class TimeUnits
{
    /// <summary><c>h</c>, <c>min</c> or <c>s</c>.</summary>
    public static string Symbol(this TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Minutes => "min",
            TimeUnit.Seconds => "s",
            _ => "h",
        };

    /// <summary>The unit with this symbol or English name; null if there is none.</summary>
    public static TimeUnit? Parse(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "h" or "hr" or "hrs" or "hour" or "hours" => TimeUnit.Hours,
            "min" or "mins" or "minute" or "minutes" => TimeUnit.Minutes,
            "s" or "sec" or "secs" or "second" or "seconds" => TimeUnit.Seconds,
            _ => null,
        };
}
