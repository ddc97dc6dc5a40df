using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>A job's factory, and its row there.</summary>
internal readonly record struct JobPlace(int Factory, int Row);

/// <summary>
/// The schedule that the annealing works on. A move edits copies of one or two factories, to keep or drop.
/// </summary>
internal sealed class WorkingPlan(PricedShop shop, PhaseBudget budget)
{
    private readonly FactoryPlan[] factories =
    [
        .. Enumerable.Range(0, shop.Instance.Factories).Select(factory => new FactoryPlan(shop, factory)),
    ];

    private readonly FactoryPlan[] trials = [new(shop, 0), new(shop, 0)];
    private readonly StintTimer[] timers = [new(shop), new(shop)];
    private int edited;

    public PricedShop Shop => shop;

    public int Factories => factories.Length;

    public ShopTotals Totals { get; private set; }

    public FactoryPlan this[int factory] => factories[factory];

    /// <summary>Starts everything as early as possible. Factories that are not named stay empty.</summary>
    public void Load(IEnumerable<(int Factory, int[] Jobs)> sequences)
    {
        var byFactory = sequences.ToDictionary();
        Load(plan => plan.Load(byFactory.GetValueOrDefault(plan.Factory, [])));
    }

    public void Load(ShopSchedule schedule) => Load(plan => plan.Load(schedule.Factories[plan.Factory]));

    /// <summary>Loads a schedule, and lets its waits give way to a limit.</summary>
    /// <returns>False if it cannot keep the limit. The plan must then be loaded again.</returns>
    public bool TryLoad(ShopSchedule schedule, ShopLimit limit)
    {
        Load(schedule);
        Totals = default;
        foreach (var factory in factories)
        {
            if (!TrySettle(factory, limit))
            {
                return false;
            }

            Totals = Totals.And(factory.Totals);
        }

        return Totals.Tardiness <= limit.Tardiness;
    }

    public ShopSchedule Snapshot(Score score) => new(Times(), Totals.Makespan, Totals.Tardiness, score);

    private FactoryTimes[] Times() => Array.ConvertAll(factories, factory => factory.Times);

    /// <summary>Where the job with this place among all jobs is, counted through the factories.</summary>
    public JobPlace PlaceOf(int index)
    {
        var factory = 0;
        while (index >= factories[factory].Count)
        {
            index -= factories[factory].Count;
            factory++;
        }

        return new JobPlace(factory, index);
    }

    public JobPlace Find(int job)
    {
        var factory = 0;
        while (factories[factory].RowOf(job) < 0)
        {
            factory++;
        }

        return new JobPlace(factory, factories[factory].RowOf(job));
    }

    /// <summary>The copy of a factory that this move changes.</summary>
    public FactoryPlan Edit(int factory)
    {
        if (edited == 0 || trials[0].Factory != factory)
        {
            trials[edited].CopyFrom(factories[factory]);
            return trials[edited++];
        }

        return trials[0];
    }

    /// <summary>The totals with the move; null if it breaks the limit.</summary>
    public ShopTotals? Try(ShopLimit limit)
    {
        // Under a tight limit most moves do not fit, so neither factory is priced until both do.
        for (var index = 0; index < edited; index++)
        {
            if (!Fits(trials[index], timers[index], limit))
            {
                return null;
            }
        }

        for (var index = 0; index < edited; index++)
        {
            trials[index].Settle(timers[index], limit);
        }

        ShopTotals totals = default;
        for (var factory = 0; factory < factories.Length; factory++)
        {
            totals = totals.And(WithMove(factory).Totals);
        }

        return totals.Tardiness <= limit.Tardiness ? totals : null;
    }

    /// <param name="totals">What <see cref="Try"/> gave.</param>
    public void Keep(ShopTotals totals)
    {
        for (var index = 0; index < edited; index++)
        {
            var factory = trials[index].Factory;
            (factories[factory], trials[index]) = (trials[index], factories[factory]);
        }

        Totals = totals;
        edited = 0;
    }

    public void Drop() => edited = 0;

    private FactoryPlan WithMove(int factory)
    {
        if (trials[0].Factory == factory)
        {
            return trials[0];
        }

        return edited > 1 && trials[1].Factory == factory ? trials[1] : factories[factory];
    }

    private void Load(Action<FactoryPlan> load)
    {
        Totals = default;
        foreach (var factory in factories)
        {
            load(factory);
            TrySettle(factory, new ShopLimit(ShopLimit.None));
            Totals = Totals.And(factory.Totals);
        }
    }

    private bool TrySettle(FactoryPlan plan, ShopLimit limit)
    {
        var fits = Fits(plan, timers[0], limit);
        if (fits)
        {
            plan.Settle(timers[0], limit);
        }

        return fits;
    }

    private bool Fits(FactoryPlan plan, StintTimer timer, ShopLimit limit)
    {
        budget.Pay((long)plan.Count * shop.Machines);
        return plan.Fits(timer, limit);
    }
}
