using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Durations as people write them: <c>12 Min.</c>, <c>1h30</c>, <c>1:30</c> or <c>PT1H30M</c>.</summary>
internal static partial class CellDurations
{
    // Longer text is prose.
    private const int Longest = 48;

    // Far above the limit of a time, and far below what would overflow as seconds.
    private const decimal Largest = 1e18m;

    // The 30 in 1h30. With one digit, 1h5 might be an hour and a half.
    private const int DigitsWithoutUnit = 2;

    private const int Sixty = 60;

    /// <summary>Null if the text is none, may be a name, or depends on a decimal mark that is not given.</summary>
    public static CellDuration? Parse(string text, DecimalMark? mark) =>
        MayBeName(text) ? null : ParseEvenIfName(text, mark);

    /// <summary>Whether the text is like <c>3M</c> or <c>4H</c>, which name jobs as often as they give times.</summary>
    public static bool MayBeName(string text) => NumberAndCapital().IsMatch(text);

    public static CellDuration? ParseEvenIfName(string text, DecimalMark? mark)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        text = Normalized(text);
        var clock = ClockTime().Match(text);
        return clock.Success ? FromClock(clock) : FromParts(Parts(text), mark);
    }

    /// <summary>Whether the text is like <c>2d 4h</c>, whose length depends on that of a working day.</summary>
    public static bool CountsDays(string text) =>
        text.Length <= Longest && Parts(Normalized(text)) is [var first, ..] && DurationWords.IsDay(first.Word);

    /// <summary>The numbers before the units, which show a decimal mark as other numbers do.</summary>
    public static IEnumerable<Cell> NumbersIn(string text) =>
        ParseEvenIfName(text, DecimalMark.Point) is null ? [] : Parts(Normalized(text)).Select(part => part.Number);

    private static string Normalized(string text)
    {
        // A prime means minutes here, and does not group thousands.
        text = CellNumbers.Ascii(text.Replace('\'', '′').Replace('’', '′')).Replace('：', ':');
        var iso = IsoDuration().Match(text);
        return iso.Success ? iso.Groups["parts"].Value : text;
    }

    private static List<NumberAndWord> Parts(string text)
    {
        var match = NumbersAndWords().Match(text);
        var numbers = match.Groups["number"].Captures.Select(number => number.Value);
        var words = match.Groups["word"].Captures;
        return
        [
            .. numbers.Select(
                (number, index) =>
                    new NumberAndWord(
                        new Cell(number, 0, 0, CellNumbers.KindOf(number)),
                        index < words.Count ? words[index].Value : ""
                    )
            ),
        ];
    }

    private static CellDuration? FromParts(List<NumberAndWord> parts, DecimalMark? mark)
    {
        CellDuration? sum = null;
        foreach (var part in parts)
        {
            var value = ValueOf(part.Number, mark);
            var unit = part.Word == "" ? ImpliedUnit(part.Number, sum) : DurationWords.UnitOf(part.Word);
            if (value is null || unit is null)
            {
                return null;
            }

            var unitSeconds = CellDuration.SecondsIn(unit.Value);
            if (sum is not null && unitSeconds >= CellDuration.SecondsIn(sum.Unit))
            {
                return null;
            }

            var seconds = (sum?.Seconds ?? 0) + (value.Value * unitSeconds);
            sum = new CellDuration(seconds, DurationForm.WithUnit, unit.Value);
        }

        return sum;
    }

    private static decimal? ValueOf(Cell number, DecimalMark? mark)
    {
        if (!number.IsNumber || (number.Kind == CellKind.Either && mark is null))
        {
            return null;
        }

        var value = CellNumbers.Parse(number, mark ?? DecimalMark.Point);
        return value < Largest ? value : null;
    }

    // A last number without a unit is in the next finer one.
    private static TimeUnit? ImpliedUnit(Cell number, CellDuration? before)
    {
        if (number.Text.Length != DigitsWithoutUnit || number.Whole is not < Sixty)
        {
            return null;
        }

        return before?.Unit switch
        {
            TimeUnit.Hours => TimeUnit.Minutes,
            TimeUnit.Minutes => TimeUnit.Seconds,
            _ => null,
        };
    }

    private static CellDuration? FromClock(Match clock)
    {
        var fields = clock.Groups["field"].Captures;
        var sixtieths = fields
            .Select(field => decimal.Parse(field.Value.Replace(',', '.'), CultureInfo.InvariantCulture))
            .Aggregate((sum, field) => (sum * Sixty) + field);
        var word = clock.Groups["word"].Value;
        var leadingUnit = DurationWords.UnitOf(word);
        if (word != "" && leadingUnit is null)
        {
            return null;
        }

        if (fields is [_, _, _])
        {
            var beginsWithHours = leadingUnit is null or TimeUnit.Hours;
            return beginsWithHours ? new(sixtieths, DurationForm.ClockWithSeconds, TimeUnit.Seconds) : null;
        }

        // Only seconds have decimals, as on a stopwatch.
        var hasDecimals = fields[^1].ValueSpan.ContainsAny('.', ',');
        var minutes = sixtieths * CellDuration.SecondsPerMinute;
        return leadingUnit switch
        {
            null when hasDecimals => new(sixtieths, DurationForm.ClockWithSeconds, TimeUnit.Seconds),
            null => new(minutes, DurationForm.Clock, TimeUnit.Minutes),
            TimeUnit.Hours => new(minutes, DurationForm.WithUnit, TimeUnit.Minutes),
            TimeUnit.Minutes => new(sixtieths, DurationForm.WithUnit, TimeUnit.Seconds),
            _ => null,
        };
    }

    [GeneratedRegex(@"^[0-9]+\p{Lu}\z")]
    private static partial Regex NumberAndCapital();

    [GeneratedRegex(@"^P(0D)?T(?<parts>([0-9.,]+[HMS]){1,3})\z", RegexOptions.ExplicitCapture)]
    private static partial Regex IsoDuration();

    [GeneratedRegex(
        @"^(0 days )?(?<field>[0-9]{1,9})(:(?<field>[0-5][0-9]))?:(?<field>[0-5][0-9]([.,][0-9]{1,9})?)"
            + @"( ?(?<word>\p{L}+)\.?)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ClockTime();

    [GeneratedRegex(
        """^((?<number>(?>[.,]?[0-9]+([.,][0-9]+| [0-9]{3})*))\s*(?<word>(?>\p{L}+|[′″”"]+))\.?"""
            + @"(,?\s+((and|und|et|y|e|en|i|и)\s+)?)?){1,4}(?<number>[0-9]+)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumbersAndWords();

    private sealed record NumberAndWord(Cell Number, string Word);
}
