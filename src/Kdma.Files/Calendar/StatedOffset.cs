using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Kdma.Files.Calendar;

/// <summary>The offset that a heading gives to the times below it, as "Time (UTC)" and "Due GMT+5:30" do.</summary>
internal static partial class StatedOffset
{
    /// <summary>Null if it states none.</summary>
    public static Offset? In(string heading)
    {
        if (Utc().Match(heading) is not { Success: true } match)
        {
            return null;
        }

        int Number(string group) => int.Parse($"0{match.Groups[group].Value}", CultureInfo.InvariantCulture);
        var size = Offset.FromHoursAndMinutes(Number("hours"), Number("minutes"));
        return match.Groups["sign"].Value == "+" ? size : -size;
    }

    // The letters may be joined to a word, as in HourUTC, but "Dutch" and "Mgmt" state nothing.
    [GeneratedRegex(
        @"((?<!\p{L})(utc|gmt)|utc(?!\p{L})|(?-i:(?<=\p{Ll})(UTC|Utc|GMT)))"
            + @"( ?(?<sign>[-+−]) ?(?<hours>1[0-4]|0?[0-9])([:.]?(?<minutes>00|30|45))?(?![0-9]))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Utc();
}
