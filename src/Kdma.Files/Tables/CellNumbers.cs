using System.Globalization;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>Numbers as people write them: with either decimal mark, grouped thousands, an exponent or other scripts' digits.</summary>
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

    /// <summary>The value of a cell that is a number; null if it is too large. The mark matters only where the cell leaves it open.</summary>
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
        bool point = false,
            comma = false,
            againstUsual = false;
        foreach (var cell in cells)
        {
            point |= cell.Kind == CellKind.PointDecimal;
            comma |= cell.Kind == CellKind.CommaDecimal;
            againstUsual |= cell.Kind == CellKind.Either && cell.Text.Contains(usual == DecimalMark.Comma ? '.' : ',');
        }

        return point != comma ? (point ? DecimalMark.Point : DecimalMark.Comma)
            : point || againstUsual ? null
            : usual;
    }

    private static string Ascii(string text) =>
        System.Text.Ascii.IsValid(text) && !text.Contains('\'')
            ? text
            : string.Concat(
                text.Select(each =>
                    each switch
                    {
                        '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' or '\u066C' => ' ',
                        '\u2212' or '\uFF0D' => '-',
                        '\uFF0E' or '\u066B' => '.',
                        '\uFF0C' => ',',
                        _ => char.IsDigit(each) ? (char)('0' + char.GetNumericValue(each)) : each,
                    }
                )
            );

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
