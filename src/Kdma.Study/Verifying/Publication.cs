using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Where a published manifest is looked for, in order of preference.</summary>
internal enum ManifestOrigin
{
    Archive,
    Git,
    Disk,
}

/// <summary>The published results that Verify compares with.</summary>
/// <param name="Source">Where the manifest is, for messages.</param>
internal sealed record Publication(Manifest Manifest, ManifestOrigin Origin, string Folder, string Source)
{
    /// <summary>An archive's copy of its manifest, which no later call overwrites.</summary>
    public const string ArchivedManifest = "archived-manifest.json";

    public static Publication Find(Session session)
    {
        foreach (var origin in Enum.GetValues<ManifestOrigin>())
        {
            foreach (var folder in Folders(session))
            {
                if (Read(origin, folder) is { } publication)
                {
                    return publication;
                }
            }
        }

        throw new PipelineException(
            $"there is no published manifest for the profile '{session.Options.Profile}'; reproduce it first"
        );
    }

    /// <summary>A listed file, with its content if a folder or the commit still holds it.</summary>
    public FileVersion VersionOf(Session session, string name) =>
        FileVersion.Listed(Manifest, name, Copies(session, name));

    // With --artifacts pointing elsewhere, what was published is still beside pipeline.yaml.
    private static string[] Folders(Session session) =>
        [session.Folder, Path.Combine(StudyOptions.DefaultArtifactsFolder(session.File), session.Options.Profile)];

    private static Publication? Read(ManifestOrigin origin, string folder)
    {
        var isCommitted = origin == ManifestOrigin.Git;
        var path = Path.Combine(folder, origin == ManifestOrigin.Archive ? ArchivedManifest : Manifest.FileName);
        var content = isCommitted ? Git.Show("HEAD", path) : PatientFile.ReadIfPresent(path);
        if (content is null)
        {
            return null;
        }

        var source = isCommitted ? $"{Session.Shown(path)} at git HEAD" : Session.Shown(path);
        var manifest = StoredJson.Parse<Manifest>(content, source)
            ?? throw new BadInputException($"{source} is damaged");
        return new Publication(manifest, origin, folder, source);
    }

    private IEnumerable<Blob?> Copies(Session session, string name)
    {
        foreach (var folder in Folders(session))
        {
            yield return Blob.OfFile(name, Path.Combine(folder, name));
        }

        if (Origin == ManifestOrigin.Git && Git.Show("HEAD", Path.Combine(Folder, name)) is { } content)
        {
            yield return Blob.Of(name, content);
        }
    }
}
