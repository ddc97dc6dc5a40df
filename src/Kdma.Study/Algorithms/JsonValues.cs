using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A command's parameters as JSON. Only its spelling tells a value's type: 1, 1.0 and "1" differ.</summary>
internal static partial class JsonValues
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static SortedDictionary<string, JsonElement> Of(Mapping parameters)
    {
        SortedDictionary<string, JsonElement> values = new(StringComparer.Ordinal);
        foreach (var (key, value) in parameters.Entries)
        {
            values[key.Text] = JsonSerializer.SerializeToElement(Of(value), Readable);
        }

        return values;
    }

    private static JsonNode? Of(Node node) =>
        node switch
        {
            Mapping mapping => new JsonObject(Members(mapping)),
            Sequence list => new JsonArray([.. list.Items.Select(Of)]),
            Scalar { IsEmpty: true } => null,
            Scalar { IsQuoted: true } text => text.Text,
            _ => OfPlain(node),
        };

    // The order of keys carries no meaning, so it may not reach a cache key.
    private static IEnumerable<KeyValuePair<string, JsonNode?>> Members(Mapping mapping) =>
        mapping
            .Entries.OrderBy(entry => entry.Key.Text, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key.Text, Of(entry.Value)));

    private static JsonNode? OfPlain(Node word)
    {
        var text = word.AsText();
        if (bool.TryParse(text, out var truth))
        {
            return truth;
        }

        if (NoJsonNumber().IsMatch(text))
        {
            throw word.Error($"JSON has no {text}; give a large number, or put it in quotes to pass it as text");
        }

        var number = Number().Match(text);
        return number.Success ? JsonNode.Parse(AsJsonNumber(number.Groups)) : text;
    }

    // JSON has no plus sign, no leading zeros, no grouped digits, and a digit on both sides of the point.
    private static string AsJsonNumber(GroupCollection parts)
    {
        string Digits(string name) => parts[name].Value.Replace("_", "", StringComparison.Ordinal);

        var sign = parts["minus"].Value;
        var whole = Digits("whole").TrimStart('0').PadLeft(1, '0');
        var fraction = parts["fraction"].Success ? $".{Digits("fraction").PadLeft(1, '0')}" : "";
        return sign + whole + fraction + parts["exponent"].Value;
    }

    [GeneratedRegex(
        @"^(\+|(?<minus>-))?(?=\.?[0-9])(?<whole>[0-9_]*)(\.(?<fraction>[0-9_]*))?(?<exponent>[eE][-+]?[0-9]+)?$"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-+]?\.(?i:inf|nan)$")]
    private static partial Regex NoJsonNumber();
}
