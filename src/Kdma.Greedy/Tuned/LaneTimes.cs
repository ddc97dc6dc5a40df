using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>Processing times, each repeated to fill 64 bits, so that one load spreads it over any lanes.</summary>
internal static class LaneTimes
{
    /// <summary>A row per job, and a last row of zeros for <see cref="PreparedShop.NoJob"/>.</summary>
    public static ulong[] Pack(ReadOnlySpan<long> ticks, int machines, int laneBytes)
    {
        var repeat = laneBytes switch
        {
            sizeof(ushort) => 0x0001_0001_0001_0001UL,
            sizeof(int) => 0x0000_0001_0000_0001UL,
            _ => 1UL,
        };
        var packed = new ulong[ticks.Length + machines];
        for (var cell = 0; cell < ticks.Length; cell++)
        {
            packed[cell] = (ulong)ticks[cell] * repeat;
        }

        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Spread<T>(ulong packed) => Vector512.Create(packed).As<ulong, T>();
}
