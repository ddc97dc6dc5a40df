using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// The work at one position of a sequence that has a job inserted at a different position in each lane.
/// </summary>
internal readonly unsafe ref struct LaneRow<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Vector512<T> isBeforeInsertion;
    private readonly Vector512<T> isInsertion;
    private readonly ulong* unmovedTimes;
    private readonly ulong* insertedTimes;
    private readonly ulong* pushedBackTimes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneRow(int[] jobs, int inserted, int position, Vector512<T> insertedAt, ulong* times, nint machines)
    {
        var here = Vector512.Create(T.CreateTruncating(position));
        isBeforeInsertion = Vector512.LessThan(here, insertedAt);
        isInsertion = Vector512.Equals(here, insertedAt);

        // At either end one of the three is never chosen, and any job will do for it.
        unmovedTimes = times + ((position < jobs.Length ? jobs[position] : inserted) * machines);
        insertedTimes = times + (inserted * machines);
        pushedBackTimes = times + ((position > 0 ? jobs[position - 1] : inserted) * machines);
    }

    public Vector512<T> this[nint machine]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var fromInsertionOn = Vector512.ConditionalSelect(
                isInsertion,
                LaneTimes.Spread<T>(insertedTimes[machine]),
                LaneTimes.Spread<T>(pushedBackTimes[machine])
            );
            return Vector512.ConditionalSelect(
                isBeforeInsertion,
                LaneTimes.Spread<T>(unmovedTimes[machine]),
                fromInsertionOn
            );
        }
    }
}
