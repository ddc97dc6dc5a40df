namespace Kdma.Pipeline;

/// <summary>What a folder of published files holds. It names no time, host or absolute path.</summary>
/// <param name="Files">The hash of each result and table. Figures and pages are left out: their bytes may vary by platform.</param>
/// <param name="Stages">Every file that each stage published.</param>
internal sealed record Manifest(IReadOnlyDictionary<string, string> Files, IReadOnlyDictionary<string, string[]> Stages)
{
    public const string FileName = "manifest.json";

    public static Manifest Empty => new(new Dictionary<string, string>(), new Dictionary<string, string[]>());

    public static Manifest? Read(string folder) => StoredJson.Read<Manifest>(Path.Combine(folder, FileName));

    public static bool Hashes(string file) => file.StartsWith("results/", StringComparison.Ordinal) || file.StartsWith("tables/", StringComparison.Ordinal);

    /// <summary>Replaces these stages' entries, and drops those of stages that the study no longer has.</summary>
    public Manifest With(IReadOnlyDictionary<string, IReadOnlyList<Blob>> published, Func<string, bool> stillDeclared)
    {
        SortedDictionary<string, string> files = new(StringComparer.Ordinal);
        SortedDictionary<string, string[]> stages = new(StringComparer.Ordinal);
        foreach (var (stage, names) in Stages.Where(entry => stillDeclared(entry.Key) && !published.ContainsKey(entry.Key)))
        {
            stages[stage] = names;
            names.Where(Files.ContainsKey).ToList().ForEach(name => files[name] = Files[name]);
        }

        foreach (var (stage, blobs) in published)
        {
            stages[stage] = [.. blobs.Select(blob => blob.Name).Order(StringComparer.Ordinal)];
            blobs.Where(blob => Hashes(blob.Name)).ToList().ForEach(blob => files[blob.Name] = blob.Hash);
        }

        return new Manifest(files, stages);
    }
}
