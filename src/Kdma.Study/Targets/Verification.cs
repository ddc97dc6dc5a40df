using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Computes the study into the cache and compares it with what was published. It publishes nothing.</summary>
internal static class Verification
{
    /// <summary>An archive's copy of its manifest, which no later call overwrites.</summary>
    public const string ArchivedManifest = "archived-manifest.json";

    public static int Run(Session session)
    {
        if (session.Options.FromResults)
        {
            throw new BadInputException("Verify recomputes the results, so it does not take --from-results");
        }

        var (published, source, archived) = Published(session);
        var reproduction = new Reproduction(session, session.Study.Reproduce);
        reproduction.RunAll();
        reproduction.RecordCall();

        var computed = Manifest.Empty.With(session.Study.Reproduce.ToDictionary(stage => stage.Name, stage => session.FilesOf(stage)!), _ => true).Files;
        var vouched = (archived ? published : Manifest.Read(session.Folder) ?? published).Files;
        var (schedules, misscored) = Rescoring.Run(session, reproduction.Stages);
        string[] findings =
        [
            .. from name in computed.Keys.Union(published.Files.Keys).Order(StringComparer.Ordinal)
               where computed.GetValueOrDefault(name) != published.Files.GetValueOrDefault(name)
               select $"{name} {(!computed.ContainsKey(name) ? "is published, but no longer computed" : published.Files.ContainsKey(name) ? "differs" : "is computed, but not published")}",

            // A clone lacks the bulk results, but an archive must be whole.
            .. from file in vouched
               let found = Blob.HashOfFile(Path.Combine(session.Folder, file.Key))
               where found is null ? archived && File.Exists(Path.Combine(session.Folder, ArchivedManifest)) : found != file.Value
               select $"{file.Key} {(found is null ? "is missing" : "was altered")} in {Session.Shown(session.Folder)}",
            .. misscored,
        ];

        Array.ForEach(findings, Console.WriteLine);
        Console.WriteLine(findings.Length == 0
            ? $"Verified: all {computed.Count} files match {source}, and the reference evaluator confirms all {schedules} stored schedules."
            : $"Not verified: {findings.Length} {(findings.Length == 1 ? "difference" : "differences")} from {source}.");
        return findings.Length == 0 ? StudyHost.Done : StudyHost.Failed;
    }

    // With --artifacts pointing elsewhere, what was published is still beside pipeline.yaml.
    private static (Manifest Manifest, string Source, bool Archived) Published(Session session)
    {
        string[] folders = [session.Folder, Path.Combine(session.File.Folder, "artifacts", session.Options.Profile)];
        static byte[]? Content(string path) => File.Exists(path) ? File.ReadAllBytes(path) : null;
        (string File, Func<string, byte[]?> Read, string Where)[] places =
        [
            (ArchivedManifest, Content, ""),
            (Manifest.FileName, path => Git.Show("HEAD", path), " at git HEAD"),
            (Manifest.FileName, Content, ""),
        ];
        foreach (var (place, path) in places.SelectMany(place => folders.Select(folder => (place, Path.Combine(folder, place.File)))))
        {
            if (place.Read(path) is { } content)
            {
                var source = Session.Shown(path) + place.Where;
                return (StoredJson.Parse<Manifest>(content, source) ?? throw new BadInputException($"{source} is damaged"), source, place.File == ArchivedManifest);
            }
        }

        throw new PipelineException($"there is no published manifest for the profile '{session.Options.Profile}'; reproduce it first");
    }
}
