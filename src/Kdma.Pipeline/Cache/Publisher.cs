using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>Copies outputs from the cache to where people read them.</summary>
internal static class Publisher
{
    /// <summary>Outputs with a file extension are published; the others only feed later steps.</summary>
    public static bool Publishes(string output) => Path.HasExtension(output);

    /// <summary>Adds to a swap what brings a folder and its manifest up to date with these stages.</summary>
    /// <param name="freshClone">Whether listed files may be absent without a note, because git never had them.</param>
    public static void Prepare(
        FileSwap swap,
        string folder,
        IReadOnlyDictionary<string, IReadOnlyList<Blob>> stages,
        Func<string, bool> stillDeclared,
        bool freshClone,
        Action<string> note
    )
    {
        var before = ReadManifest(folder, note);
        var after = before.With(stages, stillDeclared);
        var listed = before.Stages.Values.SelectMany(names => names).ToHashSet();
        foreach (var leftover in PendingFile.Leftovers(folder))
        {
            PatientFile.TryDelete(leftover);
        }

        // These go before the manifest forgets them, so that a kill in between leaves no orphan.
        var current = after.Stages.Values.SelectMany(names => names);
        string[] obsolete = [.. listed.Except(current).Where(name => IsFileInside(folder, name))];
        foreach (var name in obsolete)
        {
            swap.Remove(folder, name);
        }

        var manifest = Blob.Of(Manifest.FileName, StoredJson.ToBytes(after));
        foreach (var blob in stages.Values.SelectMany(blobs => blobs).Append(manifest))
        {
            var path = Path.Combine(folder, blob.Name);
            var found = Blob.HashOfFile(path);

            // Where the file system ignores case, what was found may be the very file that is to be removed.
            var isInPlace = found == blob.Hash && !obsolete.Contains(blob.Name, StringComparer.OrdinalIgnoreCase);
            if (isInPlace)
            {
                continue;
            }

            if (listed.Contains(blob.Name) && Damage(before, blob.Name, found, freshClone) is { } damage)
            {
                note($"{path} {damage}; writing it again");
            }

            swap.Write(folder, blob.Name, blob.CopyTo);
        }
    }

    private static Manifest ReadManifest(string folder, Action<string> note)
    {
        var stored = Manifest.Read(folder);
        var path = Path.Combine(folder, Manifest.FileName);
        if (stored is null && File.Exists(path))
        {
            note($"{path} is damaged; writing it again");
        }

        return stored ?? Manifest.Empty;
    }

    /// <summary>What has happened to a listed file since it was published, or null if nothing worth a note.</summary>
    private static string? Damage(Manifest manifest, string name, string? foundHash, bool freshClone)
    {
        if (foundHash is null)
        {
            return freshClone ? null : "is missing";
        }

        var publishedHash = manifest.Files.GetValueOrDefault(name, foundHash);
        return publishedHash == foundHash ? null : "was altered";
    }

    private static bool IsFileInside(string folder, string name)
    {
        var inside = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;
        var path = Path.GetFullPath(name, inside);
        return path.StartsWith(inside, StringComparison.Ordinal) && File.Exists(path);
    }
}
