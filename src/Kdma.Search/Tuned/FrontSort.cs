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
    // The ranks that the binary search covers at first. It must be a power of two, and doubles as fronts are added.
    private const int FirstReach = 8;

    // A front's size is counted this many entries after its own in `starts`. Adding up the sizes then leaves its start
    // one entry after its own, and placing its members moves that on to the start of the next front.
    private const int SizeOffset = 2;

    private ScoredMember[] byScore = [];
    private ScoredMember[] byFront = [];

    // The rank of each member of `byScore`.
    private int[] ranks = [];

    // Per front, where it starts in `byFront`, and the carbon of its last member so far.
    private int[] starts = [];
    private double[] lastCarbon = [];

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

    private static int LongestReach(int members) => (2 * members) + FirstReach;

    private void Allocate(int members)
    {
        byScore = new ScoredMember[members];
        byFront = new ScoredMember[members];
        ranks = new int[members];
        starts = new int[members + SizeOffset];
        lastCarbon = new double[LongestReach(members)];
    }

    /// <summary>Finds each member's front, and counts the members of each front.</summary>
    private void AssignRanks(int members)
    {
        lastCarbon.AsSpan(0, LongestReach(members)).Fill(double.PositiveInfinity);
        starts.AsSpan(0, members + SizeOffset).Clear();
        fixed (double* last = lastCarbon)
        fixed (int* rankOf = ranks)
        fixed (int* start = starts)
        fixed (ScoredMember* sorted = byScore)
        {
            // The fronts' last carbon rises with rank, so a binary search finds the front. `reach` exceeds every rank.
            nint reach = FirstReach;
            for (var place = 0; place < members; place++)
            {
                var carbon = sorted[place].Carbon;
                nint rank = 0;
                for (var step = reach >> 1; step > 0; step >>= 1)
                {
                    // A mask, where a branch would often be mispredicted.
                    var allOnesIfCovered = -(nint)(carbon >= last[rank + step - 1] ? 1 : 0);
                    rank += step & allOnesIfCovered;
                }

                last[rank] = carbon;
                rankOf[place] = (int)rank;
                start[rank + SizeOffset]++;
                if (rank + 1 == reach)
                {
                    reach *= 2;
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
