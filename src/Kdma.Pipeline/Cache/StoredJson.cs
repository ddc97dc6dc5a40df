using System.Text.Encodings.Web;
using System.Text.Json;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>The JSON files that the pipeline keeps. Each starts with its <c>formatVersion</c>.</summary>
internal static class StoredJson
{
    public const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static byte[] ToBytes<T>(T value)
    {
        var json = JsonSerializer.SerializeToNode(value, Options)!.AsObject();
        json.Insert(0, "formatVersion", FormatVersion);
        return [.. JsonSerializer.SerializeToUtf8Bytes(json, Options), (byte)'\n'];
    }

    /// <summary>The file's value, or null if it is missing or damaged.</summary>
    public static T? Read<T>(string path)
        where T : class => PatientFile.ReadIfPresent(path) is { } content ? Parse<T>(content, path) : null;

    /// <summary>The value, or null if the content is damaged.</summary>
    /// <exception cref="BadInputException">The format is newer than this release.</exception>
    public static T? Parse<T>(byte[] content, string name)
        where T : class
    {
        try
        {
            var version = JsonSerializer.Deserialize<Header>(content, Options)?.FormatVersion;
            if (version > FormatVersion)
            {
                throw BadInputException.NewerFormat(name, version.Value, FormatVersion);
            }

            return version == FormatVersion ? JsonSerializer.Deserialize<T>(content, Options) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Header(long FormatVersion);
}
