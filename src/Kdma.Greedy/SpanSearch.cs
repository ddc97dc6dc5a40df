using System.Numerics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Where a search for the least makespan stands. It carries on from here in the next round.</summary>
internal sealed record Walk(int[][] Current, int[][] Best, long BestSpan);

/// <summary>Iterated greedy for the makespan of a fixed number of factories, under either flow. One thread owns it.</summary>
internal sealed class SpanSearch<T, TFlow>(Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    private const double MeanSpanWeight = 3, Temperature = 0.07;

    private readonly SpanMoves<T, TFlow> moves = new(shop);

    /// <summary>NEH: the longest job first, each where its factory finishes earliest. If the meter stops, the rest are dealt.</summary>
    public Walk Construct(int factories, Rng random, Meter meter)
    {
        moves.Begin(Sequences.Empty(factories), random, meter);
        var placed = 0;
        while (placed < shop.Jobs && moves.Insert(shop.LongestFirst[placed]))
        {
            placed++;
        }

        var sequences = Sequences.Deal(moves.Jobs, shop.LongestFirst.AsSpan(placed), shop.Work);
        return new Walk(sequences, sequences, placed == shop.Jobs ? moves.Spans.Max() : long.MaxValue);
    }

    /// <summary>Walks on until the meter stops or the makespan reaches a bound.</summary>
    public Walk Improve(Walk walk, long bound, Rng random, Meter meter)
    {
        if (!moves.Begin(walk.Current, random, meter))
        {
            return walk;
        }

        var (current, best, bestSpan) = walk;
        var spans = (long[])moves.Spans.Clone();
        var energy = double.PositiveInfinity;
        do
        {
            moves.Descend();
            var span = moves.Spans[moves.Critical()];
            if (span < bestSpan)
            {
                (best, bestSpan) = ([.. moves.Jobs], span);
            }

            // The other factories count too: time saved there is room for the critical one's jobs.
            var reached = span + (MeanSpanWeight * moves.Spans.Sum() / spans.Length);
            if (random.Accepts(reached - energy, Temperature * shop.MeanTime))
            {
                (current, energy) = ([.. moves.Jobs], reached);
                moves.Spans.CopyTo(spans, 0);
            }
            else
            {
                moves.Restore(current, spans);
            }
        }
        while (bestSpan > bound && Rebuild(random));

        return new Walk(current, best, bestSpan);
    }

    public void Dispose() => moves.Dispose();

    // Takes out two to six jobs, every other one from the critical factory, and puts each back where it fits best.
    private bool Rebuild(Rng random)
    {
        var taken = new int[Math.Min(shop.Jobs, 2 + random.Next(5))];
        var critical = moves.Critical();
        for (var count = 0; count < taken.Length; count++)
        {
            var factory = count % 2 == 0 ? critical : random.Next(moves.Jobs.Length);
            while (moves.Jobs[factory].Length == 0)
            {
                factory = (factory + 1) % moves.Jobs.Length;
            }

            taken[count] = moves.Remove(factory, random.Next(moves.Jobs[factory].Length));
        }

        foreach (var job in taken)
        {
            if (!moves.Insert(job))
            {
                return false;
            }
        }

        return true;
    }
}
