using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Compares a publication with the results and tables in the cache, and with the files on disk.</summary>
internal sealed class PublicationCheck
{
    private readonly Session session;
    private readonly Publication published;
    private readonly Dictionary<string, Blob> computed = [];
    private readonly List<string> newerThanPublication = [];

    /// <param name="session">Its cache must hold the whole study.</param>
    public PublicationCheck(Session session, Publication published)
    {
        this.session = session;
        this.published = published;
        foreach (var stage in session.Study.Reproduce)
        {
            var files = EarlierStatistics.FilesOf(session, stage, published.Manifest);
            foreach (var file in files.Where(file => Manifest.Hashes(file.Name)))
            {
                if (FirstRelease.Lacks(published.Manifest, stage.Name, file.Name))
                {
                    newerThanPublication.Add(file.Name);
                }
                else
                {
                    computed[file.Name] = file;
                }
            }
        }
    }

    public int FilesCompared => computed.Count;

    /// <summary>The files that the publishing release did not write. They are not compared.</summary>
    public IReadOnlyList<string> NewerThanPublication => newerThanPublication;

    /// <summary>Where the computed files differ from the published manifest.</summary>
    public IEnumerable<Discrepancy> Differences()
    {
        var listed = published.Manifest.Files;
        foreach (var name in computed.Keys.Union(listed.Keys).Order(StringComparer.Ordinal))
        {
            session.Cancellation.ThrowIfCancellationRequested();
            if (!computed.TryGetValue(name, out var file))
            {
                yield return new Discrepancy($"{name} is published, but no longer computed");
            }
            else if (!listed.TryGetValue(name, out var hash))
            {
                yield return new Discrepancy($"{name} is computed, but not published");
            }
            else if (hash != file.Hash)
            {
                var difference = published.VersionOf(session, name).ComparedWith(new FileVersion(file));
                yield return Discrepancy.OfFile($"{name} differs", difference);
            }
        }
    }

    /// <summary>Where the files on disk differ from their manifest.</summary>
    public IEnumerable<Discrepancy> Alterations()
    {
        // A clone lacks the bulk results, but an archive must be whole.
        var isArchived = published.Origin == ManifestOrigin.Archive;
        var mustBeWhole = isArchived && File.Exists(Path.Combine(session.Folder, Publication.ArchivedManifest));
        var manifest = isArchived ? published.Manifest : Manifest.Read(session.Folder) ?? published.Manifest;
        var folder = Session.Shown(session.Folder);
        foreach (var (name, hash) in manifest.Files)
        {
            var found = Blob.OfFile(name, Path.Combine(session.Folder, name));
            if (found is null && mustBeWhole)
            {
                yield return new Discrepancy($"{name} is missing in {folder}");
            }
            else if (found is not null && found.Hash != hash)
            {
                var listed = FileVersion.Listed(manifest, name, [computed.GetValueOrDefault(name)]);
                var difference = listed.ComparedWith(new FileVersion(found));
                yield return Discrepancy.OfFile($"{name} was altered in {folder}", difference);
            }
        }
    }
}
