using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>What an order of jobs is judged by, when everything starts as early as possible.</summary>
internal enum OrderCost
{
    Makespan,
    Tardiness,
}

/// <summary>Iterated greedy (Ruiz and Stützle 2007) under release times and setups.</summary>
internal abstract class OrderSearch
{
    /// <summary>The search whose vector lanes are the narrowest that hold this instance's costs.</summary>
    public static OrderSearch For(Instance instance, OrderCost cost, int factories, PhaseBudget budget, Rng random) =>
        LaneRange.LargestValue(instance, cost) switch
        {
            <= short.MaxValue => new LaneOrderSearch<short>(instance, cost, factories, budget, random),
            <= int.MaxValue => new LaneOrderSearch<int>(instance, cost, factories, budget, random),
            _ => new LaneOrderSearch<long>(instance, cost, factories, budget, random),
        };

    /// <summary>Searches on until the phase is over or the goal is reached, and returns the best sequences.</summary>
    public abstract int[][] Improve(Phase phase, long goal);
}

/// <summary>The search with lanes of type T.</summary>
internal sealed class LaneOrderSearch<T>(
    Instance instance,
    OrderCost cost,
    int factories,
    PhaseBudget budget,
    Rng random
) : OrderSearch
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // Chosen on generated shops. Temperatures are in mean processing times, and fall over a phase.
    private const int FewestRemoved = 2;
    private const int MostRemoved = 7;
    private const double HottestForMakespan = 0.16;
    private const double HottestForTardiness = 0.5;
    private const double ColdestOverHottest = 0.25;

    private readonly WorkingOrder<T> order = new(instance, cost, factories, budget);
    private readonly int[] jobs = [.. Enumerable.Range(0, instance.Jobs)];
    private readonly double meanTime = (double)instance.AllTicks.ToArray().Sum() / instance.AllTicks.Length;
    private FactoryOrder<T>[]? best;
    private long bestCost = long.MaxValue;

    public override int[][] Improve(Phase phase, long goal)
    {
        if (best is null)
        {
            Construct();
            order.LocalSearch(phase, random);
            KeepIfBest();
        }

        var hottest = meanTime * (cost == OrderCost.Makespan ? HottestForMakespan : HottestForTardiness);
        while (!phase.IsOver && bestCost > goal && instance.Jobs > 1)
        {
            var before = order.Save();
            var costBefore = order.Cost;

            // The partial solution is improved too (Dubois-Lacoste, Pagnozzi and Stützle 2017).
            var removed = Destroy();
            order.LocalSearch(phase, random);
            Reconstruct(removed);
            order.LocalSearch(phase, random);
            KeepIfBest();

            var temperature = hottest * (1 - (phase.Progress * (1 - ColdestOverHottest)));
            if (!Acceptance.Accepts(order.Cost - costBefore, temperature, random))
            {
                order.Restore(before);
            }
        }

        return [.. best!.Select(factory => factory.Jobs)];
    }

    // NEH, which for tardiness takes the jobs by their due dates. It may use the whole budget, as all else builds on
    // it.
    private void Construct()
    {
        long Work(int job) => instance.AllTicks.Slice(job * instance.Machines, instance.Machines).ToArray().Sum();

        long Due(int job) => instance.DueTicks(job) ?? long.MaxValue;

        int[] byPriority = cost == OrderCost.Makespan ? [.. jobs.OrderByDescending(Work)] : [.. jobs.OrderBy(Due)];
        var placed = 0;
        for (; placed < jobs.Length && !budget.IsSpent; placed++)
        {
            order.InsertBest(byPriority[placed]);
        }

        order.Deal(byPriority[placed..]);
    }

    private int[] Destroy()
    {
        var count = Math.Min(jobs.Length, FewestRemoved + random.Next(MostRemoved - FewestRemoved + 1));
        for (var drawn = 0; drawn < count; drawn++)
        {
            var other = drawn + random.Next(jobs.Length - drawn);
            (jobs[drawn], jobs[other]) = (jobs[other], jobs[drawn]);
        }

        order.Remove(jobs.AsSpan(0, count));
        return jobs[..count];
    }

    private void Reconstruct(int[] removed)
    {
        foreach (var job in removed)
        {
            order.InsertBest(job);
        }
    }

    private void KeepIfBest()
    {
        if (order.Cost < bestCost)
        {
            bestCost = order.Cost;
            best = order.Save();
        }
    }
}
