namespace Kdma.Pipeline;

/// <summary>Copies outputs from the cache to where people read them.</summary>
internal static class Publisher
{
    /// <summary>Outputs with a file extension are published; the others only feed later steps.</summary>
    public static bool Publishes(string output) => Path.HasExtension(output);

    /// <summary>Writes every new file in full before it renames any, so a full disk leaves the earlier results whole.</summary>
    /// <param name="freshClone">Whether listed files may be absent without a note, because git never had them.</param>
    public static void Publish(
        string folder, IReadOnlyDictionary<string, IReadOnlyList<Blob>> stages, Func<string, bool> stillDeclared, bool freshClone, Action<string> note)
    {
        var stored = Manifest.Read(folder);
        if (stored is null && File.Exists(Path.Combine(folder, Manifest.FileName)))
        {
            note($"{Path.Combine(folder, Manifest.FileName)} is damaged; writing it again");
        }

        var before = stored ?? Manifest.Empty;
        var after = before.With(stages, stillDeclared);
        var listed = before.Stages.Values.SelectMany(names => names).ToHashSet();
        PendingFile.Leftovers(folder).ToList().ForEach(File.Delete);

        List<(PendingFile File, string Path)> pending = [];
        try
        {
            foreach (var blob in stages.Values.SelectMany(blobs => blobs).Append(Blob.Of(Manifest.FileName, StoredJson.ToBytes(after))))
            {
                var path = Path.Combine(folder, blob.Name);
                if (Blob.HashOfFile(path) is var found && found == blob.Hash)
                {
                    continue;
                }

                if (listed.Contains(blob.Name) && (found is null ? !freshClone : before.Files.GetValueOrDefault(blob.Name, found) != found))
                {
                    note($"{path} {(found is null ? "is missing" : "was altered")}; writing it again");
                }

                pending.Add((new PendingFile(folder), path));
                pending[^1].File.Fill(blob.CopyTo);
            }

            // Before the manifest forgets them, so that a kill in between leaves no orphan.
            DeleteObsolete(folder, listed.Except(after.Stages.Values.SelectMany(names => names)));
            pending.ForEach(each => each.File.Commit(each.Path));
        }
        finally
        {
            pending.ForEach(each => each.File.Dispose());
        }
    }

    private static void DeleteObsolete(string folder, IEnumerable<string> names)
    {
        var inside = Path.GetFullPath(folder) + Path.DirectorySeparatorChar;
        foreach (var path in names.Select(name => Path.GetFullPath(name, inside)))
        {
            if (path.StartsWith(inside, StringComparison.Ordinal) && File.Exists(path))
            {
                File.Delete(path);
            }
        }
    }
}
