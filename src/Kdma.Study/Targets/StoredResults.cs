using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>For <c>--from-results</c>: a stage's published summaries, checked against the manifest.</summary>
internal sealed class StoredResults(Session session)
{
    public IEnumerable<Blob> Of(Stage stage)
    {
        var folder = session.FolderOf(stage);
        if (Manifest.Read(folder) is not { } manifest || !manifest.Stages.TryGetValue(stage.Name, out var names))
        {
            throw new PipelineException(
                $"{Session.Shown(folder)} holds no results of '{stage.Name}'; run it once without --from-results"
            );
        }

        foreach (var name in names.Where(Analysis.ResultFiles.Summaries.Contains))
        {
            var path = Path.Combine(folder, name);
            var blob = Blob.OfFile(name, path)
                ?? throw new PipelineException(
                    $"{Session.Shown(path)} is missing; run without --from-results to recompute it"
                );
            ParquetTable.CheckFormat(blob.Open, Session.Shown(path));
            yield return blob.Hash == manifest.Files.GetValueOrDefault(name)
                ? blob
                : throw new PipelineException(
                    $"{Session.Shown(path)} does not match the manifest; run without --from-results to recompute it"
                );
        }
    }
}
