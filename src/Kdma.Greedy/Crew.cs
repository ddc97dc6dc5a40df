using System.Collections.Concurrent;
using System.Numerics;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>A piece of search with its own share of the budget. It returns sequences to survey, or null if it has nothing new.</summary>
internal sealed record Errand<T>(long Evaluations, Func<Worker<T>, Rng, Meter, Archive, int[][]?> Search)
    where T : unmanaged, IBinaryInteger<T>;

/// <summary>
/// Runs rounds of errands and keeps what they find. Seeds and shares are handed out before a round and findings are merged
/// in order after it, so the number of threads changes nothing but the time it takes.
/// </summary>
internal sealed class Crew<T>(SearchRun run, Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    // Limits on memory: a worker takes a few hundred bytes for each operation, and a returned plan 8.
    private const long OperationsAtWork = 1 << 22, OperationsKept = 1 << 23;

    private readonly ConcurrentBag<Worker<T>> idle = [];

    public int Threads { get; } = (int)Math.Clamp(OperationsAtWork / shop.Operations, 1, Math.Min(run.Options.Threads, Environment.ProcessorCount));

    public Archive Archive { get; } = new();

    public Budget Budget { get; } = new(run);

    public void Run(List<Errand<T>> errands)
    {
        var (seeds, shares, findings) = (new long[errands.Count], new long[errands.Count], new Archive[errands.Count]);
        var remaining = Budget.Remaining;
        for (var index = 0; index < errands.Count; index++)
        {
            (seeds[index], shares[index], findings[index]) = ((long)run.Random.NextBits(), Math.Min(errands[index].Evaluations, remaining), new());
            remaining -= shares[index];
        }

        Budget.StartsOwed = shop.Retiming ? Math.Max(Archive.Plans.Count, Worker<T>.Deadlines) * shop.Operations : 0;
        var next = -1;
        void Work()
        {
            var worker = Hire();
            for (int index; (index = Interlocked.Increment(ref next)) < errands.Count;)
            {
                Run(errands[index], worker, new Rng(seeds[index]), shares[index], findings[index], needed: index == 0 && Archive.Plans.Count == 0);
            }

            idle.Add(worker);
        }

        var helpers = new Task[Math.Min(Threads, errands.Count) - 1];
        for (var helper = 0; helper < helpers.Length; helper++)
        {
            helpers[helper] = Task.Run(Work);
        }

        Work();
        Task.WaitAll(helpers);
        Array.ForEach(findings, Archive.Absorb);
        Archive.Trim((int)Math.Min(OperationsKept / shop.Operations, 200));
    }

    /// <summary>The fastest of the archive's plans as solutions, this many at most.</summary>
    public List<Solution> Solutions(int most)
    {
        var worker = Hire();
        List<Solution> solutions = [.. Archive.Plans.Take(most).Select(plan => worker.Unfold(run, plan))];
        idle.Add(worker);
        return solutions;
    }

    public void Dispose()
    {
        while (idle.TryTake(out var worker))
        {
            worker.Dispose();
        }
    }

    private Worker<T> Hire() => idle.TryTake(out var worker) ? worker : new Worker<T>(shop);

    // The survey is paid for first, so that a search which is cut short still hands in what it has.
    private void Run(Errand<T> errand, Worker<T> worker, Rng random, long share, Archive found, bool needed)
    {
        var meter = new Meter(Budget, shop, share);
        var survey = meter.Reserve(shop.Retiming ? Worker<T>.Deadlines : 1);
        if (survey > 0 && (needed || !meter.Stopped) && errand.Search(worker, random, meter, found) is { } sequences)
        {
            worker.Survey(sequences, survey, found);
        }

        meter.Close();
    }
}
