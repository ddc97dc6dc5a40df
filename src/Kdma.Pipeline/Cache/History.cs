namespace Kdma.Pipeline;

/// <summary>The key that each step of a profile last had. It explains staleness; it never decides it.</summary>
internal sealed class History(Store store, string profile)
{
    private readonly string path = Path.Combine(Folder(store), profile + ".json");
    private SortedDictionary<string, string>? keys;

    private SortedDictionary<string, string> Keys => keys ??= new(StoredJson.Read<Stored>(path)?.Keys ?? new Dictionary<string, string>(), StringComparer.Ordinal);

    public static string Folder(Store store) => Path.Combine(store.Root, "history");

    public string? LastKey(Step step) => Keys.GetValueOrDefault(step.Id);

    public void Record(string stage, IEnumerable<Job> jobs)
    {
        Keys.Keys.Where(id => id.StartsWith(stage + "/", StringComparison.Ordinal)).ToList().ForEach(id => Keys.Remove(id));
        foreach (var job in jobs)
        {
            Keys[job.Step.Id] = job.Key;
        }

        PendingFile.Write(path, StoredJson.ToBytes(new Stored(Keys)));
    }

    private sealed record Stored(IDictionary<string, string> Keys);
}
