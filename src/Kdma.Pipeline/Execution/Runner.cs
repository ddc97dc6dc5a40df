namespace Kdma.Pipeline;

/// <summary>Computes jobs into the store, and reports each as it finishes. Reports may come from any thread.</summary>
internal interface IExecutor
{
    void Execute(IReadOnlyList<Job> jobs, Action<Job, IReadOnlyList<Blob>> finished, CancellationToken cancellation);
}

/// <summary>A failure that is explained by its message alone; the exit code is 1.</summary>
internal sealed class PipelineException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>What one stage of a call did. Steps shared with an earlier stage of the call count there.</summary>
internal sealed record StageTally(string Stage, int Computed, int Cached, double Seconds);

/// <summary>Brings stages up to date, in waves: all steps whose inputs are at hand, then those that waited for them.</summary>
internal sealed class Runner(Resolver resolver, Staleness staleness, IExecutor executor, Terminal terminal, ParallelOptions parallel)
{
    private readonly HashSet<string> seen = [];
    private readonly Lock gate = new();

    public StageTally Run(string stage, IReadOnlyList<Step> steps, bool force)
    {
        using var progress = new StageProgress(terminal, stage, steps);
        var (waiting, computed, cached) = (steps.ToHashSet(), 0, 0);
        while (waiting.Count > 0)
        {
            Step[] wave = [.. steps.Where(step => waiting.Contains(step) && !step.Inputs.Any(link => link.Producer is { } producer && waiting.Contains(producer)))];
            resolver.Prefetch(wave, parallel);
            List<Job> due = [];
            foreach (var job in wave.Select(step => resolver.JobOf(step)!))
            {
                var (first, missing) = (seen.Add(job.Key), resolver.Find(job).Outputs is null);
                if (first && missing && staleness.Damage(job) is { } damage)
                {
                    terminal.Note($"{damage}; recomputing {job.Step.Id}");
                }

                if (first && (missing || force))
                {
                    due.Add(job);
                    continue;
                }

                cached += first ? 1 : 0;
                progress.Skip(job.Step);
            }

            executor.Execute([.. due.OrderByDescending(job => job.Step.Cost)], Finished, parallel.CancellationToken);
            computed += due.Count;
            waiting.ExceptWith(wave);
        }

        return new StageTally(stage, computed, cached, Math.Round(progress.Elapsed.TotalSeconds, 2));

        void Finished(Job job, IReadOnlyList<Blob> outputs)
        {
            lock (gate)
            {
                resolver.Computed(job, outputs);
                progress.Finish(job.Step);
            }
        }
    }
}
