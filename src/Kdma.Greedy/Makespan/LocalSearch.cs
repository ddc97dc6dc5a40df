using System.Numerics;
using Kdma.Greedy.Tuned;

namespace Kdma.Greedy;

/// <summary>The local search of the makespan search: a descent through two neighbourhoods.</summary>
internal static class LocalSearch
{
    /// <summary>Reorders each changed factory and exchanges jobs with the critical one, until neither helps.</summary>
    public static void Descend<T, TFlow>(WorkingSchedule<T, TFlow> schedule)
        where T : unmanaged, IBinaryInteger<T>
        where TFlow : struct, IFlow<T>
    {
        do
        {
            for (var factory = 0; factory < schedule.Factories; factory++)
            {
                if (schedule.Changed[factory])
                {
                    InsertionNeighbourhood<T, TFlow>.Reorder(schedule, factory);
                    schedule.Changed[factory] = false;
                }
            }
        } while (ExchangeNeighbourhood<T, TFlow>.TryImprove(schedule, schedule.CriticalFactory()));
    }
}
