using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// Survival and tournaments by non-dominated rank, then crowding distance. KDMA and NSGA-II share them.
/// </summary>
internal sealed class CrowdedSurvival(Population population, int size)
{
    // In place of a member's crowding distance. It fails every comparison.
    private const double Dropped = double.NaN;

    private readonly FrontSort fronts = new();
    private readonly int[] survivors = new int[size];
    private readonly int[] ranks = new int[size];
    private readonly int[] parents = new int[size];
    private readonly double[] crowding = new double[size];
    private double[] distances = new double[3 * size];

    /// <summary>After a survival, the distinct non-dominated members.</summary>
    public Range FirstFront { get; private set; }

    /// <summary>Keeps whole fronts while they fit, and the least crowded members of the next.</summary>
    public void Select()
    {
        fronts.Sort(population);
        FirstFront = ..Math.Min(size, fronts[0].Length);
        if (distances.Length < population.Count)
        {
            distances = new double[2 * population.Count];
        }

        var kept = 0;
        for (var rank = 0; kept < size && rank < fronts.Count; rank++)
        {
            var front = fronts[rank];
            var distance = distances.AsSpan(0, front.Length);
            MeasureCrowding(front, distance);
            for (var excess = kept + front.Length - size; excess > 0; excess--)
            {
                distance[MostCrowded(distance)] = Dropped;
            }

            for (var place = 0; place < front.Length; place++)
            {
                var isDropped = double.IsNaN(distance[place]);
                if (!isDropped)
                {
                    survivors[kept] = front[place].Member;
                    ranks[kept] = rank;
                    crowding[kept] = distance[place];
                    kept++;
                }
            }
        }

        population.Keep(survivors.AsSpan(0, kept));
    }

    /// <summary>The winners of a binary tournament per survivor (§4.2). A tie goes to the first drawn.</summary>
    public ReadOnlySpan<int> Tournaments(Rng random)
    {
        foreach (ref var parent in parents.AsSpan())
        {
            var (first, second) = random.NextDistinct(population.Count);

            // A branch would be a coin toss, so & and | stand for && and ||, and a product makes the choice.
            var hasBetterRank = ranks[second] < ranks[first];
            var winsOnCrowding = (ranks[second] == ranks[first]) & (crowding[second] > crowding[first]);
            var secondWins = hasBetterRank | winsOnCrowding;
            parent = first + ((secondWins ? 1 : 0) * (second - first));
        }

        return parents;
    }

    // A front is sorted by makespan and holds no point twice, so both ranges are positive wherever they are used.
    private static void MeasureCrowding(ReadOnlySpan<ScoredMember> front, Span<double> distance)
    {
        distance[0] = double.PositiveInfinity;
        distance[^1] = double.PositiveInfinity;
        var perMakespan = 1.0 / (front[^1].Makespan - front[0].Makespan);
        var perCarbon = 1.0 / (front[0].Carbon - front[^1].Carbon);
        for (var place = 1; place < front.Length - 1; place++)
        {
            var before = front[place - 1];
            var after = front[place + 1];
            var inMakespan = (after.Makespan - before.Makespan) * perMakespan;
            var inCarbon = (before.Carbon - after.Carbon) * perCarbon;
            distance[place] = inMakespan + inCarbon;
        }
    }

    // Among the members that are not yet dropped. Of equally crowded ones, the last goes.
    private static int MostCrowded(ReadOnlySpan<double> distance)
    {
        var found = 0;
        var least = double.PositiveInfinity;
        for (var place = 0; place < distance.Length; place++)
        {
            if (distance[place] <= least)
            {
                found = place;
                least = distance[place];
            }
        }

        return found;
    }
}
