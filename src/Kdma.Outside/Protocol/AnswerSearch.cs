using System.Text.Json;

namespace Kdma.Outside;

/// <summary>Finds a program's answer among whatever else it and its libraries print.</summary>
internal static class AnswerSearch
{
    private const string Shape = """{"front": [{"factories": [[1, 2], [3]]}]}""";

    /// <summary>The one JSON object that has a list under <c>front</c>.</summary>
    /// <exception cref="FormatException">There is none, there are several, or one is broken.</exception>
    public static JsonElement In(ReadOnlySpan<byte> output)
    {
        JsonElement? answer = null;
        for (var rest = FromNextObject(output); !rest.IsEmpty; )
        {
            var length = Measure(rest, out var hasFront);
            if (hasFront)
            {
                // Which of them is meant, only the program knows.
                answer = answer is null
                    ? JsonElement.Parse(rest[..length])
                    : throw new FormatException("it printed more than one front; print logs to standard error");
            }

            rest = FromNextObject(rest[length..]);
        }

        var found = output.Trim(" \t\r\n"u8).IsEmpty ? "nothing" : "no JSON with a front";
        return answer ?? throw new FormatException($"it printed {found}; the answer must look like {Shape}");
    }

    private static ReadOnlySpan<byte> FromNextObject(ReadOnlySpan<byte> text)
    {
        for (var brace = text.IndexOf((byte)'{'); brace >= 0; brace = text.IndexOf((byte)'{'))
        {
            if (text[(brace + 1)..].TrimStart(" \t\r\n"u8) is [(byte)'"', ..])
            {
                return text[brace..];
            }

            text = text[(brace + 1)..];
        }

        return [];
    }

    /// <summary>The length of the object that the text starts with; 1 if it is no JSON after all.</summary>
    private static int Measure(ReadOnlySpan<byte> text, out bool hasFront)
    {
        hasFront = false;
        var reader = new Utf8JsonReader(text);
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var isFront = reader.ValueTextEquals("front"u8);
                reader.Read();
                hasFront |= isFront && reader.TokenType == JsonTokenType.StartArray;
                reader.Skip();
            }

            return (int)reader.BytesConsumed;
        }
        catch (JsonException error) when (hasFront)
        {
            throw new FormatException($"its answer is not valid JSON: {error.Message}", error);
        }
        catch (JsonException)
        {
            return 1;
        }
    }
}
