using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Workbooks;

/// <summary>What a number format says of its number: that it is a time, a date or money, or has a unit.</summary>
internal sealed partial class CellFormat
{
    private const decimal SecondsPerDay = 24 * CellDuration.SecondsPerHour;

    // A time is stored as a fraction of a day, which some programs cut to six places: 0.04 s either way.
    private const decimal StoringError = 0.05m;
    private const int MillisecondPlaces = 3;

    // Four years. A clock format over more days than these shows the time of day of a date.
    private const int MostDaysOnClock = 1461;

    // Excel's calendar ends before this day.
    private const double MostDays = 3e6;

    // The format without its literal text, and that text.
    private readonly string codes;
    private readonly string literal;
    private readonly bool isMoney;
    private readonly bool splitsDigits;

    public CellFormat(string format)
    {
        var pieces = Piece().Matches(format).TakeWhile(piece => piece.Value != ";").ToList();
        codes = string.Concat(pieces.Select(piece => piece.Groups["code"].Value)).ToLowerInvariant();
        codes = codes.Replace("general", "0");
        var afterDigits = pieces.SkipWhile(piece => !piece.Groups["code"].Success);
        literal = string.Concat(afterDigits.Select(piece => piece.Groups["text"].Value)).Trim();

        var allText = string.Concat(pieces.Select(piece => piece.Groups["text"].Value)).Trim();
        isMoney =
            pieces.Exists(piece => piece.Groups["currency"].Success)
            || Cell.Of($"1 {allText}", 0, 0).Kind == CellKind.Amount;
        splitsDigits = SplitDigits().IsMatch(format);
    }

    private bool IsElapsed => codes.Contains('[');

    private bool IsClock => IsElapsed || codes.AsSpan().ContainsAny('h', 's');

    private bool IsDate
    {
        get
        {
            var showsTimeOfDay = codes.Contains("am/pm") || codes.Contains("a/p");
            var showsMonth = codes.Contains('m') && !IsClock;
            return codes.Contains('y') || (codes.Contains('d') && !IsClock) || showsMonth || showsTimeOfDay;
        }
    }

    /// <summary>The code of a format that a workbook gives only by its number, as it varies with the country.</summary>
    public static string BuiltIn(int index) =>
        index switch
        {
            (>= 5 and <= 8) or 42 or 44 => "\"¤\"0",
            32 => "h:mm",
            33 => "h:mm:ss",
            (>= 27 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => "General",
        };

    /// <summary>The cell for a stored number, which counts days if the format is that of a time or date.</summary>
    public Cell ToCell(double number, int line, int column)
    {
        // Excel keeps 15 digits; those beyond are noise from binary arithmetic.
        var cell = new Cell(number.ToString("G15", CultureInfo.InvariantCulture), line, column, CellKind.Plain);
        if ((IsDate || IsClock) && Math.Abs(number) < MostDays)
        {
            var isDate = IsDate || (!IsElapsed && number > MostDaysOnClock);
            return isDate ? AsDate(cell, number) : AsTime(cell, Portable.ToDecimal(number));
        }

        if (codes.Contains('%'))
        {
            var percent = (number * 100).ToString("G15", CultureInfo.InvariantCulture);
            return cell with { Text = $"{percent}%", Kind = CellKind.Amount };
        }

        if (isMoney)
        {
            return cell with { Kind = CellKind.Amount };
        }

        return literal == "" ? cell : WithLiteral(cell);
    }

    private static Cell AsDate(Cell cell, double days)
    {
        var date = DateTime.UnixEpoch;
        var isInCalendar = days >= 0 && days < DateTime.MaxValue.Date.ToOADate();
        if (isInCalendar)
        {
            date = DateTime.FromOADate(days);
        }

        var dateFormat = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm";
        var text = date.ToString(days < 1 ? "h:mm tt" : dateFormat, CultureInfo.InvariantCulture);
        return cell with { Text = isInCalendar ? text : cell.Text, Kind = CellKind.Date };
    }

    private Cell AsTime(Cell cell, decimal days)
    {
        var seconds = decimal.Round(days * SecondsPerDay, MillisecondPlaces);
        var showsFractions = codes.Contains(".0");
        if (!showsFractions && Math.Abs(seconds - decimal.Round(seconds)) < StoringError)
        {
            seconds = decimal.Round(seconds);
        }

        var unit = FinestUnit(seconds);
        var text = ClockText(Math.Abs(seconds), unit);
        return seconds < 0
            ? cell with
            {
                Text = $"-{text}",
                Kind = CellKind.Text,
            }
            : (cell with { Text = text }).Lasting(new CellDuration(seconds, DurationForm.Formatted, unit));
    }

    // The finest that the format shows, or that the value needs.
    private TimeUnit FinestUnit(decimal seconds)
    {
        if (codes.Contains('s') || seconds % CellDuration.SecondsPerMinute != 0)
        {
            return TimeUnit.Seconds;
        }

        return codes.Contains('m') || seconds % CellDuration.SecondsPerHour != 0 ? TimeUnit.Minutes : TimeUnit.Hours;
    }

    private static string ClockText(decimal seconds, TimeUnit unit)
    {
        var hours = decimal.Floor(seconds / CellDuration.SecondsPerHour);
        var minutes = decimal.Floor(seconds % CellDuration.SecondsPerHour / CellDuration.SecondsPerMinute);
        var rest = seconds % CellDuration.SecondsPerMinute;
        return unit == TimeUnit.Seconds
            ? FormattableString.Invariant($"{hours:0}:{minutes:00}:{rest:00.###}")
            : FormattableString.Invariant($"{hours:0}:{minutes:00}");
    }

    private Cell WithLiteral(Cell cell)
    {
        if (splitsDigits && cell.Whole is { } digits)
        {
            // A way to type times without the colon: 00\:00 shows 130 as 01:30.
            var pattern = literal.Count(':') > 1 ? @"0\:00\:00" : @"0\:00";
            return Cell.Of(digits.ToString(pattern, CultureInfo.InvariantCulture), cell.Line, cell.Column);
        }

        var shown = cell with { Text = $"{cell.Text} {literal}", Kind = CellKind.Text };
        var duration = CellDurations.Parse(shown.Text, DecimalMark.Point);
        return duration is not null || CellDurations.CountsDays(shown.Text) ? shown.Lasting(duration) : cell;
    }

    // Text in quotes or escaped, padding, elapsed time, a currency, other brackets, and single characters.
    [GeneratedRegex(
        """
            "(?<text>[^"]*)"|\\(?<text>.)|[_*].|(?<code>\[(h+|m+|s+)\])|(?<currency>\[\$[^-\]][^\]]*\])|\[[^\]]*\]
            |(?<code>General|am/pm|a/p|[ymdhs0\#?.,%@]|e[+-])|(?<text>.)
            """,
        RegexOptions.ExplicitCapture
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Piece();

    [GeneratedRegex("""^[0#]+((\\?:|":"|"h"|\\h)00){1,2}(;|\z)""", RegexOptions.ExplicitCapture)]
    private static partial Regex SplitDigits();
}
