using System.Diagnostics;
using System.Runtime;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>The run's evaluations and clock, for several threads.</summary>
internal sealed class RunBudget(SearchRun run)
{
    // About what it takes to work out and copy one start time.
    private const double SecondsPerStart = 100e-9;

    // Compiling the solver takes about this long in a fresh process, and would leave a short run no time to search.
    private const double AssuredSeconds = 0.1;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan compiledBefore = JitInfo.GetCompilationTime();
    private readonly Lock gate = new();

    /// <summary>How many start times the front will need. The search ends early enough to write them out.</summary>
    public long StartsToWrite { get; set; }

    public long Remaining => run.Remaining;

    public bool Finished => IsInterrupted() || Remaining == 0;

    /// <summary>The evaluations that are left before this share of them is spent.</summary>
    public long RemainingUntil(double share) =>
        run.Options.Evaluations is { } all && share < 1 ? (long)(share * all) - run.Evaluations : Remaining;

    /// <summary>Whether this share of the evaluations or of the time is spent.</summary>
    public bool HasReached(double share) => RemainingUntil(share) <= 0 || ShareOfTime() >= share;

    public void Charge(long evaluations)
    {
        lock (gate)
        {
            for (var left = evaluations; left > 0; left -= int.MaxValue)
            {
                run.Spend((int)Math.Min(left, int.MaxValue));
            }
        }
    }

    /// <summary>Whether the time is up or the run is cancelled.</summary>
    public bool IsInterrupted()
    {
        lock (gate)
        {
            if (run.Options.TimeLimit is not { TotalSeconds: var limit })
            {
                return run.Interrupted();
            }

            var (ofLimit, ofAssured) = SharesOfTime(limit);
            return ofAssured >= 1 && (run.Interrupted() || ofLimit >= 1);
        }
    }

    /// <summary>How much of the time for searching has passed; 0 without a time limit.</summary>
    public double ShareOfTime()
    {
        if (run.Options.TimeLimit is not { TotalSeconds: var limit })
        {
            return 0;
        }

        var (ofLimit, ofAssured) = SharesOfTime(limit);
        return Math.Min(ofLimit, ofAssured);
    }

    private (double OfLimit, double OfAssured) SharesOfTime(double limit)
    {
        if (limit <= 0)
        {
            return (1, 1);
        }

        // Writing out the front may take half of the time, but no more.
        var searchUntil = Math.Max(limit / 2, limit - (StartsToWrite * SecondsPerStart));
        var elapsed = Stopwatch.GetElapsedTime(started).TotalSeconds;
        var compiling = (JitInfo.GetCompilationTime() - compiledBefore).TotalSeconds;
        var searched = Math.Max(0, elapsed - compiling);
        return (elapsed / searchUntil, searched / Math.Min(searchUntil, AssuredSeconds));
    }
}
