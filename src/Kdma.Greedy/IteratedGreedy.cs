using System.Numerics;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>
/// A solver beyond the paper. For each number of open factories it shortens the makespan by iterated greedy, and from
/// the front so far it lowers carbon under deadlines. One evaluation pays for timing as many operations as a schedule
/// has.
/// </summary>
public sealed record IteratedGreedy : IAlgorithm
{
    // With one factory, the beam search has this much of what it has when the makespan is the only objective.
    private const double ShareForFastestOfFront = 0.6;

    /// <summary>
    /// Whether operations may be delayed to close or merge gaps. If not, all start as early as possible, as in the
    /// paper. A search for the makespan alone never delays any.
    /// </summary>
    public bool Retiming { get; init; } = true;

    /// <summary>
    /// A budget that takes about two seconds, less for a small shop, and never less than the paper's 25,000. It follows
    /// from the shop alone, so it gives the same result on any machine.
    /// </summary>
    /// <param name="instance">The shop.</param>
    /// <param name="objective">What is minimised.</param>
    /// <param name="runs">So many runs share it.</param>
    public static long DefaultEvaluations(Instance instance, Objective objective = Objective.Both, int runs = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        return DefaultBudget.Evaluations(instance, objective, runs);
    }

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
        if (shop.Factories == 1)
        {
            rounds.Run(
                makespan.ReorderByBeam(rounds.InPhases(), ShareForFastestOfFront * BeamShares.ForOneFactory(shop))
            );
        }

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

        bool MayImprove() => !rounds.Budget.Finished && rounds.Front.Fastest.Score.Makespan > shop.MakespanBound;

        void ImproveUntil(double progress)
        {
            while (MayImprove() && !rounds.Budget.HasReached(progress))
            {
                rounds.Run(makespan.Improve(shares.NextEven(tasks: makespan.All.Count, until: progress)));
                makespan.ReplaceWorstByBest();
            }
        }

        rounds.Run(makespan.Deal());
        rounds.Run(makespan.Construct(rounds.Budget.Remaining));
        if (shop.Factories == 1)
        {
            rounds.Run(makespan.ReorderByBeam(rounds.InPhases(), BeamShares.ForOneFactory(shop)));
        }

        makespan.Multiply(run.Options.Evaluations, rounds.Threads);
        if (BeamShares.HelpsSeveralFactories(shop))
        {
            ImproveUntil(BeamShares.BeforeSeveralFactories);
            rounds.Run(MayImprove() ? makespan.ReorderByBeam(rounds.InPhases(), BeamShares.ForSeveralFactories) : []);
        }

        ImproveUntil(progress: 1);
        return rounds.Solutions([rounds.Front.Fastest])[0];
    }
}
