using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// Works out statistics, verdicts and tables from the published summaries, in memory. It writes nothing.
/// </summary>
internal sealed class Rederivation(Session study) : IDisposable
{
    private readonly Session session = new(study.File, study.Options with { FromResults = true }, study.Cancellation);

    /// <summary>What a derived stage would publish under <c>--from-results</c>.</summary>
    /// <exception cref="PipelineException">A summary that it needs is missing or altered.</exception>
    public IReadOnlyList<Blob> FilesOf(string name)
    {
        var stage = session.Study.Find(name)!;
        foreach (var step in stage.WithNeeds().SelectMany(session.Planning.StepsOf))
        {
            var job = session.Resolver.JobOf(step)!;
            if (session.Resolver.Find(job).Outputs is null)
            {
                session.Resolver.Computed(job, Compute(job));
            }
        }

        return session.FilesOf(stage)!;
    }

    public void Dispose() => session.Dispose();

    private Blob[] Compute(Job job)
    {
        SortedDictionary<string, MemoryStream> outputs = new(StringComparer.Ordinal);
        Stream Create(string name)
        {
            outputs.Add(name, new MemoryStream());
            return outputs[name];
        }

        StepInput[] inputs = [.. job.Inputs.Select(input => input.AsInput())];
        job.Step.Computation.Run(new StepContext(inputs, Create, session.Cancellation));
        return [.. outputs.Select(output => Blob.Of(output.Key, output.Value.ToArray()))];
    }
}
