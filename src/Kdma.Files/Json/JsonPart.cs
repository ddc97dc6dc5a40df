using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Kdma.Files.Json;

/// <summary>A member of a JSON object, with its name as it is written.</summary>
internal readonly record struct JsonMember(string Name, JsonPart Value);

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
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException(file, 0, 0, "there is nothing in it");
        }

        var utf8 = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(utf8, Lenient);
        try
        {
            reader.Read();
            var root = new JsonPart(file, utf8, (int)reader.TokenStartIndex, reader.TokenType);

            // Reading to the end checks the syntax of the whole file.
            reader.Skip();
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw SyntaxError(file, text, error);
        }
    }

    public InputException Error(string cause)
    {
        var before = Utf8.AsSpan(0, Start);
        var lineStart = before.LastIndexOf((byte)'\n') + 1;
        var column = Encoding.UTF8.GetCharCount(before[lineStart..]) + 1;
        return new InputException(File, before.Count((byte)'\n') + 1, column, cause);
    }

    /// <summary>The members of an object by <see cref="Wording.Key"/>, without those that are null.</summary>
    public OrderedDictionary<string, JsonMember> Members()
    {
        OrderedDictionary<string, JsonMember> members = [];
        var reader = Open(JsonTokenType.StartObject, "an object in { }");
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = Text(ref reader);
            reader.Read();
            var value = Child(ref reader);
            if (value.Kind == JsonTokenType.Null)
            {
                continue;
            }

            if (!members.TryAdd(Wording.Key(name), new JsonMember(name, value)))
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

    public JsonPart Required(string name) => Member(name) ?? throw Error($"the key '{name}' is missing");

    public List<JsonPart> Items(int most, string what)
    {
        List<JsonPart> items = [];
        var reader = Open(JsonTokenType.StartArray, $"a list of {what} in [ ]");
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            var item = Child(ref reader);
            if (items.Count >= most)
            {
                throw item.Error($"there are more {what} than the limit of {most}");
            }

            items.Add(item);
        }

        return items;
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text()
    {
        if (Kind == JsonTokenType.Number)
        {
            return Encoding.UTF8.GetString(Open(Kind, "text").ValueSpan);
        }

        var reader = Open(JsonTokenType.String, "text");
        return Text(ref reader);
    }

    public decimal Number(Quantity quantity)
    {
        if (Kind is not (JsonTokenType.Number or JsonTokenType.String))
        {
            throw Error($"the {quantity.Name} is {Description}, not a number");
        }

        var text = Text();
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            var reason = Kind == JsonTokenType.Number ? "too large" : "not a number";
            throw Error($"the {quantity.Name} {Wording.Quote(text)} is {reason}");
        }

        if (quantity.Fault(value) is { } fault)
        {
            throw Error(fault);
        }

        return value;
    }

    public int Whole(string name, int most)
    {
        var value = Number(new Quantity(name, decimal.MaxValue));
        if (!decimal.IsInteger(value) || value < 1 || value > most)
        {
            throw Error($"the {name} must be a whole number from 1 to {most}, but is {Wording.Number(value)}");
        }

        return (int)value;
    }

    private static InputException SyntaxError(string file, string text, JsonException error)
    {
        var line = (int)(error.LineNumber ?? 0) + 1;
        var column = (int)(error.BytePositionInLine ?? 0) + 1;
        var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
        var isUnclosed = text.AsSpan().Trim() is ['{'] or ['{', .., not '}'];
        var hint = isUnclosed ? "; the file may be cut off" : "";
        return new InputException(file, line, column, $"this is not valid JSON: {Wording.Printable(cause)}{hint}");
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
        if (Kind != expected || !reader.Read())
        {
            throw Error($"expected {description}, but found {Description}");
        }

        return reader;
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
