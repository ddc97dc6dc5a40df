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

/// <summary>
/// Brings stages up to date, in waves: all steps whose inputs are at hand, then those that waited for them.
/// </summary>
internal sealed class Runner(
    Resolver resolver,
    Staleness staleness,
    IExecutor executor,
    Terminal terminal,
    StepsInFlight inFlight,
    ParallelOptions parallel
)
{
    private readonly HashSet<string> keysOfThisCall = [];

    public StageTally Run(string stage, IReadOnlyList<Step> steps, bool force)
    {
        using var progress = new StageProgress(terminal, stage, steps, inFlight);
        var waiting = steps.ToHashSet();
        var computed = 0;
        var cached = 0;
        while (waiting.Count > 0)
        {
            Step[] wave = [.. steps.Where(step => waiting.Contains(step) && !WaitsForAny(step, waiting))];
            resolver.Prefetch(wave, parallel);
            List<Job> due = [];
            foreach (var job in wave.Select(step => resolver.JobOf(step)!))
            {
                var isRepeat = !keysOfThisCall.Add(job.Key);
                if (isRepeat || resolver.IsAdopted(job))
                {
                    progress.Skip(job.Step);
                }
                else if (force || resolver.Find(job).Outputs is null)
                {
                    ExplainRun(job);
                    due.Add(job);
                }
                else
                {
                    terminal.Trace($"cached {job.Step.Id}, key {job.Key}");
                    cached++;
                    progress.Skip(job.Step);
                }
            }

            Execute(due, progress);
            computed += due.Count;
            waiting.ExceptWith(wave);
        }

        return new StageTally(stage, computed, cached, Math.Round(progress.Elapsed.TotalSeconds, 2));
    }

    private static bool WaitsForAny(Step step, HashSet<Step> others) =>
        step.Inputs.Any(link => link.Producer is { } producer && others.Contains(producer));

    private void ExplainRun(Job job)
    {
        if (resolver.Find(job).Outputs is null && staleness.Damage(job) is { } damage)
        {
            terminal.Note($"{damage}; recomputing {job.Step.Id}");
        }

        // Finding the reasons reads the step's earlier record.
        if (terminal.Loudness >= Loudness.Diagnostic)
        {
            var reasons = staleness.Reasons(job.Step).DefaultIfEmpty("forced");
            terminal.Trace($"due {job.Step.Id}, key {job.Key}: {string.Join("; ", reasons)}");
        }
    }

    private void Execute(List<Job> due, StageProgress progress)
    {
        void Finished(Job job, IReadOnlyList<Blob> outputs)
        {
            resolver.Computed(job, outputs);
            progress.Finish(job.Step);
        }

        Job[] longestFirst = [.. due.OrderByDescending(job => job.Step.Cost)];
        try
        {
            executor.Execute(longestFirst, Finished, parallel.CancellationToken);
        }
        catch (OperationCanceledException)
        {
            progress.ReportInterruption();
            throw;
        }
    }
}
