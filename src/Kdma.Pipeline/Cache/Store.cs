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

    private string Temporary => Path.Combine(root, "tmp");

    /// <summary>Checks the record and every output against their hashes.</summary>
    public Lookup Find(string key)
    {
        if (!File.Exists(RecordPath(key)))
        {
            return default;
        }

        if (Read<RecordedOutputs>(key) is not { } record)
        {
            return new Lookup(null, $"{RecordPath(key)} is damaged");
        }

        foreach (var hash in record.Outputs.Values)
        {
            var found = Blob.HashOfFile(ObjectPath(hash));
            if (found != hash)
            {
                return new Lookup(null, $"{ObjectPath(hash)} is {(found is null ? "missing" : "damaged")}");
            }
        }

        return new Lookup(Blobs(record.Outputs), null);
    }

    /// <summary>Opens the cache's folders, which makes an NFS client check them for files from other nodes.</summary>
    public void Refresh()
    {
        string[] folders = [Path.Combine(root, "steps"), Path.Combine(root, "objects")];
        foreach (var folder in folders.Where(Directory.Exists))
        {
            _ = Directory.EnumerateFiles(folder).Any();
        }
    }

    public Recipe? RecipeOf(string key) => Read<Record>(key)?.Recipe;

    /// <summary>Runs a step and keeps its outputs, unless it throws or is interrupted.</summary>
    public IReadOnlyList<Blob> Compute(Job job, CancellationToken cancellation)
    {
        SortedDictionary<string, PendingFile> files = new(StringComparer.Ordinal);
        try
        {
            Stream Create(string name)
            {
                files.Add(name, new PendingFile(Temporary));
                return files[name].Create();
            }

            job.Step.Computation.Run(
                new StepContext([.. job.Inputs.Select(input => input.AsInput())], Create, cancellation)
            );
            cancellation.ThrowIfCancellationRequested();

            OrderedDictionary<string, string> outputs = [];
            foreach (var (name, file) in files)
            {
                var hash = Blob.HashOfFile(file.Path) ?? throw new IOException($"{file.Path} has vanished");
                file.CommitUnlessPresent(ObjectPath(hash), hash);
                outputs[name] = hash;
            }

            var body = StoredJson.ToBytes(new Record(job.Recipe, outputs));
            using var record = new PendingFile(Temporary);
            record.Fill(stream => stream.Write([.. body, .. Seal(job.Key, body)]));
            record.Commit(RecordPath(job.Key));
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

    public string RecordPath(string key) => Path.Combine(root, "steps", key);

    /// <summary>The files that none of these keys needs, leftovers included.</summary>
    public IEnumerable<string> FilesNotUsedBy(IReadOnlySet<string> keys)
    {
        HashSet<string> used =
        [
            .. keys.Select(RecordPath),
            .. keys.SelectMany(key => Read<RecordedOutputs>(key)?.Outputs.Values.Select(ObjectPath) ?? []),
        ];
        string[] folders = [Path.Combine(root, "steps"), Path.Combine(root, "objects"), Temporary];
        return [.. folders.Where(Directory.Exists).SelectMany(Directory.GetFiles).Where(file => !used.Contains(file))];
    }

    // A record's last line ties the rest to its key, so that an altered or misplaced record is noticed.
    private static byte[] Seal(string key, ReadOnlySpan<byte> body) =>
        Encoding.ASCII.GetBytes(Blob.HashOf([.. Encoding.ASCII.GetBytes(key), .. body]));

    private T? Read<T>(string key)
        where T : class
    {
        var content = PatientFile.ReadIfPresent(RecordPath(key)) ?? [];
        var body = content[..(Array.LastIndexOf(content, (byte)'\n') + 1)];
        return
            StoredJson.Parse<T>(body, RecordPath(key)) is { } record
            && content.AsSpan(body.Length).SequenceEqual(Seal(key, body))
            ? record
            : null;
    }

    private Blob[] Blobs(OrderedDictionary<string, string> outputs) =>
        [
            .. outputs.Select(output => new Blob(output.Key, output.Value, () =>
                PatientFile.Open(ObjectPath(output.Value))
            )),
        ];

    private string ObjectPath(string hash) => Path.Combine(root, "objects", hash);

    private sealed record Record(Recipe Recipe, OrderedDictionary<string, string> Outputs);

    private sealed record RecordedOutputs(OrderedDictionary<string, string> Outputs);
}
