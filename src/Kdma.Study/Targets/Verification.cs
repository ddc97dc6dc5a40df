using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Computes the study into the cache and compares it with what was published. It publishes nothing.</summary>
internal static class Verification
{
    /// <summary>An archive's copy of its manifest, which no later call overwrites.</summary>
    public const string ArchivedManifest = "archived-manifest.json";

    private enum Origin
    {
        Archive,
        Git,
        Disk,
    }

    public static int Run(Session session)
    {
        if (session.Options.FromResults)
        {
            throw new BadInputException("Verify recomputes the results, so it does not take --from-results");
        }

        var published = FindPublished(session);
        var reproduction = new Reproduction(session, session.Study.Reproduce);
        reproduction.RunAll();
        reproduction.RecordCall();

        var (computed, unknownThen) = ComputedFiles(session, published.Manifest);
        var (schedules, misscored) = Rescoring.Run(session, reproduction.Stages);
        Discrepancy[] findings =
        [
            .. Differences(session, published, computed),
            .. Alterations(session, published, computed),
            .. misscored.Select(text => new Discrepancy(text)),
        ];

        if (unknownThen.Count > 0)
        {
            var names = string.Join(", ", unknownThen);
            Console.WriteLine($"Note: the release that published this study did not write {names}.");
        }

        foreach (var finding in findings)
        {
            Console.WriteLine(finding.Text);
        }

        if (findings.Length > 0)
        {
            var count = Numbers.Count(findings.Length, "difference");
            Console.WriteLine($"Not verified: {count} from {published.Source}.{AboutValues(findings)}");
            return StudyHost.Failed;
        }

        Console.WriteLine(
            $"Verified: all {computed.Count} files match {published.Source}, "
                + $"and the reference evaluator confirms all {schedules} stored schedules."
        );
        return StudyHost.Done;
    }

    private static string AboutValues(Discrepancy[] findings)
    {
        var bytesOnly = findings.Count(finding => finding.BytesOnly);
        if (bytesOnly == findings.Length)
        {
            return " Only bytes differ: every value is the same.";
        }

        return bytesOnly == 0 ? "" : $" In {bytesOnly} of them, only bytes differ.";
    }

    private static (Dictionary<string, Blob> Compared, List<string> UnknownThen) ComputedFiles(
        Session session,
        Manifest published
    )
    {
        Dictionary<string, Blob> compared = [];
        List<string> unknownThen = [];
        foreach (var stage in session.Study.Reproduce)
        {
            foreach (var file in session.FilesOf(stage)!.Where(file => Manifest.Hashes(file.Name)))
            {
                if (FirstRelease.Lacks(published, stage.Name, file.Name))
                {
                    unknownThen.Add(file.Name);
                }
                else
                {
                    compared[file.Name] = file;
                }
            }
        }

        return (compared, unknownThen);
    }

    private static IEnumerable<Discrepancy> Differences(
        Session session,
        Publication published,
        Dictionary<string, Blob> computed
    )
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
                var version = FileVersion.Listed(published.Manifest, name, Copies(session, published, name));
                yield return Explained($"{name} differs", version.ComparedWith(new FileVersion(file)));
            }
        }
    }

    // A clone lacks the bulk results, but an archive must be whole.
    private static IEnumerable<Discrepancy> Alterations(
        Session session,
        Publication published,
        Dictionary<string, Blob> computed
    )
    {
        var archived = published.Origin == Origin.Archive;
        var mustBeWhole = archived && File.Exists(Path.Combine(session.Folder, ArchivedManifest));
        var manifest = archived ? published.Manifest : Manifest.Read(session.Folder) ?? published.Manifest;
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
                var version = FileVersion.Listed(manifest, name, [computed.GetValueOrDefault(name)]);
                yield return Explained($"{name} was altered in {folder}", version.ComparedWith(new FileVersion(found)));
            }
        }
    }

    private static Discrepancy Explained(string what, FileDifference difference) =>
        difference switch
        {
            { Values: ValueChange.Same } => new(
                $"{what}, but only in its bytes: it has the same values",
                BytesOnly: true
            ),
            { Values: ValueChange.Different, Where: null } => new($"{what}, with other values"),
            { Values: ValueChange.Different } => new($"{what}, with other values: {difference.Where}"),
            _ => new(
                $"{what}; its values cannot be compared: "
                    + (difference.Where ?? "the published file is not at hand, and the manifest has no digest of them")
            ),
        };

    private static IEnumerable<Blob?> Copies(Session session, Publication published, string name)
    {
        foreach (var folder in Folders(session))
        {
            yield return Blob.OfFile(name, Path.Combine(folder, name));
        }

        if (published.Origin == Origin.Git && Git.Show("HEAD", Path.Combine(published.Folder, name)) is { } content)
        {
            yield return Blob.Of(name, content);
        }
    }

    // With --artifacts pointing elsewhere, what was published is still beside pipeline.yaml.
    private static string[] Folders(Session session) =>
        [session.Folder, Path.Combine(session.File.Folder, "artifacts", session.Options.Profile)];

    private static Publication FindPublished(Session session)
    {
        foreach (var origin in Enum.GetValues<Origin>())
        {
            foreach (var folder in Folders(session))
            {
                var path = Path.Combine(folder, origin == Origin.Archive ? ArchivedManifest : Manifest.FileName);
                if (Read(origin, path) is { } content)
                {
                    var source = Session.Shown(path) + (origin == Origin.Git ? " at git HEAD" : "");
                    var manifest = StoredJson.Parse<Manifest>(content, source)
                        ?? throw new BadInputException($"{source} is damaged");
                    return new Publication(manifest, origin, folder, source);
                }
            }
        }

        throw new PipelineException(
            $"there is no published manifest for the profile '{session.Options.Profile}'; reproduce it first"
        );
    }

    private static byte[]? Read(Origin origin, string path)
    {
        if (origin == Origin.Git)
        {
            return Git.Show("HEAD", path);
        }

        return PatientFile.ReadIfPresent(path);
    }

    /// <param name="Source">Where the manifest is, for messages.</param>
    private sealed record Publication(Manifest Manifest, Origin Origin, string Folder, string Source);

    private sealed record Discrepancy(string Text, bool BytesOnly = false);
}
