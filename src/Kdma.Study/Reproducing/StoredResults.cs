using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>For <c>--from-results</c>: a stage's published summaries, checked against the manifest.</summary>
internal sealed class StoredResults(Session session)
{
    public IEnumerable<Blob> Of(Stage stage)
    {
        var folder = session.FolderOf(stage);
        var manifest = Manifest.Read(folder) ?? Manifest.Empty;
        if (!manifest.Stages.TryGetValue(stage.Name, out var names))
        {
            throw new PipelineException(
                $"{Session.Shown(folder)} holds no results of '{stage.Name}'; run it once without --from-results"
            );
        }

        foreach (var name in names.Where(Analysis.ResultFiles.Summaries.Contains))
        {
            var path = Path.Combine(folder, name);
            var summary = Blob.OfFile(name, path) ?? throw Unusable(path, "is missing");
            ParquetTable.CheckFormat(summary.Open, Session.Shown(path));
            if (summary.Hash != manifest.Files.GetValueOrDefault(name))
            {
                throw Unusable(path, "does not match the manifest");
            }

            yield return summary;
        }
    }

    private static PipelineException Unusable(string path, string reason) =>
        new($"{Session.Shown(path)} {reason}; run without --from-results to recompute it");
}
