using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// First timings for the annealing: every machine pauses while its grid is dirtier than a threshold. Single moves
/// seldom find their way across the dirty hours to the next clean ones.
/// </summary>
internal sealed class CleanHours(WorkingPlan plan, Rng random)
{
    // How much time lies below the threshold, over the time that the factory needs without pauses.
    private const double LeastRoom = 0.4;
    private const double MostRoom = 1.2;
    private const int RoomsTried = 5;

    private const int Samples = 128;

    // The grid is looked at about twice per operation, however fine its steps, and at most so often in all.
    private const double LooksPerOperation = 2;
    private const long MostLooks = 1 << 12;

    private readonly PricedShop shop = plan.Shop;

    /// <summary>Gives each factory a random threshold, better or not.</summary>
    public void Scatter(ShopLimit limit)
    {
        for (var factory = 0; factory < plan.Factories && Applies(limit); factory++)
        {
            Try(factory, random.NextDouble(), limit, mostCarbon: double.MaxValue);
        }
    }

    /// <summary>Gives each factory the greenest of a few thresholds, if one is better than its timing.</summary>
    public void Improve(ShopLimit limit, Phase phase)
    {
        for (var factory = 0; factory < plan.Factories && Applies(limit); factory++)
        {
            for (var step = 0; step < RoomsTried && !phase.IsOver; step++)
            {
                Try(factory, (double)step / (RoomsTried - 1), limit, plan.Totals.Carbon);
            }
        }
    }

    private bool Applies(ShopLimit limit) => shop.Instance.Grid is not null && shop.MayDelay(limit);

    /// <param name="factory">The factory.</param>
    /// <param name="tolerance">From 0 for the lowest threshold to 1 for the highest.</param>
    /// <param name="limit">Pauses give way to it.</param>
    /// <param name="mostCarbon">The timing is kept if the plan then emits less.</param>
    private void Try(int factory, double tolerance, ShopLimit limit, double mostCarbon)
    {
        if (plan[factory].Count == 0)
        {
            return;
        }

        var trial = plan.Edit(factory);
        trial.Load(plan[factory].Times.Jobs);
        var needed = trial.End(trial.Count - 1, shop.Machines - 1);
        var room = needed * (LeastRoom + (tolerance * (MostRoom - LeastRoom)));
        Pause(trial, Threshold(factory, room, limit.Deadline), limit.Deadline);
        if (plan.Try(limit) is { } tried && tried.Carbon < mostCarbon)
        {
            plan.Keep(tried);
        }
        else
        {
            plan.Drop();
        }
    }

    private double Threshold(int factory, double room, long deadline)
    {
        var times = Enumerable.Range(0, Samples).Select(sample => (long)((double)deadline * sample / Samples));
        double[] rates = [.. times.Select(shop.Curves[factory].At).Order()];
        return rates[(int)Math.Min(Samples - 1, Samples * room / Math.Max(1, deadline))];
    }

    private void Pause(FactoryPlan factory, double threshold, long deadline)
    {
        var curve = shop.Curves[factory.Factory];
        var leastStride = Math.Max((long)(shop.MeanTime / LooksPerOperation), deadline / MostLooks);
        var stride = curve.Step * Math.Max(1, leastStride / curve.Step);
        long FirstCleanStart(int row, int machine)
        {
            var start = Math.Max(factory.JobReady(row, machine), factory.MachineReady(row, machine));
            while (start < deadline && curve.At(start + (factory.Length(row, machine) / 2)) > threshold)
            {
                start += stride - (start % stride);
            }

            return start;
        }

        factory.PlaceAll(FirstCleanStart);
    }
}
