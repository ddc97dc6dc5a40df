using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Kdma.Files.Calendar;

/// <summary>Work that begins on one day of the week. Both times count minutes from that day's midnight.</summary>
internal readonly record struct Shift(IsoDayOfWeek Day, int From, int Until);

/// <summary>Reads a week's shifts, such as <c>Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00</c>.</summary>
internal static partial class ShiftPattern
{
    public const string Example = "Mon-Fri 06:00-22:00; Sat 06:00-14:00";

    private const int DaysInWeek = 7;
    private const int MinutesInDay = NodaConstants.MinutesPerDay;
    private const int ShortestDayName = 2;

    private static readonly IsoDayOfWeek[] Week = [.. Enumerable.Range(1, DaysInWeek).Select(day => (IsoDayOfWeek)day)];

    public static Shift[] AroundTheClock => [.. Week.Select(day => new Shift(day, 0, MinutesInDay))];

    /// <exception cref="FormatException">It says what is wrong.</exception>
    public static Shift[] Parse(string text)
    {
        List<Shift> shifts = [];
        List<IsoDayOfWeek> days = [];
        var daysHaveHours = true;
        foreach (Match piece in Piece().Matches(text))
        {
            if (piece.Groups["from"].Success)
            {
                var (from, until) = Hours(piece);
                shifts.AddRange((days.Count > 0 ? days : [.. Week]).Select(day => new Shift(day, from, until)));
                daysHaveHours = true;
                continue;
            }

            if (daysHaveHours)
            {
                days.Clear();
            }

            days.AddRange(Days(piece));
            daysHaveHours = false;
        }

        return daysHaveHours && shifts.Count > 0 ? [.. shifts] : throw new FormatException("the hours are missing");
    }

    // A shift that ends no later than it begins runs into the next day.
    private static (int From, int Until) Hours(Match piece)
    {
        var from = Minutes(piece.Groups["from"].Value);
        var until = Minutes(piece.Groups["until"].Value);
        if (from == MinutesInDay)
        {
            throw new FormatException("no shift can begin at 24:00; give 00:00 of the next day");
        }

        return (from, until > from ? until : until + MinutesInDay);
    }

    private static int Minutes(string time)
    {
        int[] parts = [.. time.Split(':', '.').Select(part => int.Parse(part, CultureInfo.InvariantCulture)), 0];
        var minutes = (parts[0] * NodaConstants.MinutesPerHour) + parts[1];
        var isOnClock = parts[1] < NodaConstants.MinutesPerHour && minutes <= MinutesInDay;
        return isOnClock ? minutes : throw new FormatException($"{time} is no time of day");
    }

    private static IEnumerable<IsoDayOfWeek> Days(Match piece)
    {
        if (piece.Value.Equals("daily", StringComparison.OrdinalIgnoreCase))
        {
            return Week;
        }

        var first = Day(piece.Groups["first"].Success ? piece.Groups["first"].Value : piece.Value);
        var last = piece.Groups["last"].Success ? Day(piece.Groups["last"].Value) : first;
        var count = ((last - first + DaysInWeek) % DaysInWeek) + 1;
        return Enumerable.Range(first, count).Select(day => Week[day % DaysInWeek]);
    }

    private static int Day(string name)
    {
        var day = Array.FindIndex(Week, each => each.ToString().StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return day >= 0 && name.Length >= ShortestDayName
            ? day
            : throw new FormatException($"{Wording.Quote(name)} is neither a day of the week nor a span of hours");
    }

    // Hours, days, or whatever else stands between the separators.
    [GeneratedRegex(
        @"(?<from>[0-9]{1,2}([:.][0-9]{2})?) *[-–] *(?<until>[0-9]{1,2}([:.][0-9]{2})?)(?![^\s,;])"
            + @"|(?<first>\p{L}+)( *[-–] *(?<last>\p{L}+))?|[^\s,;]+",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Piece();
}
