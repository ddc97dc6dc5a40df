using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Writes the replication package: the same bytes for the same commit and results.</summary>
internal static class Archive
{
    public static int Run(Session session)
    {
        session.Lock();
        var results = CurrentResults(session);
        var source = Source.Of(session);
        var prefix = $"artifacts/{session.Options.Profile}/";
        var manifest = Blob.OfFile(prefix + Manifest.FileName, Path.Combine(session.Folder, Manifest.FileName))!;
        Blob[] payload =
        [
            .. new[]
            {
                Text(ReviewerGuide.FileName, ReviewerGuide.Write(source, session.Options.Profile)),
                Text("pipeline.yaml", session.File.Text),
                manifest,
                new Blob(prefix + Verification.ArchivedManifest, manifest),
            }
            .Concat(results.Select(blob => new Blob(prefix + blob.Name, blob)))
            .Concat(source.Files.Where(file => file.Name != RoCrate.FileName))
            .Concat([Text("LICENSE", Release.Text("LICENSE")), Text("CITATION.cff", Release.Text("CITATION.cff"))])
            .DistinctBy(blob => blob.Name).OrderBy(blob => blob.Name, StringComparer.Ordinal),
        ];

        var path = Path.Combine(session.Folder, "replication.zip");
        PendingFile.Write(path, zip => Bag.Write(zip, [.. payload, RoCrate.Describe(payload, source, session.Options.Profile)], source, session.Cancellation));
        if (source.Uncommitted.Count > 0)
        {
            session.Terminal.Note($"The tree has uncommitted changes, such as {source.Uncommitted[0]}. The package holds them, and says so.");
        }

        source.LeftOut.ToList().ForEach(file => session.Terminal.Note($"{file} is outside the study's folder, and so not in the package."));
        Console.WriteLine($"Wrote {Session.Shown(path)} ({payload.Length + 1} files, {new FileInfo(path).Length / 1e6:0.0} MB).");
        return StudyHost.Done;
    }

    private static Blob Text(string name, string text) => Blob.Of(name, Encoding.UTF8.GetBytes(text));

    private static List<Blob> CurrentResults(Session session)
    {
        if (session.Options.FromResults)
        {
            throw new BadInputException("Archive checks the results against the cache, so it does not take --from-results");
        }

        List<Blob> results = [];
        foreach (var stage in session.Study.Reproduce)
        {
            var files = session.FilesOf(stage);
            if ((files is null ? $"'{stage.Name}' has steps to run" : Status.Misfits(session, stage).FirstOrDefault()) is { } problem)
            {
                throw new PipelineException($"the results are stale: {problem}. Reproduce the study first.");
            }

            results.AddRange(files!);
        }

        return results;
    }
}
