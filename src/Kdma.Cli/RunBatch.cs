using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Cli;

internal sealed record SeededRun(long Seed, SolveResult Result);

/// <summary>Runs with consecutive seeds. One run gets all the threads; several get one each.</summary>
internal sealed class RunBatch(Instance instance, IAlgorithm algorithm, SolveOptions options, int runs, int? threads)
{
    private readonly RunProgress[] progress = [.. Enumerable.Range(0, runs).Select(_ => new RunProgress())];
    private readonly SeededRun?[] results = new SeededRun?[runs];
    private int lastTaken = -1;

    /// <summary>How much of the work is done, from 0 to 1.</summary>
    public double Share => progress.Average(run => run.Share);

    /// <summary>The runs in order of seed. Once cancelled it starts no more, but there is always a first.</summary>
    public IReadOnlyList<SeededRun> Run(CancellationToken cancellation)
    {
        var runsAtOnce = Math.Min(runs, threads ?? Environment.ProcessorCount);
        List<Task> otherThreads = [];
        for (var thread = 1; thread < runsAtOnce; thread++)
        {
            otherThreads.Add(OwnThread.Start(() => TakeRuns(cancellation)));
        }

        TakeRuns(cancellation);
        Task.WaitAll(otherThreads, CancellationToken.None);
        return [.. results.OfType<SeededRun>()];
    }

    /// <summary>Does the next run that no thread has taken, until none is left.</summary>
    private void TakeRuns(CancellationToken cancellation)
    {
        while (true)
        {
            var run = Interlocked.Increment(ref lastTaken);
            var isCalledOff = run > 0 && cancellation.IsCancellationRequested;
            if (run >= runs || isCalledOff)
            {
                return;
            }

            results[run] = Solve(run, cancellation);
            progress[run].Report(1);
        }
    }

    private SeededRun Solve(int run, CancellationToken cancellation)
    {
        var own = options with
        {
            Seed = unchecked(options.Seed + run),
            Threads = runs == 1 ? threads ?? 1 : 1,
            Progress = progress[run],
        };
        return new SeededRun(own.Seed, Solver.Solve(instance, algorithm, own, cancellation));
    }

    private sealed class RunProgress : IProgress<double>
    {
        // Reports come very often, and runs on other cores share this cache line.
        private const double SmallestStep = 0.001;

        public double Share { get; private set; }

        public void Report(double value)
        {
            if (value - Share > SmallestStep)
            {
                Share = value;
            }
        }
    }
}
