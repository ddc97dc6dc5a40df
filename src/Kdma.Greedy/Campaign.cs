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
        while (!run.Finished && crew.Archive.Plans[0].Score.Makespan > bound)
        {
            var share = Math.Min(4 * longestErrand, (run.Remaining / walks) + 1);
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
        var descents = Math.Max(8, 2 * tracks.Count);
        for (long share = 200; !run.Finished; share = Math.Min(share + (share / 4), longestErrand))
        {
            share = Math.Min(share, Math.Max(8 * Survey, (run.Remaining / (tracks.Count + descents + 2)) + 1));
            var errands = tracks.ConvertAll(track => Advance(track, track == tracks[0] ? 3 * share : share));
            for (var descent = 0; descent < descents; descent++)
            {
                errands.Add(Descend(share));
            }

            crew.Run(errands);
        }
    }

    // Dealing takes no time, so there is a whole front even if the run ends during the constructions.
    private void Start(List<Track> tracks)
    {
        crew.Run(tracks.FindAll(track => !track.Gapless).ConvertAll(track =>
            new Errand<T>(Survey, (_, _, _, _) => Sequences.Deal(Sequences.Empty(track.Factories), shop.LongestFirst, shop.Work))));

        var (ample, even) = ((2L * shop.Jobs) + shop.Factories + Survey, run.Remaining / 2 / tracks.Count);
        crew.Run(tracks.ConvertAll(track => new Errand<T>(
            Math.Min(ample, track == tracks[0] ? run.Remaining - (even * (tracks.Count - 1)) : even),
            (worker, random, meter, _) => (track.Walk = track.Gapless
                ? worker.Gapless.Construct(track.Factories, random, meter)
                : worker.Earliest.Construct(track.Factories, random, meter)).Best)));
        foreach (var track in tracks.FindAll(track => track.Walk is null && !run.Finished))
        {
            var dealt = Sequences.Deal(Sequences.Empty(track.Factories), shop.LongestFirst, shop.Work);
            track.Walk = new Walk(dealt, dealt, long.MaxValue);
        }
    }

    private Errand<T> Advance(Track track, long share) => new(share, (worker, random, meter, _) =>
    {
        var before = track.Walk!;
        track.Walk = track.Gapless ? worker.Gapless.Improve(before, bound, random, meter) : worker.Earliest.Improve(before, bound, random, meter);
        return track.Walk.BestSpan < before.BestSpan ? track.Walk.Best : track.Walk.Current;
    });

    // From a random plan, toward less carbon in the time up to the next plan, or toward the same carbon in less time.
    private Errand<T> Descend(long share)
    {
        var plans = crew.Archive.Plans;
        var index = run.Random.Next(plans.Count);
        var (start, reach) = (plans[index], run.Random.NextDouble());
        var room = Math.Min(index + 1 < plans.Count ? plans[index + 1].Score.Makespan - 1 - start.Score.Makespan : long.MaxValue, 4 * shop.MeanTime);
        var deadline = start.Score.Makespan + (long)(run.Random.Chance(0.5) ? reach * room : -1 - (reach * reach * shop.MeanTime / 4));
        return new(share, (worker, random, meter, found) => new CarbonSearch<T>(shop, worker.Timetabler, random, meter, found).Improve(start, deadline));
    }

    /// <summary>The search for the least makespan with this many factories open, with or without gaps between jobs.</summary>
    private sealed record Track(int Factories, bool Gapless)
    {
        public Walk? Walk { get; set; }
    }
}
