using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The files that a stage has in its folder, and what the manifest says of them.</summary>
internal sealed class PublishedFiles
{
    private const string NotAsListed = "does not match the manifest";

    private readonly string folder;
    private readonly Manifest manifest;
    private readonly string[] listed;

    private PublishedFiles(string folder, Stage stage)
    {
        this.folder = folder;
        manifest = Manifest.Read(folder) ?? Manifest.Empty;
        listed = manifest.Stages.GetValueOrDefault(stage.Name, []);
    }

    /// <summary>How they differ from the stage's current outputs or, if it has none yet, from the manifest.</summary>
    public static IEnumerable<string> Mismatches(Session session, Stage stage)
    {
        var published = new PublishedFiles(session.FolderOf(stage), stage);
        var outputs = session.FilesOf(stage);
        return outputs is null ? published.MismatchesWithManifest() : published.MismatchesWith(outputs);
    }

    private IEnumerable<string> MismatchesWithManifest()
    {
        foreach (var name in listed.Where(manifest.Files.ContainsKey))
        {
            var found = HashOnDisk(name);
            if (found is not null && found != manifest.Files[name])
            {
                yield return $"{Shown(name)} {NotAsListed}";
            }
        }
    }

    private IEnumerable<string> MismatchesWith(IReadOnlyList<Blob> outputs)
    {
        foreach (var output in outputs)
        {
            if (MismatchWith(output) is { } mismatch)
            {
                yield return $"{Shown(output.Name)} {mismatch}";
            }
        }

        foreach (var name in listed.Except(outputs.Select(output => output.Name)))
        {
            yield return $"{Shown(name)} is left from another study";
        }
    }

    private string? MismatchWith(Blob output)
    {
        var found = HashOnDisk(output.Name);
        if (found is null)
        {
            return "is missing";
        }

        var listedHash = manifest.Files.GetValueOrDefault(output.Name);
        if (found != output.Hash)
        {
            var wasAltered = listedHash is not null && found != listedHash;
            return wasAltered ? "was altered" : "is not from this study as it stands";
        }

        var hasOtherHash = Manifest.Hashes(output.Name) && listedHash != output.Hash;
        return hasOtherHash || !listed.Contains(output.Name) ? NotAsListed : null;
    }

    private string? HashOnDisk(string name) => Blob.HashOfFile(Path.Combine(folder, name));

    private string Shown(string name) => Session.Shown(Path.Combine(folder, name));
}
