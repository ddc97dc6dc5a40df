using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Kdma.Files.Json;

/// <summary>
/// A value in a JSON file that knows its line and column, which <see cref="JsonElement"/> does not.
/// Its children are read when asked for, so a list beyond a limit is refused before it is held.
/// </summary>
internal readonly record struct JsonPart(string File, byte[] Utf8, int Start, JsonTokenType Kind)
{
    private const int MostKeys = 1000;

    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    public bool IsList => Kind == JsonTokenType.StartArray;

    public static bool LooksLikeJson(string file, string text) =>
        text.AsSpan().TrimStart() is ['{', ..]
        || Path.GetExtension(file).Equals(".json", StringComparison.OrdinalIgnoreCase);

    public static JsonPart Parse(string file, string text)
    {
        var utf8 = string.IsNullOrWhiteSpace(text)
            ? throw new InputException(file, 0, 0, "there is nothing in it")
            : Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(utf8, Lenient);
        try
        {
            reader.Read();
            var root = new JsonPart(file, utf8, (int)reader.TokenStartIndex, reader.TokenType);
            reader.Skip();
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            var cutOff = text.AsSpan().Trim() is ['{'] or ['{', .., not '}'] ? "; the file may be cut off" : "";
            throw new InputException(
                file,
                (int)(error.LineNumber ?? 0) + 1,
                (int)(error.BytePositionInLine ?? 0) + 1,
                $"this is not valid JSON: {Wording.Printable(cause)}{cutOff}"
            );
        }
    }

    public InputException Error(string cause)
    {
        var before = Utf8.AsSpan(0, Start);
        var column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return new InputException(File, before.Count((byte)'\n') + 1, column, cause);
    }

    /// <summary>The members of an object by <see cref="Wording.Key"/>, without those that are null.</summary>
    public OrderedDictionary<string, (string Name, JsonPart Value)> Members()
    {
        OrderedDictionary<string, (string, JsonPart)> members = [];
        var reader = Open(JsonTokenType.StartObject, "an object in { }");
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = Text(ref reader);
            reader.Read();
            var value = Child(ref reader);
            if (value.Kind != JsonTokenType.Null && !members.TryAdd(Wording.Key(name), (name, value)))
            {
                throw value.Error($"the key {Wording.Quote(name)} appears twice");
            }

            if (members.Count > MostKeys)
            {
                throw Error($"the object has more than {MostKeys} keys");
            }
        }

        return members;
    }

    public JsonPart? Member(string name) =>
        Members().TryGetValue(Wording.Key(name), out var member) ? member.Value : null;

    public List<JsonPart> Items(int most, string what)
    {
        List<JsonPart> items = [];
        var reader = Open(JsonTokenType.StartArray, $"a list of {what} in [ ]");
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var item = Child(ref reader);
            items.Add(items.Count < most ? item : throw item.Error($"there are more {what} than the limit of {most}"));
        }

        return items;
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text()
    {
        var reader = Open(Kind is JsonTokenType.Number ? Kind : JsonTokenType.String, "text");
        return Kind is JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : Text(ref reader);
    }

    public decimal Number(Quantity quantity)
    {
        var text = Kind is JsonTokenType.Number or JsonTokenType.String
            ? Text()
            : throw Error($"the {quantity.Name} is {Description}, not a number");
        return !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? throw Error(
                    $"the {quantity.Name} {Wording.Quote(text)} is {(Kind == JsonTokenType.Number ? "too large" : "not a number")}"
                )
            : quantity.Fault(value) is { } fault ? throw Error(fault)
            : value;
    }

    public int Whole(string name, int most)
    {
        var value = Number(new Quantity(name, decimal.MaxValue));
        return decimal.IsInteger(value) && value >= 1 && value <= most
            ? (int)value
            : throw Error($"the {name} must be a whole number from 1 to {most}, but is {Wording.Number(value)}");
    }

    private string Description =>
        Kind switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String => "text",
            JsonTokenType.Number => "a number",
            _ => Kind.ToString().ToLowerInvariant(),
        };

    private Utf8JsonReader Open(JsonTokenType expected, string description)
    {
        var reader = new Utf8JsonReader(Utf8.AsSpan(Start), Lenient);
        return Kind == expected && reader.Read()
            ? reader
            : throw Error($"expected {description}, but found {Description}");
    }

    private JsonPart Child(ref Utf8JsonReader reader)
    {
        var child = this with { Start = Start + (int)reader.TokenStartIndex, Kind = reader.TokenType };
        reader.Skip();
        return child;
    }

    private string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("the text holds a broken \\u escape");
        }
    }
}
