using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>One factory's jobs. They never change, so what was worked out for them stays true.</summary>
internal sealed class FactoryOrder<T>(int[] jobs, long cost, int blocks)
    where T : unmanaged
{
    public int[] Jobs => jobs;

    /// <summary>Its finish, or its total tardiness.</summary>
    public long Cost => cost;

    /// <summary>By block of jobs; null until asked for.</summary>
    public Insertions<T>?[] Insertions { get; } = new Insertions<T>?[blocks];
}

/// <summary>The sequences that the iterated greedy works on. Some jobs may be in none of them.</summary>
internal sealed class WorkingOrder<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Nowhere = -1;

    private readonly OrderCost cost;
    private readonly PhaseBudget budget;
    private readonly LaneShop<T> shop;
    private readonly InsertionTable<T> table;
    private readonly FactoryOrder<T>[] factories;
    private readonly int[] factoryOf;

    public WorkingOrder(Instance instance, OrderCost cost, int factories, PhaseBudget budget)
    {
        this.cost = cost;
        this.budget = budget;
        shop = new LaneShop<T>(instance);
        table = new InsertionTable<T>(shop, cost);
        this.factories = [.. Enumerable.Repeat(new FactoryOrder<T>([], 0, shop.Blocks), factories)];
        factoryOf = [.. Enumerable.Repeat(Nowhere, instance.Jobs)];
    }

    public long Cost
    {
        get
        {
            long total = 0;
            foreach (var factory in factories)
            {
                total = Together(total, factory.Cost);
            }

            return total;
        }
    }

    public FactoryOrder<T>[] Save() => [.. factories];

    public void Restore(FactoryOrder<T>[] saved)
    {
        for (var factory = 0; factory < factories.Length; factory++)
        {
            Set(factory, saved[factory]);
        }
    }

    public void Remove(ReadOnlySpan<int> jobs)
    {
        foreach (var job in jobs)
        {
            if (factoryOf[job] is not Nowhere and var factory)
            {
                List<int> kept = [];
                foreach (var other in factories[factory].Jobs)
                {
                    if (jobs.Contains(other))
                    {
                        factoryOf[other] = Nowhere;
                    }
                    else
                    {
                        kept.Add(other);
                    }
                }

                Set(factory, Timed([.. kept]));
            }
        }
    }

    /// <summary>Where the factory then finishes earliest, or where the least tardiness is added.</summary>
    public void InsertBest(int job)
    {
        var best = (Harm: long.MaxValue, Jobs: 0, Factory: 0, Position: 0, Cost: 0L);
        for (var factory = 0; factory < factories.Length; factory++)
        {
            var order = factories[factory];
            var (costWith, position) = BestInsertion(order, job);
            var harm = cost == OrderCost.Makespan ? costWith : costWith - order.Cost;
            if (harm < best.Harm || (harm == best.Harm && order.Jobs.Length < best.Jobs))
            {
                best = (harm, order.Jobs.Length, factory, position, costWith);
            }
        }

        var jobs = factories[best.Factory].Jobs;
        Set(best.Factory, new FactoryOrder<T>(Inserted(jobs, job, best.Position), best.Cost, shop.Blocks));
    }

    /// <summary>Appends jobs to the factories in turn, when there is no budget left to place them well.</summary>
    public void Deal(int[] jobs)
    {
        foreach (var hand in jobs.Index().GroupBy(each => each.Index % factories.Length, each => each.Item))
        {
            Set(hand.Key, Timed([.. factories[hand.Key].Jobs, .. hand]));
        }
    }

    /// <summary>
    /// Block by block, makes the best move of any of the block's jobs, until no job has a better place.
    /// </summary>
    public void LocalSearch(Phase phase, Rng random)
    {
        var block = random.Next(shop.Blocks);
        for (var blocksInVain = 0; blocksInVain < shop.Blocks && !phase.IsOver; )
        {
            blocksInVain = MakeBestMove(block) ? 0 : blocksInVain + 1;
            block = (block + 1) % shop.Blocks;
        }
    }

    private static int[] Inserted(int[] jobs, int job, int position) =>
        [.. jobs.AsSpan(0, position), job, .. jobs.AsSpan(position)];

    private static int[] Without(int[] jobs, int position) =>
        [.. jobs.AsSpan(0, position), .. jobs.AsSpan(position + 1)];

    private long Together(long one, long other) => cost == OrderCost.Makespan ? Math.Max(one, other) : one + other;

    private bool MakeBestMove(int block)
    {
        var best = (Gain: 0L, Job: 0, Factory: 0);
        var jobs = shop.JobsOf(block);
        for (var job = jobs.Start.Value; job < jobs.End.Value; job++)
        {
            for (var factory = 0; factory < factories.Length && factoryOf[job] != Nowhere; factory++)
            {
                var gain = GainOfMove(job, factory);
                if (gain > best.Gain)
                {
                    best = (gain, job, factory);
                }
            }
        }

        if (best.Gain > 0)
        {
            Move(best.Job, best.Factory);
        }

        return best.Gain > 0;
    }

    private long GainOfMove(int job, int factory)
    {
        var origin = factories[factoryOf[job]];
        var target = factories[factory];
        var costWith = InsertionsOf(target, job).CostOf(job);
        if (factory == factoryOf[job])
        {
            return costWith < origin.Cost ? origin.Cost - costWith : 0;
        }

        var costWithout = InsertionsOf(origin, job).CostWithout(job);
        return Together(origin.Cost, target.Cost) - Together(costWithout, costWith);
    }

    private void Move(int job, int factory)
    {
        var home = factoryOf[job];
        var origin = factories[home];
        var from = Array.IndexOf(origin.Jobs, job);
        var rest = Without(origin.Jobs, from);
        var insertions = InsertionsOf(factories[factory], job);
        var to = insertions.PositionOf(job);
        if (factory == home)
        {
            to -= to > from ? 1 : 0;
        }
        else
        {
            Set(home, new FactoryOrder<T>(rest, InsertionsOf(origin, job).CostWithout(job), shop.Blocks));
            rest = factories[factory].Jobs;
        }

        Set(factory, new FactoryOrder<T>(Inserted(rest, job, to), insertions.CostOf(job), shop.Blocks));
    }

    private Insertions<T> InsertionsOf(FactoryOrder<T> order, int job)
    {
        var block = LaneShop<T>.BlockOf(job);
        if (order.Insertions[block] is not { } insertions)
        {
            insertions = table.OfBlock(order.Jobs, block);
            order.Insertions[block] = insertions;
            budget.Pay(table.Steps * shop.JobsOf(block).GetOffsetAndLength(factoryOf.Length).Length);
        }

        return insertions;
    }

    private (long Cost, int Position) BestInsertion(FactoryOrder<T> order, int job)
    {
        var insertions = order.Insertions[LaneShop<T>.BlockOf(job)];
        if (insertions is null)
        {
            insertions = table.OfOne(order.Jobs, job);
            budget.Pay(table.Steps);
        }

        return (insertions.CostOf(job), insertions.PositionOf(job));
    }

    private FactoryOrder<T> Timed(int[] jobs)
    {
        var order = new FactoryOrder<T>(jobs, table.CostOf(jobs), shop.Blocks);
        budget.Pay(table.Steps);
        return order;
    }

    private void Set(int factory, FactoryOrder<T> order)
    {
        factories[factory] = order;
        foreach (var job in order.Jobs)
        {
            factoryOf[job] = factory;
        }
    }
}
