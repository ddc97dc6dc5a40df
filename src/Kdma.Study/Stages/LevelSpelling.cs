using System.Globalization;
using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// Turns a declared level into the text that results store, and back. What comes back means exactly what was declared.
/// </summary>
internal static class LevelSpelling
{
    private const string Null = "null";

    /// <summary>One spelling for each value of a type, so that 1.0 and 1 give the same results.</summary>
    /// <param name="level">A value that the parameter has accepted.</param>
    /// <param name="type">Null for a parameter that takes any value, whose levels stay as they are written.</param>
    public static FactorLevel Of(Node level, Type? type)
    {
        if (type is null)
        {
            return level is Scalar { IsEmpty: false } scalar
                ? new FactorLevel(scalar.Text, scalar.IsQuoted)
                : new FactorLevel(OnOneLine(level), IsText: false);
        }

        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => new FactorLevel(level.AsText(), IsText: true),
            TypeCode.String => new FactorLevel(level.AsText(), IsText: true),
            TypeCode.Boolean => new FactorLevel(level.AsBool() ? "true" : "false", IsText: false),
            TypeCode.Single or TypeCode.Double => FactorLevel.Of(
                level.AsDouble(double.NegativeInfinity, double.PositiveInfinity)
            ),
            _ => Exact(level.AsDecimal(decimal.MinValue, decimal.MaxValue)),
        };
    }

    /// <param name="key">The parameter, whose place the value takes.</param>
    public static Node Read(FactorLevel level, Scalar key) =>
        level is { IsText: false, Value: Null or ['[' or '{', ..] }
            ? YamlReader.Read(key.File, $"level: {level.Value}").Required("level") with
            {
                Line = key.Line,
                Key = key.Text,
            }
            : key with
            {
                Text = level.Value,
                IsQuoted = level.IsText,
            };

    private static FactorLevel Exact(decimal number) =>
        new(number.ToString(CultureInfo.InvariantCulture), IsText: false);

    private static string OnOneLine(Node node) =>
        node switch
        {
            Sequence list => $"[{string.Join(", ", list.Items.Select(OnOneLine))}]",
            Mapping mapping => $"{{{string.Join(", ", Entries(mapping))}}}",
            Scalar { IsEmpty: true } => Null,
            Scalar { IsQuoted: false } word when word.Text.All(IsSafeUnquoted) => word.Text,
            _ => $"\"{string.Concat(node.AsText().Select(Escaped))}\"",
        };

    private static IEnumerable<string> Entries(Mapping mapping) =>
        mapping
            .Entries.OrderBy(entry => entry.Key.Text, StringComparer.Ordinal)
            .Select(entry => $"{OnOneLine(entry.Key)}: {OnOneLine(entry.Value)}");

    private static bool IsSafeUnquoted(char letter) => char.IsLetterOrDigit(letter) || "-_.+".Contains(letter);

    private static string Escaped(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            _ when char.IsControl(letter) => $"\\u{(int)letter:X4}",
            _ => $"{letter}",
        };
}
