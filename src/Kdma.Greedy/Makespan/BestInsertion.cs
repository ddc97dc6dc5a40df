using System.Numerics;
using Kdma.Greedy.Tuned;

namespace Kdma.Greedy;

/// <summary>The step of NEH and of reconstruction, with the second rule of Naderi and Ruiz (2010).</summary>
internal static class BestInsertion
{
    // A busy factory is seldom the best. Trying more would make each iteration more thorough, and the iterations fewer.
    private const int FactoriesTried = 8;

    /// <summary>Puts a job where its factory then finishes earliest. False if the share runs out.</summary>
    public static bool TryInsert<T, TFlow>(WorkingSchedule<T, TFlow> schedule, int job)
        where T : unmanaged, IBinaryInteger<T>
        where TFlow : struct, IFlow<T>
    {
        if (!schedule.TryRefresh())
        {
            return false;
        }

        var busiestTried =
            schedule.Factories > FactoriesTried
                ? schedule.Makespans.Order().ElementAt(FactoriesTried - 1)
                : long.MaxValue;
        var bestFactory = -1;
        var leastMakespan = T.Zero;
        for (var factory = 0; factory < schedule.Factories; factory++)
        {
            var table = schedule.TableOf(factory);
            if (table.Makespan > busiestTried)
            {
                continue;
            }

            if (!schedule.TryPayScan(table, lanes: 1))
            {
                return false;
            }

            var makespan = table.ScanJob(job)[LaneSet.NothingRemoved];
            if (bestFactory < 0 || makespan < leastMakespan)
            {
                bestFactory = factory;
                leastMakespan = makespan;
            }
        }

        schedule.Apply(bestFactory, LaneSet.NothingRemoved, job, leastMakespan);
        return true;
    }
}
