using System.Text;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>What the cache has for a key: verified outputs, or what is wrong with them, or neither.</summary>
internal readonly record struct Lookup(IReadOnlyList<Blob>? Outputs, string? Damage);

/// <summary>
/// The cache on disk. <c>objects/</c> holds content by hash, and <c>steps/</c> a record per key. The record is written
/// last, so a step is either whole or absent.
/// </summary>
internal sealed class Store(string root)
{
    public string Root => root;

    /// <summary>Where a <see cref="UnitMemo"/> keeps its files.</summary>
    public string CodeFolder => Path.Combine(root, "code");

    private string RecordFolder => Path.Combine(root, "steps");

    private string ObjectFolder => Path.Combine(root, "objects");

    private string TemporaryFolder => Path.Combine(root, "tmp");

    /// <summary>Checks the record and every output against their hashes.</summary>
    public Lookup Find(string key)
    {
        if (!File.Exists(RecordPath(key)))
        {
            return new Lookup(Outputs: null, Damage: null);
        }

        if (Read<RecordedOutputs>(key) is not { } record)
        {
            return new Lookup(Outputs: null, $"{RecordPath(key)} is damaged");
        }

        foreach (var hash in record.Outputs.Values)
        {
            var found = Blob.HashOfFile(ObjectPath(hash));
            if (found != hash)
            {
                var damage = found is null ? "missing" : "damaged";
                return new Lookup(Outputs: null, $"{ObjectPath(hash)} is {damage}");
            }
        }

        return new Lookup(Blobs(record.Outputs), Damage: null);
    }

    /// <summary>Opens the cache's folders, which makes an NFS client check them for files from other nodes.</summary>
    public void Refresh()
    {
        string[] folders = [RecordFolder, ObjectFolder];
        foreach (var folder in folders.Where(Directory.Exists))
        {
            _ = Directory.EnumerateFiles(folder).Any();
        }
    }

    public Recipe? RecipeOf(string key) => Read<StepRecord>(key)?.Recipe;

    /// <summary>Runs a step and keeps its outputs, unless it throws or is interrupted.</summary>
    public IReadOnlyList<Blob> Compute(Job job, CancellationToken cancellation)
    {
        SortedDictionary<string, PendingFile> files = new(StringComparer.Ordinal);
        Stream Create(string name)
        {
            files.Add(name, new PendingFile(TemporaryFolder));
            return files[name].Create();
        }

        try
        {
            StepInput[] inputs = [.. job.Inputs.Select(input => input.AsInput())];
            job.Step.Computation.Run(new StepContext(inputs, Create, cancellation));
            cancellation.ThrowIfCancellationRequested();

            var outputs = CommitObjects(files);
            CommitRecord(job, outputs);
            return Blobs(outputs);
        }
        finally
        {
            foreach (var file in files.Values)
            {
                file.Dispose();
            }
        }
    }

    public void Forget(string key) => PatientFile.Delete(RecordPath(key));

    public string RecordPath(string key) => Path.Combine(RecordFolder, key);

    /// <summary>The files that none of these keys needs, leftovers included.</summary>
    public IEnumerable<string> FilesNotUsedBy(IReadOnlySet<string> keys)
    {
        var records = keys.Select(RecordPath);
        var objects = keys.SelectMany(OutputHashes).Select(ObjectPath);
        HashSet<string> used = [.. records, .. objects];

        string[] folders = [RecordFolder, ObjectFolder, TemporaryFolder];
        var files = folders.Where(Directory.Exists).SelectMany(Directory.GetFiles);
        return [.. files.Where(file => !used.Contains(file))];
    }

    // A record's last line ties the rest to its key, so that an altered or misplaced record is noticed.
    private static byte[] Seal(string key, ReadOnlySpan<byte> body) =>
        Encoding.ASCII.GetBytes(Blob.HashOf([.. Encoding.ASCII.GetBytes(key), .. body]));

    /// <summary>Moves a step's files to their places, and returns each output's hash.</summary>
    private OrderedDictionary<string, string> CommitObjects(SortedDictionary<string, PendingFile> files)
    {
        OrderedDictionary<string, string> outputs = [];
        foreach (var (name, file) in files)
        {
            var hash = Blob.HashOfFile(file.Path) ?? throw new IOException($"{file.Path} has vanished");
            file.CommitUnlessPresent(ObjectPath(hash), hash);
            outputs[name] = hash;
        }

        return outputs;
    }

    private void CommitRecord(Job job, OrderedDictionary<string, string> outputs)
    {
        var body = StoredJson.ToBytes(new StepRecord(job.Recipe, outputs));
        using var file = new PendingFile(TemporaryFolder);
        file.Fill(stream => stream.Write([.. body, .. Seal(job.Key, body)]));
        file.Commit(RecordPath(job.Key));
    }

    /// <summary>A key's record, or null if it is missing or damaged.</summary>
    private T? Read<T>(string key)
        where T : class
    {
        var content = PatientFile.ReadIfPresent(RecordPath(key)) ?? [];
        var sealStart = Array.LastIndexOf(content, (byte)'\n') + 1;
        var body = content[..sealStart];
        if (StoredJson.Parse<T>(body, RecordPath(key)) is not { } record)
        {
            return null;
        }

        var isIntact = content.AsSpan(sealStart).SequenceEqual(Seal(key, body));
        return isIntact ? record : null;
    }

    private IEnumerable<string> OutputHashes(string key)
    {
        var outputs = Read<RecordedOutputs>(key)?.Outputs ?? [];
        return outputs.Values;
    }

    private Blob[] Blobs(OrderedDictionary<string, string> outputs) =>
        [.. outputs.Select(output => StoredBlob(output.Key, output.Value))];

    private Blob StoredBlob(string name, string hash) => new(name, hash, () => PatientFile.Open(ObjectPath(hash)));

    private string ObjectPath(string hash) => Path.Combine(ObjectFolder, hash);

    private sealed record StepRecord(Recipe Recipe, OrderedDictionary<string, string> Outputs);

    /// <summary>The part of a <see cref="StepRecord"/> that a lookup needs.</summary>
    private sealed record RecordedOutputs(OrderedDictionary<string, string> Outputs);
}
