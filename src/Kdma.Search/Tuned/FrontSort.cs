using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kdma.Search.Tuned;

/// <summary>A member and its score, ordered by makespan, then carbon, then age.</summary>
internal readonly record struct Ranked(long Makespan, double Carbon, int Member) : IComparable<Ranked>
{
    public bool Precedes(in Ranked other) =>
        (Makespan < other.Makespan)
        | (
            (Makespan == other.Makespan)
            & ((Carbon < other.Carbon) | ((Carbon == other.Carbon) & (Member < other.Member)))
        );

    public int CompareTo(Ranked other) =>
        Precedes(other) ? -1
        : other.Precedes(this) ? 1
        : 0;
}

/// <summary>
/// Non-dominated sorting for two objectives: one sort, then a sweep that puts each member on the first front whose
/// last member has more carbon. A second copy of a score so falls to the next front.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class FrontSort
{
    private const int MemberBits = 9,
        CarbonBits = 10,
        MakespanBits = 12;

    private Ranked[] members = [],
        sorted = [];
    private int[] ranks = [],
        starts = [];
    private double[] lastCarbon = [];

    public int Count { get; private set; }

    /// <summary>The front of this rank, sorted by makespan.</summary>
    public ReadOnlySpan<Ranked> this[int rank] => members.AsSpan(starts[rank]..starts[rank + 1]);

    public void Sort(Population population)
    {
        var count = population.Count;
        if (members.Length < population.Pool.Rows)
        {
            var room = population.Pool.Rows;
            (members, sorted, ranks, starts, lastCarbon) = (
                new Ranked[room],
                new Ranked[room],
                new int[room],
                new int[room + 2],
                new double[(2 * room) + 8]
            );
        }

        if (Vector.IsHardwareAccelerated && count <= 1 << MemberBits)
        {
            SortRoughly(population);
            FinishSorting(sorted.AsSpan(0, count));
        }
        else
        {
            Gather(population, sorted.AsSpan(0, count));
            sorted.AsSpan(0, count).Sort();
        }

        Sweep(count);
    }

    private static (long Least, long Most, double MostCarbon) Gather(Population population, Span<Ranked> target)
    {
        double least = double.MaxValue,
            most = 0,
            mostCarbon = 0;
        for (var member = 0; member < target.Length; member++)
        {
            var (makespan, carbon) = population.ScoreOf(member);
            target[member] = new Ranked(makespan, carbon, member);
            (least, most, mostCarbon) = (
                double.MinNative(least, makespan),
                double.MaxNative(most, makespan),
                double.MaxNative(mostCarbon, carbon)
            );
        }

        return ((long)least, (long)most, mostCarbon);
    }

    // Squeezes each member into one 31-bit key, whose place is the number of smaller keys. That takes no branch.
    private void SortRoughly(Population population)
    {
        var (count, width) = (population.Count, Vector<int>.Count);
        var (least, most, mostCarbon) = Gather(population, members.AsSpan(0, count));
        var shift = Math.Max(0, BitOperations.Log2((ulong)(most - least)) + 1 - MakespanBits);
        var perCarbon = ((1 << CarbonBits) - 1) / (mostCarbon + 1e-9);
        var keys = stackalloc int[(1 << MemberBits) + 64];
        var places = stackalloc int[(1 << MemberBits) + 64];
        for (var member = 0; member < count; member++)
        {
            var (makespan, carbon, _) = members[member];
            var rough =
                ((int)((makespan - least) >> shift) << CarbonBits)
                | double.ConvertToIntegerNative<int>(carbon * perCarbon);
            keys[member] = (rough << MemberBits) | member;
        }

        for (var first = 0; first < count; first += 4 * width)
        {
            var block = (Vector<int>*)(keys + first);
            Vector<int> a = block[0],
                b = block[1],
                c = block[2],
                d = block[3],
                belowA = default,
                belowB = default,
                belowC = default,
                belowD = default;
            for (var other = keys; other < keys + count; other++)
            {
                var key = new Vector<int>(*other);
                belowA += (key - a) >>> 31;
                belowB += (key - b) >>> 31;
                belowC += (key - c) >>> 31;
                belowD += (key - d) >>> 31;
            }

            var target = (Vector<int>*)(places + first);
            (target[0], target[1], target[2], target[3]) = (belowA, belowB, belowC, belowD);
        }

        for (var member = 0; member < count; member++)
        {
            sorted[places[member]] = members[member];
        }
    }

    // An insertion sort. It only has work where the keys were too coarse.
    private static void FinishSorting(Span<Ranked> nearlySorted)
    {
        for (var next = 1; next < nearlySorted.Length; next++)
        {
            for (var place = next; place > 0 && nearlySorted[place].Precedes(nearlySorted[place - 1]); place--)
            {
                (nearlySorted[place], nearlySorted[place - 1]) = (nearlySorted[place - 1], nearlySorted[place]);
            }
        }
    }

    private void Sweep(int count)
    {
        lastCarbon.AsSpan(0, (2 * count) + 8).Fill(double.PositiveInfinity);
        starts.AsSpan(0, count + 2).Clear();
        fixed (double* last = lastCarbon)
        fixed (
            int* rankOf = ranks,
                start = starts
        )
        fixed (
            Ranked* source = sorted,
                target = members
        )
        {
            // The fronts' last carbon rises with rank, so a binary search finds the front. `reach` exceeds every rank.
            nint reach = 8;
            for (var place = 0; place < count; place++)
            {
                var carbon = source[place].Carbon;
                nint rank = 0;
                for (var step = reach >> 1; step > 0; step >>= 1)
                {
                    rank += step & -(nint)(carbon >= last[rank + step - 1] ? 1 : 0);
                }

                last[rank] = carbon;
                rankOf[place] = (int)rank;
                start[rank + 2]++;
                reach = rank + 1 == reach ? 2 * reach : reach;
            }

            var fronts = 0;
            for (; start[fronts + 1] < count; fronts++)
            {
                start[fronts + 2] += start[fronts + 1];
            }

            for (var place = 0; place < count; place++)
            {
                target[start[rankOf[place] + 1]++] = source[place];
            }

            Count = fronts;
        }
    }
}
