using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Cli;

internal sealed record SeededRun(long Seed, SolveResult Result);

/// <summary>Runs with consecutive seeds. One run gets all the threads; several get one each.</summary>
internal sealed class RunBatch(Instance instance, IAlgorithm algorithm, SolveOptions options, int runs, int? threads)
{
    private readonly RunProgress[] progress = [.. Enumerable.Range(0, runs).Select(_ => new RunProgress())];

    /// <summary>How much of the work is done, from 0 to 1.</summary>
    public double Share => progress.Average(run => run.Share);

    /// <summary>The runs in order of seed. Once cancelled it starts no more, but there is always a first.</summary>
    public IReadOnlyList<SeededRun> Run(CancellationToken cancellation)
    {
        var results = new SeededRun?[runs];
        var started = -1;
        void Work()
        {
            while (
                Interlocked.Increment(ref started) is var run
                && run < runs
                && (run == 0 || !cancellation.IsCancellationRequested)
            )
            {
                var own = options with
                {
                    Seed = unchecked(options.Seed + run),
                    Threads = runs == 1 ? threads ?? 1 : 1,
                    Progress = progress[run],
                };
                results[run] = new SeededRun(own.Seed, Solver.Solve(instance, algorithm, own, cancellation));
                progress[run].Report(1);
            }
        }

        var helpers = Math.Min(runs, threads ?? Environment.ProcessorCount) - 1;
        Task[] others =
        [
            .. Enumerable
                .Range(0, helpers)
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        Work();
        Task.WaitAll(others, CancellationToken.None);
        return [.. results.OfType<SeededRun>()];
    }

    private sealed class RunProgress : IProgress<double>
    {
        public double Share { get; private set; }

        // Reports come very often, and runs on other cores share this cache line.
        public void Report(double value)
        {
            if (value - Share > 0.001)
            {
                Share = value;
            }
        }
    }
}
