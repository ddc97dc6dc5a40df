using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>
/// The statistics and tables of a study that was published before a class of one instance was tested over its runs.
/// They are derived once more without those runs, so that Verify compares like with like.
/// </summary>
internal static class EarlierStatistics
{
    /// <summary>A stage's files, as the release that wrote the manifest derived them.</summary>
    /// <param name="session">Its cache must hold the whole study.</param>
    public static IReadOnlyList<Blob> FilesOf(Session session, Stage stage, Manifest manifest)
    {
        var current = session.FilesOf(stage)!;
        if (!FirstRelease.KeptOnlyMeans(manifest))
        {
            return current;
        }

        var steps = session.Planning.StepsOf(stage).Where(step => step.Computation is ComputeStatistics or WriteTables);
        var earlier = steps.SelectMany(step => OutputsOf(session, step, manifest)).ToArray();
        return [.. earlier.UnionBy(current, file => file.Name)];
    }

    private static IReadOnlyList<Blob> OutputsOf(Session session, Step step, Manifest manifest)
    {
        var inputs = session.Resolver.JobOf(step)!.Inputs;
        var samples = ResultFiles.TestedStages.Select(ResultFiles.SamplesOf);
        string[] unpublished = [.. samples.Where(name => !manifest.Files.ContainsKey(name))];
        if (!inputs.Any(input => unpublished.Contains(input.Name)))
        {
            return session.Resolver.OutputsOf(step)!;
        }

        Blob[] kept = [.. inputs.Where(input => !unpublished.Contains(input.Name))];
        if (step.Computation is WriteTables && session.Study.Find(StageKinds.Statistics) is { } statistics)
        {
            var earlier = session.Planning.StepsOf(statistics).SelectMany(each => OutputsOf(session, each, manifest));
            var tests = earlier.Where(file => file.Name is ResultFiles.Tests or ResultFiles.RunTests);
            var others = kept.Where(input => input.Name is not (ResultFiles.Tests or ResultFiles.RunTests));
            kept = [.. others, .. tests.Where(file => inputs.Any(input => input.Name == file.Name))];
        }

        return Compute(step.Computation, kept, session.Cancellation);
    }

    private static Blob[] Compute(Computation computation, Blob[] inputs, CancellationToken cancellation)
    {
        SortedDictionary<string, MemoryStream> outputs = new(StringComparer.Ordinal);
        Stream Create(string name) => outputs[name] = new MemoryStream();

        computation.Run(new StepContext([.. inputs.Select(input => input.AsInput())], Create, cancellation));
        return [.. outputs.Select(output => Blob.Of(output.Key, output.Value.ToArray()))];
    }
}
