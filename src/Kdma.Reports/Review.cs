using System.Security.Cryptography;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>Tells a reviewer what a change did to a study's results.</summary>
public static class Review
{
    /// <summary>What <see cref="Diff"/> says if nothing moved.</summary>
    public const string Unchanged = "No result, table or verdict changed.\n";

    /// <summary>
    /// Markdown for a pull request: the verdicts that flipped, the means that moved and the files that differ.
    /// Each side maps paths within a profile's folder, such as <c>results/claims.parquet</c>, to their content.
    /// The committed files are enough: <c>manifest.json</c> speaks for the bulk results.
    /// </summary>
    /// <exception cref="BadInputException">A summary or a manifest is damaged.</exception>
    public static string Diff(IReadOnlyDictionary<string, byte[]> before, IReadOnlyDictionary<string, byte[]> after)
    {
        var files = Changes.Between(Hashes(before), Hashes(after), file => file.Key, file => file.Value).ToArray();
        if (files.Length == 0)
        {
            return Unchanged;
        }

        var (old, now) = (Read(before), Read(after));
        var verdicts = Changes.Verdicts(old.Claims, now.Claims);
        Table[] tables =
        [
            verdicts,
            Changes.Effects(old.Effects, now.Effects),
            Changes.Means("Ablation", old.Ablation, now.Ablation),
            Changes.Means("Comparison", old.Comparison, now.Comparison),
            Changes.Readings(old.Sensitivity, now.Sensitivity),
        ];
        var flipped = verdicts.Groups[0].Count;
        var names = files.OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => $"- {Markdown.Escape(file.Key)}{(file.Before is null ? " (new)" : file.After is null ? " (removed)" : "")}\n");
        string[] parts =
        [
            $"**{Numbers.Count(files.Length, "file")} changed, and {(flipped == 0 ? "no verdict" : Numbers.Count(flipped, "verdict"))}.**\n",
            .. tables.Where(table => table.Groups[0].Count > 0).Select(table => Markdown.Render(table, level: 3)),
            $"<details><summary>Files</summary>\n\n{string.Concat(names)}\n</details>\n",
        ];
        return string.Join('\n', parts);
    }

    private static Summaries Read(IReadOnlyDictionary<string, byte[]> files) =>
        new(name => files.TryGetValue(name, out var content) ? new StepInput(name, () => new MemoryStream(content)) : null);

    private static Dictionary<string, string> Hashes(IReadOnlyDictionary<string, byte[]> files)
    {
        var hashes = files.TryGetValue("manifest.json", out var manifest) ? Listed(manifest) : [];
        foreach (var (path, content) in files.Where(file => file.Key.Split('/') is ["results" or "tables", _]))
        {
            hashes[path] = Convert.ToHexStringLower(SHA256.HashData(content));
        }

        return hashes;
    }

    private static Dictionary<string, string> Listed(byte[] manifest)
    {
        try
        {
            return JsonSerializer.Deserialize<Manifest>(manifest, JsonSerializerOptions.Web)?.Files ?? throw new JsonException("it lists no files");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"manifest.json cannot be read: {error.Message}");
        }
    }

    private sealed record Manifest(Dictionary<string, string>? Files);
}
