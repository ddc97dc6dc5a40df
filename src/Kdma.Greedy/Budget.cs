using System.Diagnostics;
using System.Runtime;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>The run's evaluations and clock, for several threads.</summary>
internal sealed class Budget(SearchRun run)
{
    // About what it takes to work out and copy one start time.
    private const double SecondsPerStart = 100e-9;

    // Compiling the solver takes about this long in a fresh process, and would leave a short run no time to search.
    private const double AssuredSeconds = 0.1;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan compiledBefore = JitInfo.GetCompilationTime();
    private readonly Lock gate = new();

    /// <summary>How many start times the front will need. The search ends early enough to write them out.</summary>
    public long StartsOwed { get; set; }

    public long Remaining => run.Remaining;

    public bool Finished => Charge(0) || Remaining == 0;

    /// <summary>Charges evaluations, and returns whether the time is up or the run is cancelled.</summary>
    public bool Charge(long evaluations)
    {
        lock (gate)
        {
            for (; evaluations > 0; evaluations -= int.MaxValue)
            {
                run.Spend((int)Math.Min(evaluations, int.MaxValue));
            }

            if (run.Options.TimeLimit?.TotalSeconds is not { } limit)
            {
                return run.Interrupted();
            }

            var elapsed = Stopwatch.GetElapsedTime(started).TotalSeconds;
            var searched = Math.Max(0, elapsed - (JitInfo.GetCompilationTime() - compiledBefore).TotalSeconds);
            var closing = Math.Max(limit / 2, limit - (StartsOwed * SecondsPerStart));
            return searched >= Math.Min(closing, AssuredSeconds) && (run.Interrupted() || elapsed > closing);
        }
    }
}
