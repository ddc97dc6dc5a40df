using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>The work at one position of a sequence that has an extra job at a different place in each lane.</summary>
internal readonly unsafe ref struct LaneRow<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Vector512<T> before, at;
    private readonly ulong* own, added, pushed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneRow(int[] jobs, int extra, int position, Vector512<T> places, ulong* times, nint machines)
    {
        var here = Vector512.Create(T.CreateTruncating(position));
        before = Vector512.LessThan(here, places);
        at = Vector512.Equals(here, places);
        own = times + ((position < jobs.Length ? jobs[position] : extra) * machines);
        added = times + (extra * machines);
        pushed = times + ((position > 0 ? jobs[position - 1] : extra) * machines);
    }

    public Vector512<T> this[nint machine]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.ConditionalSelect(
            before, LaneTimes.Spread<T>(own[machine]),
            Vector512.ConditionalSelect(at, LaneTimes.Spread<T>(added[machine]), LaneTimes.Spread<T>(pushed[machine])));
    }
}
