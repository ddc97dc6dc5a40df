namespace Kdma.Pipeline;

/// <summary>What a folder of published files holds. It names no time, host or absolute path.</summary>
/// <param name="Files">
/// The hash of each result and table. Figures and pages are left out: their bytes may vary by platform.
/// </param>
/// <param name="Stages">Every file that each stage published.</param>
internal sealed record Manifest(IReadOnlyDictionary<string, string> Files, IReadOnlyDictionary<string, string[]> Stages)
{
    public const string FileName = "manifest.json";

    public static Manifest Empty => new(new Dictionary<string, string>(), new Dictionary<string, string[]>());

    /// <summary>The <see cref="ParquetValues.Digest"/> of each Parquet file. The first release wrote none.</summary>
    public IReadOnlyDictionary<string, string> Values { get; init; } = new Dictionary<string, string>();

    public static Manifest? Read(string folder) => StoredJson.Read<Manifest>(Path.Combine(folder, FileName));

    public static bool Hashes(string file) =>
        file.StartsWith("results/", StringComparison.Ordinal) || file.StartsWith("tables/", StringComparison.Ordinal);

    /// <summary>The digest of the values, if this is the content that is listed under the name.</summary>
    public string? ValuesOf(string name, string hash) =>
        Files.GetValueOrDefault(name) == hash ? Values.GetValueOrDefault(name) : null;

    /// <summary>Replaces these stages' entries, and drops those of stages that the study no longer has.</summary>
    public Manifest With(IReadOnlyDictionary<string, IReadOnlyList<Blob>> published, Func<string, bool> stillDeclared)
    {
        SortedDictionary<string, string> files = new(StringComparer.Ordinal);
        SortedDictionary<string, string> values = new(StringComparer.Ordinal);
        SortedDictionary<string, string[]> stages = new(StringComparer.Ordinal);
        var kept = Stages.Where(entry => stillDeclared(entry.Key) && !published.ContainsKey(entry.Key));
        foreach (var (stage, names) in kept)
        {
            stages[stage] = names;
            foreach (var name in names.Where(Files.ContainsKey))
            {
                files[name] = Files[name];
                if (Values.TryGetValue(name, out var digest))
                {
                    values[name] = digest;
                }
            }
        }

        foreach (var (stage, blobs) in published)
        {
            stages[stage] = [.. blobs.Select(blob => blob.Name).Order(StringComparer.Ordinal)];
            foreach (var blob in blobs.Where(blob => Hashes(blob.Name)))
            {
                files[blob.Name] = blob.Hash;
                if (ParquetValues.IsTable(blob.Name))
                {
                    // Only new content is decoded, so a cached call reads no table.
                    values[blob.Name] = ValuesOf(blob.Name, blob.Hash) ?? ParquetValues.Digest(blob);
                }
            }
        }

        return new Manifest(files, stages) { Values = values };
    }
}
