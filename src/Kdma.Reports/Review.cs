using System.Security.Cryptography;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>Tells a reviewer what a change did to a study's results.</summary>
public static class Review
{
    /// <summary>What a review says if nothing moved.</summary>
    public const string Unchanged = "No result, table or verdict changed.\n";

    private const string New = "new",
        Removed = "removed",
        SameValues = "same values";
    private const string Instances = "results/instances.parquet";

    /// <summary>
    /// Markdown for a pull request: the parameters that changed, the verdicts that flipped, the means that moved and
    /// the files that differ.
    /// Each side maps paths within a profile's folder, such as <c>results/claims.parquet</c>, to their content.
    /// The committed files are enough: <c>manifest.json</c> speaks for the bulk results.
    /// </summary>
    /// <exception cref="BadInputException">A summary or a manifest is damaged.</exception>
    public static string Diff(IReadOnlyDictionary<string, byte[]> before, IReadOnlyDictionary<string, byte[]> after) =>
        Diff(before, after, sameValues: _ => false, Freshness.Unquestioned);

    /// <summary>The same, with what only the study's folder can tell.</summary>
    /// <param name="before">The files to compare with.</param>
    /// <param name="after">The files under review.</param>
    /// <param name="sameValues">Whether a file that both sides have is known to differ in its bytes alone.</param>
    /// <param name="freshness">Whether the files under review are current.</param>
    internal static string Diff(
        IReadOnlyDictionary<string, byte[]> before,
        IReadOnlyDictionary<string, byte[]> after,
        Func<string, bool> sameValues,
        Freshness freshness
    )
    {
        ChangedFile[] files =
        [
            .. Changes
                .Between(Hashes(before), Hashes(after), file => file.Key, file => file.Value)
                .OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => new ChangedFile(
                    file.Key,
                    (file.Before, file.After) switch
                    {
                        (null, _) => New,
                        (_, null) => Removed,
                        _ => sameValues(file.Key) ? SameValues : null,
                    }
                )),
        ];
        List<string> parts = freshness.IsStale ? [freshness.Warning()] : [];
        if (files.Length == 0)
        {
            var headline = freshness.IsStale ? "The published files are the same on both sides." : Unchanged.TrimEnd();
            parts.Add(Paragraph(headline, Markdown.Escape(freshness.Caveat)));
            return string.Join('\n', parts);
        }

        var old = Read(before);
        var now = Read(after);
        var verdicts = Changes.Verdicts(old.Claims, now.Claims);
        Table MovedMeans(string title, string file) => Changes.Means(title, Means(before, file), Means(after, file));
        Table[] tables =
        [
            ParameterChanges.ToTable(ParameterChanges.Between(old.Parameters, now.Parameters)),
            verdicts,
            Changes.Effects(old.Effects, now.Effects),
            MovedMeans("Ablation", ResultFiles.AblationMeans),
            MovedMeans("Comparison", ResultFiles.ComparisonMeans),
            Changes.Readings(old.Sensitivity, now.Sensitivity),
        ];
        var otherInstances = files.Contains(new ChangedFile(Instances, null));
        parts.Add(
            Paragraph(
                Headline(files, flipped: verdicts.Groups[0].Count),
                otherInstances ? "The instances changed too, so the means may not compare like with like." : "",
                UnrecordedParameters(old, now),
                Markdown.Escape(freshness.Caveat)
            )
        );
        var filled = tables.Where(table => table.Groups[0].Count > 0);
        parts.AddRange(filled.Select(table => Markdown.Render(table, level: 3)));
        parts.Add($"<details><summary>Files</summary>\n\n{string.Concat(files.Select(ListItem))}\n</details>\n");
        return string.Join('\n', parts);
    }

    private static string Headline(ChangedFile[] files, int flipped)
    {
        var verdicts = flipped == 0 ? "no verdict" : Numbers.Count(flipped, "verdict");
        var headline = $"**{Numbers.Count(files.Length, "file")} changed, and {verdicts}.**";
        if (files.All(file => file.Remark == SameValues))
        {
            return $"{headline} Only bytes changed: every file has the {SameValues}.";
        }

        string[] counts =
        [
            .. files
                .Select(file => file.Remark)
                .OfType<string>()
                .CountBy(remark => remark)
                .Select(count => $"{count.Value} {(count.Key == SameValues ? $"with the {SameValues}" : count.Key)}"),
        ];
        return counts.Length == 0 ? headline : $"{headline} Of the files: {string.Join(", ", counts)}.";
    }

    private static string UnrecordedParameters(Summaries before, Summaries after) =>
        (before.Parameters, after.Parameters) switch
        {
            ([], [_, ..]) => "The earlier results do not record their parameters, so changed ones cannot be named.",
            ([_, ..], []) => "These results do not record their parameters, so changed ones cannot be named.",
            _ => "",
        };

    private static string Paragraph(params string[] sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence != "")) + '\n';

    private static string ListItem(ChangedFile file) =>
        $"- {Markdown.Escape(file.Name)}{(file.Remark is null ? "" : $" ({file.Remark})")}\n";

    private static Summaries Read(IReadOnlyDictionary<string, byte[]> files) => new(name => Input(files, name));

    private static MeanRow[] Means(IReadOnlyDictionary<string, byte[]> files, string name) =>
        [.. Input(files, name)?.Rows<MeanRow>() ?? []];

    private static StepInput? Input(IReadOnlyDictionary<string, byte[]> files, string name) =>
        files.TryGetValue(name, out var content) ? new StepInput(name, () => new MemoryStream(content)) : null;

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
            return JsonSerializer.Deserialize<Listing>(manifest, JsonSerializerOptions.Web)?.Files
                ?? throw new JsonException("it lists no files");
        }
        catch (JsonException error)
        {
            throw new BadInputException($"manifest.json cannot be read: {error.Message}");
        }
    }

    private sealed record Listing(Dictionary<string, string>? Files);

    private sealed record ChangedFile(string Name, string? Remark);
}
