using System.Numerics;
using System.Runtime.Intrinsics;
using Kdma.Greedy.Tuned;

namespace Kdma.Greedy;

/// <summary>A job moves to another position in its own factory.</summary>
internal static class InsertionNeighbourhood<T, TFlow>
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    /// <summary>
    /// Keeps moving the job that gains most to its best position. Between scans without a gain, one moves sideways.
    /// </summary>
    public static void Reorder(WorkingSchedule<T, TFlow> schedule, int factory)
    {
        var jobs = schedule.Sequences[factory].Length;
        if (jobs < 2)
        {
            return;
        }

        // A scan moves as many jobs as there are lanes, so a longer sequence needs more scans.
        var patience = 1 + (jobs / Vector512<T>.Count);
        var table = schedule.TableOf(factory);
        var scansWithoutGain = 0;
        while (schedule.TryLoadRemovals(factory) && schedule.TryPayScan(table, table.Lanes))
        {
            var makespans = table.ScanOwnJobs();
            var gaining = GainingLanes(table, makespans);
            var anyJob = 1 + schedule.Random.Next(table.Lanes - 1);
            scansWithoutGain = gaining.IsEmpty ? scansWithoutGain + 1 : 0;
            if (scansWithoutGain == patience)
            {
                return;
            }

            var best = anyJob;
            foreach (var lane in gaining)
            {
                if (makespans[lane] < makespans[best])
                {
                    best = lane;
                }
            }

            schedule.Apply(factory, best, table.JobOf(best), makespans[best]);
        }
    }

    private static LaneSet GainingLanes(RemovalTable<T, TFlow> table, Vector512<T> makespans) =>
        table.Makespan == 0
            ? default
            : LaneSet.AtMost(makespans, table.Makespan - 1, table.Lanes).Without(LaneSet.NothingRemoved);
}
