using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Where the annealing's trials begin. The first is the best schedule so far. The next few take its order or the
/// fastest's, in other clean hours. Any further ones take random orders.
/// </summary>
internal sealed class TrialStarts(WorkingPlan plan, ShopFront front, Rng random)
{
    public const int FromKnownOrders = 5;

    private const int MostDrawsOfOrder = 40;

    private readonly CleanHours cleanHours = new(plan, random);
    private readonly TimingMoves timingMoves = new(plan, random);

    /// <summary>Loads the start of a trial, counted from 0. It keeps the limit, as the best does.</summary>
    public void Load(int trial, ShopSchedule best, ShopLimit limit)
    {
        var isRandom = trial >= FromKnownOrders;
        var isOdd = int.IsOddInteger(trial);
        var hasOtherOrder = isRandom ? TryRandomOrder(limit) : isOdd && plan.TryLoad(front.Fastest, limit);
        if (!hasOtherOrder)
        {
            plan.Load(best);
        }

        if (isRandom && isOdd && plan.Shop.MayDelay(limit))
        {
            TimeAtRandom(limit);
        }
        else if (trial > 0)
        {
            cleanHours.Scatter(limit);
        }
    }

    // Under a tight limit, no single move may lead from one order that keeps it to another.
    private bool TryRandomOrder(ShopLimit limit)
    {
        int[] jobs = [.. Enumerable.Range(0, plan.Shop.Instance.Jobs)];
        for (var draw = 0; draw < MostDrawsOfOrder; draw++)
        {
            random.Shuffle<int>(jobs);
            plan.Load(jobs.GroupBy(_ => random.Next(plan.Factories), (factory, own) => (factory, own.ToArray())));
            if (plan.Totals.Makespan <= limit.Deadline && plan.Totals.Tardiness <= limit.Tardiness)
            {
                return true;
            }
        }

        return false;
    }

    // As many moves as there are operations, better or not.
    private void TimeAtRandom(ShopLimit limit)
    {
        for (var move = 0; move < plan.Shop.Ticks.Length; move++)
        {
            timingMoves.Make(limit.Deadline);
            if (plan.Try(limit) is { } tried)
            {
                plan.Keep(tried);
            }
            else
            {
                plan.Drop();
            }
        }
    }
}
