using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.ExceptionServices;

namespace Kdma.Pipeline;

/// <summary>
/// Runs jobs on this machine, each on one thread, in the order given. The first failure stops the rest.
/// </summary>
internal sealed class LocalExecutor(Store store, int threads, StepsInFlight inFlight) : IExecutor
{
    // After this, a step that ignores the interruption is abandoned. It has written only temporary files.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    /// <summary>How many of these steps run at once. Timed ones would lose time to any step that has no core.</summary>
    public static int StepsAtOnce(IEnumerable<Step> steps, int threads) =>
        steps.Any(step => step.IsTimed) ? Math.Min(threads, Environment.ProcessorCount) : threads;

    public void Execute(
        IReadOnlyList<Job> jobs,
        Action<Job, IReadOnlyList<Blob>> finished,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        var queue = new ConcurrentQueue<Job>(jobs);
        Exception? failure = null;

        var atOnce = StepsAtOnce(jobs.Select(job => job.Step), threads);
        var workers = new Task[Math.Min(atOnce, jobs.Count)];
        for (var index = 0; index < workers.Length; index++)
        {
            workers[index] = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        }

        try
        {
            Task.WaitAll(workers, token);
        }
        catch (OperationCanceledException)
        {
            Task.WaitAll(workers, Patience);
        }

        cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        void Work()
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            while (!token.IsCancellationRequested && queue.TryDequeue(out var job))
            {
                try
                {
                    inFlight.Add(job.Step);
                    finished(job, store.Compute(job, token));
                }
                catch (Exception error)
                {
                    Fail(job, error);
                }
            }
        }

        void Fail(Job job, Exception error)
        {
            if (token.IsCancellationRequested)
            {
                return;
            }

            var earlierFailure = Interlocked.CompareExchange(ref failure, Explain(job, error), null);
            if (earlierFailure is null)
            {
                stop.Cancel();
            }
        }
    }

    private static Exception Explain(Job job, Exception error) =>
        error is IOException or UnauthorizedAccessException or BadInputException
            ? error
            : new PipelineException($"step {job.Step.Id}: {error.Message}", error);
}
