using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>Some lanes of a vector, as one bit each. A <c>foreach</c> gives them in rising order.</summary>
internal struct LaneSet(ulong bits)
{
    /// <summary>The lane of a <see cref="RemovalTable{T, TFlow}"/> that holds the whole sequence.</summary>
    public const int NothingRemoved = 0;

    private ulong bits = bits;

    public readonly bool IsEmpty => bits == 0;

    public int Current { get; private set; }

    /// <summary>Those of the first lanes whose value is no more than a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneSet AtMost<T>(Vector512<T> values, long limit, int lanesInUse)
        where T : unmanaged, IBinaryInteger<T>
    {
        var within = Vector512.LessThanOrEqual(values, Vector512.Create(T.CreateTruncating(limit)));
        return new LaneSet(within.ExtractMostSignificantBits() & ((1UL << lanesInUse) - 1));
    }

    public readonly LaneSet And(LaneSet other) => new(bits & other.bits);

    public readonly LaneSet Without(int lane) => new(bits & ~(1UL << lane));

    public readonly LaneSet GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (IsEmpty)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return true;
    }
}
