using System.Globalization;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>
/// Numbers as people write them: with either decimal mark, grouped thousands, an exponent or other scripts' digits.
/// </summary>
internal static partial class CellNumbers
{
    private const int Longest = 64;

    public static CellKind KindOf(string text)
    {
        if (text.Length > Longest)
        {
            return CellKind.Text;
        }

        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return CellKind.Plain;
        }

        text = Ascii(text);
        return (WithPoint().IsMatch(text), WithComma().IsMatch(text)) switch
        {
            (true, true) => text.AsSpan().ContainsAny('.', ',') ? CellKind.Either : CellKind.Plain,
            (true, false) => CellKind.PointDecimal,
            (false, true) => CellKind.CommaDecimal,
            _ => CellKind.Text,
        };
    }

    /// <summary>
    /// The value of a cell that is a number; null if it is too large. The mark matters only where the cell leaves it
    /// open.
    /// </summary>
    public static decimal? Parse(Cell cell, DecimalMark mark)
    {
        var comma = cell.Kind == CellKind.CommaDecimal || (cell.Kind == CellKind.Either && mark == DecimalMark.Comma);
        var text = Ascii(cell.Text).Replace(" ", "");
        text = comma ? text.Replace(".", "").Replace(',', '.') : text.Replace(",", "");
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    /// <summary>The mark that the cells show; the usual one if they show none, and null if they show both.</summary>
    public static DecimalMark? MarkOf(IEnumerable<Cell> cells, DecimalMark? usual)
    {
        var otherMark = usual == DecimalMark.Comma ? '.' : ',';
        var point = false;
        var comma = false;
        var againstUsual = false;
        foreach (var cell in cells)
        {
            point |= cell.Kind == CellKind.PointDecimal;
            comma |= cell.Kind == CellKind.CommaDecimal;
            againstUsual |= cell.Kind == CellKind.Either && cell.Text.Contains(otherMark);
        }

        return (point, comma) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            (true, true) => null,
            (false, false) => againstUsual ? null : usual,
        };
    }

    /// <summary>The text with other scripts' digits and marks replaced by the usual ones.</summary>
    public static string Ascii(string text)
    {
        var isPlain = System.Text.Ascii.IsValid(text) && !text.Contains('\'');
        return isPlain ? text : string.Concat(text.Select(Ascii));
    }

    private static char Ascii(char character) =>
        character switch
        {
            // Fixed and thin spaces, apostrophes and the Arabic separator all group thousands.
            '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' or '\u066C' => ' ',

            // The mathematical, full-width and Arabic forms.
            '\u2212' or '\uFF0D' => '-',
            '\uFF0E' or '\u066B' => '.',
            '\uFF0C' => ',',
            _ when char.IsDigit(character) => (char)('0' + char.GetNumericValue(character)),
            _ => character,
        };

    [GeneratedRegex(
        @"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([, ][0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([. ][0-9]{3})+)(,[0-9]+)?|,[0-9]+)([eE][+-]?[0-9]+)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithComma();
}
