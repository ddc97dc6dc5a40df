using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Search.Tuned;

/// <summary>
/// Sorts a population by score. A comparison sort mispredicts many of its branches, so a small population is first
/// sorted roughly without any, which leaves little for an insertion sort to do.
/// </summary>
[SkipLocalsInit]
internal static unsafe class ScoreSort
{
    // From its highest bit to its lowest, a key holds a rough makespan, a rough carbon and the member. That makes 31
    // bits, so the sign of a difference of keys tells which is smaller.
    private const int MakespanBits = 12;
    private const int CarbonBits = 10;
    private const int MemberBits = 9;
    private const int SignShift = 31;

    private const int MostKeys = 1 << MemberBits;

    // The keys are placed two vectors at a time, so the buffers have room for a block after the last key.
    private const int KeysPerBlock = 32;

    // Keeps the scale finite where no member has any carbon.
    private const double TinyCarbon = 1e-9;

    /// <summary>Writes the members in order. Both spans are as long as the population.</summary>
    public static void Sort(Population population, Span<ScoredMember> sorted, Span<ScoredMember> scratch)
    {
        if (Vector.IsHardwareAccelerated && population.Count <= MostKeys)
        {
            SortRoughly(population, sorted, scratch);
            InsertionSort(sorted);
        }
        else
        {
            Gather(population, sorted);
            sorted.Sort();
        }
    }

    /// <summary>Lists the members as they stand, and returns the range of their scores.</summary>
    private static (long LeastMakespan, long MostMakespan, double MostCarbon) Gather(
        Population population,
        Span<ScoredMember> target
    )
    {
        // As doubles, whose least and greatest take one instruction and no branch.
        var leastMakespan = double.MaxValue;
        double mostMakespan = 0;
        double mostCarbon = 0;
        var scores = population.Pool.Scores;
        var rows = population.Rows;
        for (var member = 0; member < target.Length; member++)
        {
            var (makespan, carbon) = scores[rows[member]];
            target[member] = new ScoredMember(makespan, carbon, member);
            leastMakespan = double.MinNative(leastMakespan, makespan);
            mostMakespan = double.MaxNative(mostMakespan, makespan);
            mostCarbon = double.MaxNative(mostCarbon, carbon);
        }

        return ((long)leastMakespan, (long)mostMakespan, mostCarbon);
    }

    // Squeezes each member into one key, whose place is the number of smaller keys.
    private static void SortRoughly(Population population, Span<ScoredMember> sorted, Span<ScoredMember> members)
    {
        var (leastMakespan, mostMakespan, mostCarbon) = Gather(population, members);
        var bitsOfRange = BitOperations.Log2((ulong)(mostMakespan - leastMakespan)) + 1;
        var droppedBits = Math.Max(0, bitsOfRange - MakespanBits);
        var perCarbon = ((1 << CarbonBits) - 1) / (mostCarbon + TinyCarbon);
        var keys = stackalloc int[MostKeys + KeysPerBlock];
        var places = stackalloc int[MostKeys + KeysPerBlock];
        for (var member = 0; member < members.Length; member++)
        {
            var (makespan, carbon, _) = members[member];
            var roughMakespan = (int)((makespan - leastMakespan) >> droppedBits);
            var roughCarbon = double.ConvertToIntegerNative<int>(carbon * perCarbon);
            var roughScore = (roughMakespan << CarbonBits) | roughCarbon;
            keys[member] = (roughScore << MemberBits) | member;
        }

        CountSmallerKeys(keys, members.Length, places);
        for (var member = 0; member < members.Length; member++)
        {
            sorted[places[member]] = members[member];
        }
    }

    // Written out twice, so that the keys and counts stay in registers and each other key is loaded once for both.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CountSmallerKeys(int* keys, int count, int* smaller)
    {
        for (var first = 0; first < count; first += KeysPerBlock)
        {
            var block = (Vector512<int>*)(keys + first);
            var keys0 = block[0];
            var keys1 = block[1];
            var smaller0 = Vector512<int>.Zero;
            var smaller1 = Vector512<int>.Zero;
            for (var other = keys; other < keys + count; other++)
            {
                var otherKey = Vector512.Create(*other);
                smaller0 += (otherKey - keys0) >>> SignShift;
                smaller1 += (otherKey - keys1) >>> SignShift;
            }

            var target = (Vector512<int>*)(smaller + first);
            target[0] = smaller0;
            target[1] = smaller1;
        }
    }

    // It only has work where the keys were too coarse.
    private static void InsertionSort(Span<ScoredMember> members)
    {
        for (var next = 1; next < members.Length; next++)
        {
            for (var place = next; place > 0 && members[place].Precedes(members[place - 1]); place--)
            {
                (members[place], members[place - 1]) = (members[place - 1], members[place]);
            }
        }
    }
}
