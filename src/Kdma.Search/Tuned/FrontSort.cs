using System.Runtime.CompilerServices;

namespace Kdma.Search.Tuned;

/// <summary>
/// Non-dominated sorting for two objectives: one sort, then a sweep that puts each member on the first front whose
/// last member has more carbon. A second copy of a score so falls to the next front.
/// </summary>
/// <remarks>The loops use pointers, which spares them their bounds checks.</remarks>
[SkipLocalsInit]
internal sealed unsafe class FrontSort
{
    // Each step of the search for a front keeps one of so many parts. Its loads do not wait for each other.
    private const int Parts = 4;

    // The ranks that the search covers at first. It is a power of the parts, and grows as fronts are added.
    private const int FirstReach = Parts * Parts;

    // A front's size is counted this many entries after its own in `starts`. Adding up the sizes then leaves its start
    // one entry after its own, and placing its members moves that on to the start of the next front.
    private const int SizeOffset = 2;

    private const int SignShift = 63;

    private ScoredMember[] byScore = [];
    private ScoredMember[] byFront = [];

    // The rank of each member of `byScore`.
    private int[] ranks = [];

    // Per front, where it starts in `byFront`, and the carbon of its last member so far. No carbon is negative, so its
    // bits rank as it does, and whole numbers are compared sooner.
    private int[] starts = [];
    private long[] lastCarbon = [];

    /// <summary>The number of fronts.</summary>
    public int Count { get; private set; }

    /// <summary>The front of this rank, sorted by makespan.</summary>
    public ReadOnlySpan<ScoredMember> this[int rank] => byFront.AsSpan(starts[rank]..starts[rank + 1]);

    public void Sort(Population population)
    {
        if (byFront.Length < population.Pool.Rows)
        {
            Allocate(population.Pool.Rows);
        }

        var members = population.Count;
        ScoreSort.Sort(population, byScore.AsSpan(0, members), scratch: byFront.AsSpan(0, members));
        AssignRanks(members);
        GroupByRank(members);
    }

    private static int LongestReach(int members) => (Parts * members) + FirstReach;

    // A mask, where a branch would often be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint AllOnesIfCovered(long carbon, long last) => (nuint)((last - (carbon + 1)) >> SignShift);

    private void Allocate(int members)
    {
        byScore = new ScoredMember[members];
        byFront = new ScoredMember[members];
        ranks = new int[members];
        starts = new int[members + SizeOffset];
        lastCarbon = new long[LongestReach(members)];
    }

    /// <summary>Finds each member's front, and counts the members of each front.</summary>
    private void AssignRanks(int members)
    {
        lastCarbon.AsSpan(0, LongestReach(members)).Fill(long.MaxValue);
        starts.AsSpan(0, members + SizeOffset).Clear();
        fixed (long* last = lastCarbon)
        fixed (int* rankOf = ranks)
        fixed (int* start = starts)
        fixed (ScoredMember* sorted = byScore)
        {
            // The fronts' last carbon rises with rank, so a search finds the front. `reach` exceeds every rank.
            nuint reach = FirstReach;
            for (var place = 0; place < members; place++)
            {
                var carbon = BitConverter.DoubleToInt64Bits(sorted[place].Carbon);
                nuint rank = 0;
                for (var step = reach / Parts; step > 0; step /= Parts)
                {
                    var before = last + rank - 1;
                    var first = step & AllOnesIfCovered(carbon, before[step]);
                    var second = step & AllOnesIfCovered(carbon, before[2 * step]);
                    var third = step & AllOnesIfCovered(carbon, before[3 * step]);
                    rank = rank + first + (second + third);
                }

                last[rank] = carbon;
                rankOf[place] = (int)rank;
                start[rank + SizeOffset]++;
                if (rank + 1 == reach)
                {
                    reach *= Parts;
                }
            }
        }
    }

    /// <summary>A counting sort by rank. It is stable, so each front stays sorted by makespan.</summary>
    private void GroupByRank(int members)
    {
        fixed (int* rankOf = ranks)
        fixed (int* start = starts)
        fixed (ScoredMember* source = byScore)
        fixed (ScoredMember* target = byFront)
        {
            var fronts = 0;
            while (start[fronts + 1] < members)
            {
                start[fronts + SizeOffset] += start[fronts + 1];
                fronts++;
            }

            for (var place = 0; place < members; place++)
            {
                var nextFree = start[rankOf[place] + 1]++;
                target[nextFree] = source[place];
            }

            Count = fronts;
        }
    }
}
