using System.CommandLine;
using System.Globalization;
using Kdma.Files;
using Kdma.Files.Calendar;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary><c>--max-makespan</c>: a working time, or a date if the plan has a start.</summary>
internal sealed class DeadlineFlag(string description)
{
    private const string Name = "--max-makespan";

    public Option<string?> Option { get; } = Flags.Text(Name, "TIME|DATE", description);

    /// <summary>As it was typed.</summary>
    public string? Text(ParseResult parsed) => parsed.GetValue(Option);

    /// <summary>In the shop's unit. A date without a time means the end of that day.</summary>
    public decimal? Read(ParseResult parsed, LoadedInstance loaded, DateOrder? order)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time);
        if (isNumber && time is >= 0 and <= Limits.TotalTicks)
        {
            return time;
        }

        if (WrittenDate.Parse(text) is null)
        {
            throw new UsageException(
                $"{Name} must be a number from 0 to {Limits.TotalTicks}, or a date, not '{text}'."
            );
        }

        var calendar = loaded.Calendar
            ?? throw new UsageException(
                $"a date for {Name} needs the plan's start, such as --start {CalendarSettings.StartExample}"
            );
        var instant = CalendarSettings
            .Date(text, TypedValue.OfFlag(Name, text)!, order)
            .In(calendar, DateOrder.DayFirst, dayMeansItsEnd: true)!
            .Value;
        return instant >= calendar.Start && calendar.Reaches(instant)
            ? WorkingTime.In(loaded.Instance.TimeUnit, calendar.WorkingTimeAt(instant))
            : throw new UsageException($"{Name} {text} is not within {WorkCalendar.MostYears} years after the start");
    }
}
