namespace Kdma.Pipeline;

/// <summary>The key that each step of a profile last had. It explains staleness; it never decides it.</summary>
internal sealed class History(Store store, string profile)
{
    private readonly string path = Path.Combine(Folder(store), profile + ".json");

    private Dictionary<string, string> Keys => field ??= StoredJson.Read<Stored>(path)?.Keys ?? [];

    public static string Folder(Store store) => Path.Combine(store.Root, "history");

    public string? LastKey(Step step) => Keys.GetValueOrDefault(step.Id);

    public void Record(string stage, IReadOnlyList<Job> jobs)
    {
        var prefix = stage + "/";
        var earlier = Keys.Keys.Where(id => id.StartsWith(prefix, StringComparison.Ordinal)).ToList();
        var isUnchanged = earlier.Count == jobs.Count && jobs.All(job => LastKey(job.Step) == job.Key);
        if (isUnchanged)
        {
            return;
        }

        foreach (var id in earlier)
        {
            Keys.Remove(id);
        }

        foreach (var job in jobs)
        {
            Keys[job.Step.Id] = job.Key;
        }

        PendingFile.Write(path, StoredJson.ToBytes(new Stored(Keys)));
    }

    private sealed record Stored(Dictionary<string, string> Keys);
}
