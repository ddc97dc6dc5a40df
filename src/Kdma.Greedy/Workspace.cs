using System.Numerics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>One thread's memory, kept from task to task. No result depends on what it held before.</summary>
internal sealed class Workspace<T>(PreparedShop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    public MakespanSearch<T, EarliestFlow<T>> Earliest { get; } = new(shop);

    public MakespanSearch<T, NoIdleFlow<T>> NoIdle { get; } = new(shop);

    public Timetabler<T> Timetabler { get; } = new(shop);

    /// <summary>Writes out a schedule's start times, and prices it from whole totals as every evaluator does.</summary>
    public Solution ToSolution(SearchRun run, TimedSchedule timed)
    {
        var idleTicks = new long[shop.Machines];
        var switches = new long[shop.Machines];
        var starts = shop.Retiming ? NewStarts() : null;
        foreach (var factory in timed.Factories)
        {
            Timetabler.WriteOut(factory, starts, idleTicks, switches);
        }

        var used = Array.FindAll(timed.Sequences, jobs => jobs.Length > 0);
        var unused = Sequences.Empty(run.Instance.Factories - used.Length);
        var score = new Score(timed.Score.Makespan, shop.Model.Price(idleTicks, switches));
        return new Solution(run, new Schedule([.. used, .. unused], starts), score);
    }

    public void Dispose()
    {
        Earliest.Dispose();
        NoIdle.Dispose();
        Timetabler.Dispose();
    }

    private long[][] NewStarts() => [.. Enumerable.Range(0, shop.Jobs).Select(_ => new long[shop.Machines])];
}
