using System.Globalization;
using System.Text;

namespace Kdma.Files;

/// <summary>The pieces that notes and messages are made of.</summary>
internal static class Wording
{
    private const int LongestQuote = 40;
    private const int LongestList = 8;

    /// <summary>Text from a file, made short and safe for a terminal.</summary>
    public static string Quote(string text)
    {
        var shortened = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{Printable(shortened)}'";
    }

    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : " "));

    public static string Count(int count, string one, string? many = null)
    {
        var plural = many ?? one + "s";
        return $"{count} {(count == 1 ? one : plural)}";
    }

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length > LongestList
            ? $"{string.Join(", ", all[..(LongestList - 2)])}, ... {all[^1]}"
            : string.Join(", ", all);
    }

    /// <summary>Every digit, without trailing zeros.</summary>
    public static string Number(decimal value)
    {
        var digits = value.ToString(CultureInfo.InvariantCulture);
        return value.Scale == 0 ? digits : digits.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>
    /// Lower-case letters and digits only, so that <c>idlePower</c> and <c>Idle power</c> are one key.
    /// </summary>
    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsPrintable(Rune rune) => !Rune.IsControl(rune) && rune.Value is not (0xFFFE or 0xFFFF);
}
