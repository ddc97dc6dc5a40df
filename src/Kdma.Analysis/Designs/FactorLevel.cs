using System.Globalization;

namespace Kdma.Analysis;

/// <summary>One value of a calibrated parameter of any type.</summary>
/// <param name="Value">The exact value, as <c>pipeline.yaml</c> would spell it.</param>
/// <param name="IsText">Whether it is text, even if it looks like a number.</param>
internal sealed record FactorLevel(string Value, bool IsText)
{
    // A double holds any number of so many digits.
    private const int ExactDigits = 15;

    public static FactorLevel Of(double number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return new FactorLevel(text.Replace("Infinity", ".inf", StringComparison.Ordinal), IsText: false);
    }

    /// <summary>The nearest double; NaN for a level that is no number.</summary>
    public double Number() => IsText ? double.NaN : ParseDouble(Value);

    /// <summary>The level in a table or a sentence. No digit is lost.</summary>
    public string Shown()
    {
        var number = Number();
        if (double.IsNaN(number))
        {
            return Value == "" ? "\"\"" : Value;
        }

        var plain = Numbers.Plain(number);
        var isExact = Value.Length <= ExactDigits && ParseDouble(plain.Replace('−', '-')) == number;
        return isExact ? plain : Value;
    }

    /// <summary>Whether a declaration that says this means this level: 1.0 means 1, and True means true.</summary>
    public bool IsSpelled(string text)
    {
        if (IsText || text == Value)
        {
            return text == Value;
        }

        // Two large whole numbers may share a double, and two tiny fractions a decimal.
        var isSameNumber = ParseDouble(text) == Number() && ParseDecimal(text) == ParseDecimal(Value);
        var isSameTruth = Value is "true" or "false" && text.Equals(Value, StringComparison.OrdinalIgnoreCase);
        return isSameNumber || isSameTruth;
    }

    private static double ParseDouble(string text)
    {
        var spelled = Ungrouped(text).Replace(".inf", "Infinity", StringComparison.OrdinalIgnoreCase);
        var isNumber = double.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : double.NaN;
    }

    private static decimal? ParseDecimal(string text) =>
        decimal.TryParse(Ungrouped(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private static string Ungrouped(string text) => text.Replace("_", "", StringComparison.Ordinal);
}
