using System.Security.Cryptography;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>A file that differs between two versions of a study.</summary>
/// <param name="Name">Its path within the profile's folder.</param>
/// <param name="Remark">Null if both sides have it, and its values may differ.</param>
internal sealed record ChangedFile(string Name, string? Remark)
{
    public const string SameValues = "same values";

    /// <summary>The files that differ, by name.</summary>
    public static ChangedFile[] Between(
        IReadOnlyDictionary<string, byte[]> before,
        IReadOnlyDictionary<string, byte[]> after,
        Func<string, bool> sameValues
    )
    {
        string? RemarkOn(string name, string? oldHash, string? newHash) =>
            (oldHash, newHash) switch
            {
                (null, _) => "new",
                (_, null) => "removed",
                _ when sameValues(name) => SameValues,
                _ => null,
            };

        return Changes
            .Between(Hashes(before), Hashes(after), file => file.Key, file => file.Value)
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => new ChangedFile(file.Key, RemarkOn(file.Key, file.Before, file.After)))
            .ToArray();
    }

    // The manifest speaks for the results and tables that are not at hand.
    private static Dictionary<string, string> Hashes(IReadOnlyDictionary<string, byte[]> files)
    {
        var hashes = files.TryGetValue("manifest.json", out var manifest) ? Listed(manifest) : [];
        foreach (var (path, content) in files.Where(file => IsResultOrTable(file.Key)))
        {
            hashes[path] = Convert.ToHexStringLower(SHA256.HashData(content));
        }

        return hashes;
    }

    private static bool IsResultOrTable(string path) => path.Split('/') is ["results" or "tables", _];

    private static Dictionary<string, string> Listed(byte[] manifest)
    {
        try
        {
            return JsonSerializer.Deserialize<Listing>(manifest, JsonSerializerOptions.Web)?.Files
                ?? throw new JsonException("it lists no files");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"manifest.json cannot be read: {error.Message}");
        }
    }

    private sealed record Listing(Dictionary<string, string>? Files);
}
