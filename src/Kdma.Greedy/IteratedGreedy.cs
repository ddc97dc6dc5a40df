using System.Numerics;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>
/// A solver beyond the paper. For each number of open factories it shortens the makespan by iterated greedy, and from
/// the front so far it lowers carbon under deadlines. One evaluation pays for timing as many operations as a schedule
/// has.
/// </summary>
public sealed record IteratedGreedy : IAlgorithm
{
    /// <summary>
    /// Whether operations may be delayed to close or merge gaps. If not, all start as early as possible, as in the
    /// paper. A search for the makespan alone never delays any.
    /// </summary>
    public bool Retiming { get; init; } = true;

    /// <inheritdoc/>
    public IEnumerable<Solution> Search(SearchRun run)
    {
        if (!run.Instance.IsPlain || run.IsByTardiness)
        {
            return new RealShopSearch(run, Retiming).Search();
        }

        var shop = new PreparedShop(run.Model, Retiming && run.Options.Objective == Objective.Both);
        return shop.LaneBytes switch
        {
            sizeof(ushort) => Search<ushort>(run, shop),
            sizeof(int) => Search<int>(run, shop),
            _ => Search<long>(run, shop),
        };
    }

    // Here and throughout, T is the type of a time in a vector lane.
    private static List<Solution> Search<T>(SearchRun run, PreparedShop shop)
        where T : unmanaged, IBinaryInteger<T> =>
        run.Options.Objective == Objective.Both ? FindFront<T>(run, shop) : [FindFastest<T>(run, shop)];

    private static List<Solution> FindFront<T>(SearchRun run, PreparedShop shop)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var rounds = new RoundRunner<T>(run, shop);
        var makespan = Trajectories<T>.ForEachNumberOfFactories(shop);
        var carbon = new CarbonTargets<T>(shop, rounds.Front, makespan.All, run.Random);
        var shares = new ShareSizes(shop, rounds.Budget);

        rounds.Run(makespan.Deal());
        rounds.Run(makespan.Construct(rounds.Budget.Remaining));

        while (!rounds.Budget.Finished)
        {
            var share = shares.NextGrowing(tasks: makespan.All.Count + carbon.TasksPerRound);
            rounds.Run([.. makespan.ImproveFavouringFastest(share), .. carbon.Improve(share)]);
        }

        return rounds.Solutions(rounds.Front.Members);
    }

    private static Solution FindFastest<T>(SearchRun run, PreparedShop shop)
        where T : unmanaged, IBinaryInteger<T>
    {
        using var rounds = new RoundRunner<T>(run, shop);
        var makespan = Trajectories<T>.WithAllFactories(shop);
        var shares = new ShareSizes(shop, rounds.Budget);

        rounds.Run(makespan.Deal());
        rounds.Run(makespan.Construct(rounds.Budget.Remaining));
        makespan.Multiply(run.Options.Evaluations, rounds.Threads);

        while (!rounds.Budget.Finished && rounds.Front.Fastest.Score.Makespan > shop.MakespanBound)
        {
            rounds.Run(makespan.Improve(shares.NextEven(tasks: makespan.All.Count)));
            makespan.ReplaceWorstByBest();
        }

        return rounds.Solutions([rounds.Front.Fastest])[0];
    }
}
