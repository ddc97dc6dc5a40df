using System.Numerics;
using Kdma.Greedy.Tuned;

namespace Kdma.Greedy;

/// <summary>
/// A job of the critical factory moves to another, alone or in exchange for one of its jobs. Both go to their best
/// positions. The pair of factories must then finish earlier, or as early with less time in all.
/// </summary>
internal static class ExchangeNeighbourhood<T, TFlow>
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // A sequence with more jobs than lanes makes every scan dearer, so it offers only some.
    private const int JobsOfferedIfLong = 10;

    /// <summary>Makes the first improving move that it finds, starting from a random partner.</summary>
    public static bool TryImprove(WorkingSchedule<T, TFlow> schedule, int critical)
    {
        var offset = schedule.Random.Next(schedule.Factories);
        for (var step = 0; step < schedule.Factories; step++)
        {
            var partner = (offset + step) % schedule.Factories;
            if (partner != critical && TryPartner(schedule, critical, partner))
            {
                return true;
            }
        }

        return false;
    }

    private static bool TryPartner(WorkingSchedule<T, TFlow> schedule, int critical, int partner)
    {
        if (!schedule.TryLoadRemovals(critical) || !schedule.TryLoadRemovals(partner))
        {
            return false;
        }

        var removable = schedule.TableOf(critical).Lanes - 1;
        var isLong = schedule.Sequences[critical].Length > removable;
        var offered = isLong ? Math.Min(removable, JobsOfferedIfLong) : removable;
        for (var lane = 1; lane <= offered; lane++)
        {
            if (TryJob(schedule, critical, lane, partner))
            {
                return true;
            }
        }

        return false;
    }

    // Each lane of the partner's table stands for the job that it would give in return.
    private static bool TryJob(WorkingSchedule<T, TFlow> schedule, int critical, int offeredLane, int partner)
    {
        var own = schedule.TableOf(critical);
        var other = schedule.TableOf(partner);
        if (!schedule.TryPayScan(other, other.Lanes))
        {
            return false;
        }

        var theirMakespans = other.ScanJob(own.JobOf(offeredLane));
        var candidates = LaneSet.AtMost(theirMakespans, own.Makespan, other.Lanes);
        if (candidates.IsEmpty || !schedule.TryPayScan(own, other.Lanes))
        {
            return false;
        }

        var ourMakespans = own.ScanJobsOf(other, offeredLane);
        candidates = candidates.And(LaneSet.AtMost(ourMakespans, own.Makespan, other.Lanes));

        var best = -1;
        var bestPair = new Pair(own.Makespan, other.Makespan);
        foreach (var lane in candidates)
        {
            var pair = new Pair(long.CreateTruncating(ourMakespans[lane]), long.CreateTruncating(theirMakespans[lane]));
            if (pair.Beats(bestPair))
            {
                best = lane;
                bestPair = pair;
            }
        }

        if (best < 0)
        {
            return false;
        }

        schedule.Apply(partner, best, own.JobOf(offeredLane), theirMakespans[best]);
        schedule.Apply(critical, offeredLane, other.JobOf(best), ourMakespans[best], scannedLane: best);
        return true;
    }

    /// <summary>The makespans of two factories.</summary>
    private readonly struct Pair(long one, long other)
    {
        private readonly long later = Math.Max(one, other);
        private readonly long sum = one + other;

        public bool Beats(Pair rival) => later < rival.later || (later == rival.later && sum < rival.sum);
    }
}
