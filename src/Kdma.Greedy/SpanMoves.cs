using System.Numerics;
using System.Runtime.Intrinsics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>A schedule under change, and the moves that shorten it. A move that the meter refuses is not made.</summary>
internal sealed class SpanMoves<T, TFlow>(Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // More would make each step more thorough, and the steps fewer.
    private const int JobsOffered = 16, JobsOfferedIfLong = 5, FactoriesTried = 8;

    private readonly List<RemovalTable<T, TFlow>> tables = [];
    private bool[] unsettled = [];
    private Rng random = null!;
    private Meter meter = null!;

    /// <summary>Each factory's sequence. A changed sequence is a new array, which is how a table knows that it is stale.</summary>
    public int[][] Jobs { get; private set; } = [];

    /// <summary>When each factory finishes. A removal shows here after the next insertion.</summary>
    public long[] Spans { get; private set; } = [];

    /// <summary>Starts from these sequences and forgets all else, so that no result depends on what this thread did before.</summary>
    public bool Begin(int[][] sequences, Rng chance, Meter share)
    {
        (random, meter, Jobs, Spans, unsettled) = (chance, share, [.. sequences], new long[sequences.Length], new bool[sequences.Length]);
        Array.Fill(unsettled, true);
        tables.ForEach(table => table.Jobs = null);
        while (tables.Count < sequences.Length)
        {
            tables.Add(new RemovalTable<T, TFlow>(shop));
        }

        return Refresh();
    }

    public void Restore(int[][] sequences, long[] spans)
    {
        sequences.CopyTo(Jobs, 0);
        spans.CopyTo(Spans, 0);
    }

    /// <summary>The first factory that sets the makespan.</summary>
    public int Critical()
    {
        var critical = 0;
        for (var factory = 1; factory < Spans.Length; factory++)
        {
            critical = Spans[factory] > Spans[critical] ? factory : critical;
        }

        return critical;
    }

    public int Remove(int factory, int position)
    {
        var job = Jobs[factory][position];
        (Jobs[factory], unsettled[factory]) = (Jobs[factory].Without(position), true);
        return job;
    }

    /// <summary>Puts a job where its factory finishes earliest. Of many factories, only the least busy are tried.</summary>
    public bool Insert(int job)
    {
        if (!Refresh())
        {
            return false;
        }

        var (best, least) = (-1, T.Zero);
        var busiest = Spans.Length > FactoriesTried ? Spans.Order().ElementAt(FactoriesTried - 1) : long.MaxValue;
        for (var factory = 0; factory < Jobs.Length; factory++)
        {
            var table = tables[factory];
            if (table.Span > busiest)
            {
                continue;
            }

            if (!PayScan(table, 1))
            {
                return false;
            }

            var span = table.TryJob(job)[0];
            (best, least) = best < 0 || span < least ? (factory, span) : (best, least);
        }

        Change(best, 0, job, tables[best].PlaceOf(0, least, random), least);
        return true;
    }

    /// <summary>Reorders each changed factory and trades with the critical one, until neither helps.</summary>
    public void Descend()
    {
        do
        {
            for (var factory = 0; factory < Jobs.Length; factory++)
            {
                if (unsettled[factory])
                {
                    Reorder(factory);
                    unsettled[factory] = false;
                }
            }
        }
        while (Trade(Critical()));
    }

    public void Dispose() => tables.ForEach(table => table.Dispose());

    private static ulong LanesWithin(Vector512<T> spans, long most, int lanes) =>
        Vector512.LessThanOrEqual(spans, Vector512.Create(T.CreateTruncating(most))).ExtractMostSignificantBits() & ((1UL << lanes) - 1);

    // Moves the job that gains most to its best place. Where none gains, one moves sideways, which may open a way down.
    private void Reorder(int factory)
    {
        var patience = Jobs[factory].Length < 2 ? 0 : 2 + (Jobs[factory].Length / Vector512<T>.Count);
        for (var left = patience; left > 0 && LoadAll(factory) is { } table && PayScan(table, table.Lanes); left--)
        {
            var spans = table.TryOwnJobs();
            var best = 1 + random.Next(table.Lanes - 1);
            for (var lanes = LanesWithin(spans, table.Span - 1, table.Lanes) & ~1UL; lanes != 0 && table.Span > 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                (best, left) = (spans[lane] < spans[best] ? lane : best, patience + 1);
            }

            if (left > 1)
            {
                Change(factory, best, table.JobOf(best), table.PlaceOf(best, spans[best], random), spans[best]);
            }
        }
    }

    // Looks for a job of the critical factory that can move to another, alone or in exchange for one of its jobs.
    private bool Trade(int critical)
    {
        var offset = random.Next(Jobs.Length);
        for (var step = 0; step < Jobs.Length; step++)
        {
            var partner = (offset + step) % Jobs.Length;
            if (partner == critical || LoadAll(critical) is not { } own || LoadAll(partner) is null)
            {
                continue;
            }

            var offered = Math.Min(own.Lanes - 1, Jobs[critical].Length < own.Lanes ? JobsOffered : JobsOfferedIfLong);
            for (var lane = 1; lane <= offered; lane++)
            {
                if (Trade(critical, lane, partner))
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Both jobs go to their best places. The pair of factories must finish earlier, or as early with less time in all.
    private bool Trade(int critical, int given, int partner)
    {
        var (own, other) = (tables[critical], tables[partner]);
        if (!PayScan(other, other.Lanes))
        {
            return false;
        }

        var theirs = other.TryJob(own.JobOf(given));
        var lanes = LanesWithin(theirs, own.Span, other.Lanes);
        if (lanes == 0 || !PayScan(own, other.Lanes))
        {
            return false;
        }

        var ours = own.TryJobsOf(other, given);
        var (best, leastSpan, leastSum) = (-1, own.Span, own.Span + other.Span);
        for (lanes &= LanesWithin(ours, own.Span, other.Lanes); lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            long here = long.CreateTruncating(ours[lane]), there = long.CreateTruncating(theirs[lane]);
            var (span, sum) = (Math.Max(here, there), here + there);
            if (span < leastSpan || (span == leastSpan && sum < leastSum))
            {
                (best, leastSpan, leastSum) = (lane, span, sum);
            }
        }

        if (best >= 0)
        {
            Change(partner, best, own.JobOf(given), other.PlaceOf(best, theirs[best], random), theirs[best]);
            Change(critical, given, other.JobOf(best), own.PlaceOf(best, ours[best], random), ours[best]);
        }

        return best >= 0;
    }

    private void Change(int factory, int lane, int job, int place, T span)
    {
        var rest = Jobs[factory].Without(tables[factory].PositionOf(lane));
        (Jobs[factory], Spans[factory], unsettled[factory]) = (job == shop.NoJob ? rest : rest.With(job, place), long.CreateTruncating(span), true);
    }

    private bool Refresh()
    {
        for (var factory = 0; factory < Jobs.Length; factory++)
        {
            Load(factory, 1);
        }

        return !meter.Stopped;
    }

    private RemovalTable<T, TFlow>? LoadAll(int factory) => Load(factory, RemovalTable<T, TFlow>.LanesFor(Jobs[factory]));

    private RemovalTable<T, TFlow>? Load(int factory, int lanes)
    {
        var table = tables[factory];
        if (table.Jobs != Jobs[factory] || table.Lanes < lanes)
        {
            if (!meter.Pay(2L * lanes * Jobs[factory].Length * shop.Machines))
            {
                return null;
            }

            table.Load(Jobs[factory], lanes, random);
        }

        Spans[factory] = table.Span;
        return table;
    }

    private bool PayScan(RemovalTable<T, TFlow> table, int lanes) => meter.Pay((long)lanes * table.Places * shop.Machines);
}
