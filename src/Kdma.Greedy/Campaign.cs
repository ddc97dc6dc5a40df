using System.Numerics;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>Decides what is searched in each round of a run, and for how long.</summary>
internal sealed class Campaign<T>(SearchRun run, Shop shop, Crew<T> crew)
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Survey = Worker<T>.Deadlines;

    // About a twentieth of a second: long enough to settle, short enough to share findings often.
    private readonly long longestErrand = Math.Max(1000, (1L << 29) / shop.Operations);
    private readonly long bound = LowerBounds.Makespan(run.Instance);

    public static List<Solution> Solve(SearchRun run, Shop shop)
    {
        using var crew = new Crew<T>(run, shop);
        var campaign = new Campaign<T>(run, shop, crew);
        if (run.Options.Objective == Objective.Makespan)
        {
            campaign.FindFastest();
            return crew.Solutions(1);
        }

        campaign.FindFront();
        return crew.Solutions(int.MaxValue);
    }

    // Under an evaluation budget the number of walks follows from the budget, so that threads cannot change the result.
    private void FindFastest()
    {
        var walks = run.Options.Evaluations is { } budget ? (int)Math.Clamp(budget / 10_000_000, 1, 16) : crew.Threads;
        List<Track> tracks = [new(shop.Factories, Gapless: false)];
        Start(tracks);
        tracks.AddRange([.. Enumerable.Range(1, walks - 1).Select(_ => tracks[0] with { })]);
        while (!crew.Budget.Finished && crew.Archive.Plans[0].Score.Makespan > bound)
        {
            var share = Math.Min(4 * longestErrand, (crew.Budget.Remaining / walks) + 1);
            crew.Run(tracks.ConvertAll(track => Advance(track, share)));

            // The walk that lags most takes over from the leader.
            var (leader, last) = (tracks.MinBy(track => track.Walk!.BestSpan)!, tracks.MaxBy(track => track.Walk!.BestSpan)!);
            last.Walk = leader.Walk;
        }
    }

    private void FindFront()
    {
        List<Track> tracks = [];
        for (var factories = shop.Factories; factories > 0; factories -= Math.Max(1, factories / 8))
        {
            tracks.Add(new Track(factories, Gapless: false));
            tracks.AddRange(shop.Retiming && shop.Machines > 3 ? [new Track(factories, Gapless: true)] : []);
        }

        Start(tracks);
        var descents = 4 * Math.Max(2, tracks.Count(track => !track.Gapless));
        for (long share = 128; !crew.Budget.Finished; share = Math.Min(share + (share / 4), longestErrand))
        {
            share = Math.Min(share, Math.Max(8 * Survey, (crew.Budget.Remaining / (tracks.Count + descents + 2)) + 1));

            // The fast end of the front gets more, and a walk that has stopped improving gets less.
            var errands = tracks.ConvertAll(track => Advance(track, (track == tracks[0] ? 4 * share : share) >> Math.Min(track.StaleRounds, 2)));
            for (var descent = 0; descent < descents; descent++)
            {
                errands.Add(Descend(tracks, share));
            }

            crew.Run(errands);
        }
    }

    // Dealing takes no time, so there is a whole front even if the run ends during the constructions.
    private void Start(List<Track> tracks)
    {
        crew.Run(tracks.FindAll(track => !track.Gapless).ConvertAll(track =>
            new Errand<T>(Survey, (_, _, _, _) => Sequences.Deal(Sequences.Empty(track.Factories), shop.RisingFirst, shop.Work))));

        var (ample, even) = ((2L * shop.Jobs) + shop.Factories + Survey, crew.Budget.Remaining / 2 / tracks.Count);
        crew.Run(tracks.ConvertAll(track => new Errand<T>(
            Math.Min(ample, track == tracks[0] ? crew.Budget.Remaining - (even * (tracks.Count - 1)) : even),
            (worker, random, meter, _) => (track.Walk = track.Gapless
                ? worker.Gapless.Construct(track.Factories, random, meter)
                : worker.Earliest.Construct(track.Factories, random, meter)).Best)));
        foreach (var track in tracks.FindAll(track => track.Walk is null && !crew.Budget.Finished))
        {
            var dealt = Sequences.Deal(Sequences.Empty(track.Factories), shop.RisingFirst, shop.Work);
            track.Walk = new Walk(dealt, dealt, long.MaxValue);
        }
    }

    private Errand<T> Advance(Track track, long share) => new(share, (worker, random, meter, _) =>
    {
        var before = track.Walk!;
        track.Walk = track.Gapless ? worker.Gapless.Improve(before, bound, random, meter) : worker.Earliest.Improve(before, bound, random, meter);
        track.StaleRounds = track.Walk.BestSpan < before.BestSpan ? 0 : track.StaleRounds + 1;
        return track.StaleRounds == 0 ? track.Walk.Best : track.Walk.Current;
    });

    private Errand<T> Descend(List<Track> tracks, long share)
    {
        var (start, deadline) = Target(tracks);
        return new(share, (worker, random, meter, found) => new CarbonSearch<T>(shop, worker.Timetabler, random, meter, found).Improve(start, deadline));
    }

    private (int[][] Start, long Deadline) Target(List<Track> tracks)
    {
        var (plans, kind, reach) = (crew.Archive.Plans, run.Random.NextDouble(), run.Random.NextDouble());
        if (kind < 0.1 && tracks[run.Random.Next(tracks.Count)].Walk is { BestSpan: < long.MaxValue } walk)
        {
            // Afresh, so that a number of factories that has dropped off the front can come back.
            return (walk.Current, walk.BestSpan + (long)(reach * 4 * shop.MeanTime));
        }

        if (kind < 0.55)
        {
            // At any time, which serves the wide steps of the front.
            var (first, last) = (plans[0].Score.Makespan, plans[^1].Score.Makespan);
            var time = first + (long)(reach * ((1.2 * last) - first));
            return (plans.Last(plan => plan.Score.Makespan <= time).Sequences, time);
        }

        // Just before or after any plan, which serves the crowded stretches.
        var start = plans[run.Random.Next(plans.Count)];
        return (start.Sequences, start.Score.Makespan + (long)Math.Floor((reach - 0.3) * shop.MeanTime));
    }

    /// <summary>The search for the least makespan with this many factories open, with or without gaps between jobs.</summary>
    private sealed record Track(int Factories, bool Gapless)
    {
        public Walk? Walk { get; set; }

        public int StaleRounds { get; set; }
    }
}
