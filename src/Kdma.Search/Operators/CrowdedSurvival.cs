using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// Survival and tournaments by non-dominated rank, then crowding distance, as in KDMA and NSGA-II. Neither costs an
/// evaluation.
/// </summary>
public sealed class CrowdedSurvival
{
    // In place of a member's crowding distance. It fails every comparison.
    private const double Dropped = double.NaN;

    private readonly Population population;
    private readonly int size;
    private readonly FrontSort fronts = new();
    private int[] survivors = [];
    private int[] ranks = [];
    private double[] crowding = [];
    private double[] distances = [];

    // The members that the last survival ranked, and the population's numbering that the ranks belong to.
    private int ranked;
    private long numbering;

    /// <summary>A survival that cuts a population back to at most this many members.</summary>
    public CrowdedSurvival(Population population, int size)
    {
        ArgumentNullException.ThrowIfNull(population);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        this.population = population;
        this.size = size;
    }

    /// <summary>
    /// Keeps whole fronts while they fit, and the least crowded members of the next. The survivors are numbered anew,
    /// by rank and then by makespan. A second copy of a score falls to the next rank.
    /// </summary>
    /// <returns>How many survivors are in the first front. They are the first members.</returns>
    public int Select()
    {
        using var entered = population.Run.Guard.Enter();
        if (population.Count == 0)
        {
            return 0;
        }

        fronts.Sort(population);
        if (distances.Length < population.Count)
        {
            Allocate(population.Pool.Rows);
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

        population.Renumber(survivors.AsSpan(0, kept));
        ranked = kept;
        numbering = population.Numbering;
        return Math.Min(size, fronts[0].Length);
    }

    /// <summary>
    /// Fills the span with the winners of binary tournaments (§4.2) among the survivors of the last
    /// <see cref="Select"/>, as it ranked them. A tie goes to the first drawn.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// No members are ranked yet, or something else has renumbered them since.
    /// </exception>
    public void Tournaments(Span<int> winners)
    {
        using var entered = population.Run.Guard.Enter();
        if (ranked == 0 || numbering != population.Numbering)
        {
            throw new InvalidOperationException(
                "tournaments need the ranks of the members as they are now numbered; add members and call Select first"
            );
        }

        var random = population.Run.Random;
        foreach (ref var winner in winners)
        {
            var (first, second) = random.NextDistinct(ranked);

            // A branch would be a coin toss, so & and | stand for && and ||, and a product makes the choice.
            var hasBetterRank = ranks[second] < ranks[first];
            var winsOnCrowding = (ranks[second] == ranks[first]) & (crowding[second] > crowding[first]);
            var secondWins = hasBetterRank | winsOnCrowding;
            winner = first + ((secondWins ? 1 : 0) * (second - first));
        }
    }

    private void Allocate(int members)
    {
        survivors = new int[members];
        ranks = new int[members];
        crowding = new double[members];
        distances = new double[members];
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
