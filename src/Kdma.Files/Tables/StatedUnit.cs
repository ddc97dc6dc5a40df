using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>What a heading says of its numbers, as "Saw (min/pc)" does.</summary>
/// <param name="Unit">The unit of time.</param>
/// <param name="Per">What the time is for, such as "pc"; null if the heading does not say.</param>
/// <param name="IsRate">Whether the numbers are per unit of time, as in "pcs/h".</param>
internal sealed partial record StatedUnit(TimeUnit? Unit, string? Per, bool IsRate)
{
    private const int LongestHeading = 200;

    private static readonly StatedUnit Nothing = new(null, null, false);

    /// <summary>Whether the time is for one piece, or for a stated number of them.</summary>
    public bool IsPerPiece => Per is not null && CountsPieces(Per);

    /// <summary>How many pieces the time is for: 100 in "min/100 pcs".</summary>
    public decimal BaseQuantity
    {
        get
        {
            var digits = LeadingCount().Match(Per ?? "").Value.Replace(" ", "", StringComparison.Ordinal);
            return digits == "" ? 1 : decimal.Parse(digits, CultureInfo.InvariantCulture);
        }
    }

    /// <summary>Whether the time is per something that is known to be neither a piece nor the whole job.</summary>
    public bool IsPerUnknown => Per is not null && !IsPerPiece && !UnitWords.IsWholeJob(Per);

    /// <summary>From a column's name, else from its group or its cell in a row of units.</summary>
    public static StatedUnit Of(Frame frame, int column)
    {
        List<StatedUnit> all = [Of(frame.Heading(column)), .. frame.DetailsOf(column).Select(OfDetail)];
        return new StatedUnit(
            all.Find(each => each.Unit is not null)?.Unit,
            all.Find(each => each.Per is not null)?.Per,
            all.Exists(each => each.IsRate)
        );
    }

    public static StatedUnit Of(string heading)
    {
        heading = heading[..Math.Min(heading.Length, LongestHeading)];
        var inBrackets = InBrackets().Matches(heading).Select(match => OfWords(match.Groups[1].Value, isUnit: true));
        var outside = OfWords(Vocabulary.WithoutBrackets(heading), isUnit: false);
        var stated = inBrackets.FirstOrDefault(each => each != Nothing, outside);
        return stated with { Per = stated.Per ?? outside.Per };
    }

    /// <summary>From a cell of a column of units, such as "MIN", "Hour(s)" or "min/pc".</summary>
    public static StatedUnit OfCell(string text)
    {
        var words = WordsOf(text.Replace("(s)", "", StringComparison.OrdinalIgnoreCase));
        return words switch
        {
            [var unit] => Nothing with { Unit = UnitWords.TimeUnitOfCode(unit) },
            [var unit, var per, _, ..] when UnitWords.IsPer(per) => new(
                UnitWords.TimeUnitOfCode(unit),
                string.Join(' ', words[2..]),
                IsRate: false
            ),
            _ => Nothing,
        };
    }

    /// <summary>As "Time per 100 pieces" is, although it mentions pieces as a quantity does.</summary>
    public static bool IsTimePerPiece(string heading) =>
        Vocabulary.RoleOf(heading) == PartRole.Quantity
        && Vocabulary.HeadsTimes(FirstWord(heading))
        && Of(heading).IsPerPiece;

    public static string FirstWord(string text) => Word().Match(text).Value;

    /// <summary>As a heading would say it.</summary>
    public string AsHeading() => Per is null ? $"({Unit?.Symbol()})" : $"({Unit?.Symbol()}/{Per})";

    private static List<string> WordsOf(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    private static bool CountsPieces(string per)
    {
        var count = LeadingCount().Match(per);
        var rest = per[count.Length..].Trim();
        return UnitWords.IsPiece(rest) || (count.Success && rest == "");
    }

    private static StatedUnit OfDetail(string text) =>
        text is [var letter] && char.IsLower(letter) ? OfWords(text, isUnit: true) : Of(text);

    // Outside brackets a unit ends the heading, and one letter is rather a name, as in "Line S" or "h".
    private static StatedUnit OfWords(string text, bool isUnit)
    {
        var words = WordsOf(text);
        var per = words.FindIndex(UnitWords.IsPer);
        var before = per < 0 ? words : words[..per];
        var after = per < 0 ? "" : string.Join(' ', words[Math.Min(per + 1, words.Count - 1)..]);
        var couldBeUnit = isUnit ? before : [.. before.TakeLast(1)];
        bool IsName(string word) => !isUnit && word is [var letter] && (char.IsUpper(letter) || words.Count == 1);

        var unit = couldBeUnit
            .Where(word => !IsName(word))
            .Select(UnitWords.TimeUnitOf)
            .LastOrDefault(each => each != null);
        if (unit is null && after != "" && UnitWords.TimeUnitOf(after) is not null)
        {
            return Nothing with { IsRate = true };
        }

        var saysPer = after != "" && (unit is not null || (CountsPieces(after) && !IsNumbering(words[per], after)));
        return new StatedUnit(unit, saysPer ? after : null, IsRate: false);
    }

    // "Press 1/2" is a name, while "Time per 100" is not.
    private static bool IsNumbering(string per, string after) =>
        after.All(char.IsDigit) && (per == "/" || after.Length == 1);

    // Splitting into words has put a space for the mark of thousands.
    [GeneratedRegex("^[1-9][0-9]{0,5}( 000)?(?![0-9])")]
    private static partial Regex LeadingCount();

    [GeneratedRegex(@"[(\[（]([^)\]）]*)[)\]）]")]
    private static partial Regex InBrackets();

    [GeneratedRegex(@"[\p{L}\p{M}]+|\d+|/")]
    private static partial Regex Word();
}
