using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>
/// The search for shops with release times, setups, a grid or a tardiness objective. Iterated greedy finds the fastest
/// or the most punctual order. From there, annealing changes factory, order and timing together, for less carbon under
/// ever looser limits.
/// </summary>
internal sealed class RealShopSearch
{
    // Each is a share of what is left of the budget. They were chosen on generated shops.
    private const double ForOrderOfFront = 0.3;
    private const double ForOrderBeforeDeadline = 0.04;
    private const double ForFastestBesideTardiness = 0.1;
    private const double ForFewerFactories = 0.03;
    private const double ForSweepBeforeDeadline = 0.08;
    private const double ForGreenestOfTardiness = 0.25;

    private const int LimitsInSweep = 9;
    private const int MostNumbersOfFactories = 6;

    // Without a grid, delays close the last gaps soon after the fewest factories have finished.
    private const double SlowEndOverGreenest = 1.5;

    private readonly SearchRun run;
    private readonly Instance instance;
    private readonly PhaseBudget budget;
    private readonly ShopFront front;
    private readonly WorkingPlan plan;
    private readonly Annealing annealing;
    private readonly long? deadline;

    public RealShopSearch(SearchRun run, bool retiming)
    {
        this.run = run;
        instance = run.Instance;
        var shop = new PricedShop(run.Model, retiming && run.Options.Objective.WantsFront());
        deadline = run.Options.MaxMakespan is { } time ? shop.TicksUpTo(time) : null;
        front = new ShopFront(instance, run.IsByTardiness, deadline);
        budget = new PhaseBudget(run, front.MostPoints);
        plan = new WorkingPlan(shop, budget);
        annealing = new Annealing(shop, plan, front, run.Random);
    }

    private bool WantsFront => run.Options.Objective.WantsFront();

    private int[] AllFactories => plan.Shop.FactoriesByCleanness;

    public IEnumerable<Solution> Search()
    {
        do
        {
            FindOrder(ShareForOrder());
            if (WantsFront)
            {
                OpenFewerFactories();
                LowerCarbon();
            }
        } while (budget.StartsOver());

        return [.. front.Until(SlowEnd()).Select(schedule => run.Rescored(schedule.ToSchedule(plan.Shop)))];
    }

    private double ShareForOrder()
    {
        var isOnlyGoal = !WantsFront && !(run.IsByTardiness && deadline is not null);
        if (isOnlyGoal)
        {
            return 1;
        }

        return deadline is null || run.IsByTardiness ? ForOrderOfFront : ForOrderBeforeDeadline;
    }

    private void FindOrder(double share)
    {
        if (!run.IsByTardiness)
        {
            FindFastest(share);
            return;
        }

        var punctual = OrderSearch.For(instance, OrderCost.Tardiness, AllFactories.Length, budget, run.Random);
        Offer(punctual.Improve(budget.Next(share), goal: 0));
        var isTooSlow = front.Fastest.Makespan > deadline;
        if (isTooSlow || (WantsFront && instance.Grid is not null))
        {
            FindFastest(ForFastestBesideTardiness);
        }

        if (isTooSlow && front.HasMembers)
        {
            annealing.LowerTardiness(deadline!.Value, budget.Next(WantsFront ? ForOrderOfFront : 1));
        }
        else if (!WantsFront)
        {
            Offer(punctual.Improve(budget.Next(1), goal: 0));
        }
    }

    private void FindFastest(double share)
    {
        var bound = LowerBounds.Makespan(instance);
        var search = OrderSearch.For(instance, OrderCost.Makespan, AllFactories.Length, budget, run.Random);
        Offer(search.Improve(budget.Next(share), goal: bound));

        // Nothing else matters until the deadline is met.
        if (front.Fastest.Makespan > deadline && deadline >= bound)
        {
            Offer(search.Improve(budget.Next(1), goal: deadline.Value));
        }
    }

    // An empty factory emits nothing, but moving one job at a time seldom empties one.
    private void OpenFewerFactories()
    {
        var latest = SlowEndByRule() ?? long.MaxValue;
        var inReach = Enumerable
            .Range(1, AllFactories.Length - 1)
            .Where(open => LowerBounds.Makespan(instance, open) <= latest)
            .ToArray();
        var chosen = inReach.Chunk((inReach.Length / MostNumbersOfFactories) + 1).Select(near => near[0]).ToArray();
        var cost = run.IsByTardiness ? OrderCost.Tardiness : OrderCost.Makespan;
        foreach (var open in chosen.TakeWhile(_ => !budget.IsSpent))
        {
            var search = OrderSearch.For(instance, cost, open, budget, run.Random);
            Offer(search.Improve(budget.Next(ForFewerFactories / chosen.Length), goal: 0));
        }
    }

    private void LowerCarbon()
    {
        if (!front.HasMembers || front.Fastest.Makespan > deadline)
        {
            return;
        }

        var slowEnd = SlowEnd();
        if (run.IsByTardiness)
        {
            annealing.LowerCarbon(new ShopLimit(slowEnd), budget.Next(ForGreenestOfTardiness));
            Sweep(front.First.Tardiness, front.Greenest.Tardiness, most => new ShopLimit(slowEnd, most), share: 1);
        }
        else if (deadline is null)
        {
            Sweep(front.Fastest.Makespan, slowEnd, time => new ShopLimit(time), share: 1);
        }
        else
        {
            Sweep(front.Fastest.Makespan, slowEnd, time => new ShopLimit(time), ForSweepBeforeDeadline);
            annealing.LowerCarbon(new ShopLimit(slowEnd), budget.Next(1));
        }
    }

    // The limits lie closer together at the tight end, where a little slack saves the most. Half of them are
    // taken on the way back, where what a looser one found can be made to fit.
    private void Sweep(long tightest, long loosest, Func<long, ShopLimit> limitAt, double share)
    {
        long Spaced(int step) => tightest + (long)((loosest - tightest) * Square((double)step / (LimitsInSweep - 1)));

        var steps = Enumerable.Range(0, LimitsInSweep);
        long[] limits =
        [
            .. steps.Where(int.IsEvenInteger).Concat(steps.Where(int.IsOddInteger).Reverse()).Select(Spaced).Distinct(),
        ];
        foreach (var (limit, phase) in limits.Zip(budget.Next(share).Split(share: 1, limits.Length)))
        {
            annealing.LowerCarbon(limitAt(limit), phase);
        }
    }

    private static double Square(double value) => value * value;

    private long? SlowEndByRule()
    {
        if (deadline is not null || instance.Grid is null)
        {
            return deadline;
        }

        return Math.Max(EmissionGrid.SlowEndOverFastest * front.Fastest.Makespan, front.First.Makespan);
    }

    private long SlowEnd()
    {
        if (SlowEndByRule() is { } byRule)
        {
            return byRule;
        }

        var longest = Math.Max(front.First.Makespan, front.Greenest.Makespan);
        var withRoom = (long)(SlowEndOverGreenest * longest) + plan.Shop.LongestSwitch;
        return Math.Max(longest, Math.Min(withRoom, plan.Shop.LatestEnd));
    }

    /// <param name="sequences">They go to the cleanest factories, the one with most jobs first.</param>
    private void Offer(int[][] sequences)
    {
        plan.Load(AllFactories.Zip(sequences.OrderByDescending(jobs => jobs.Length)));
        front.Offer(plan);
    }
}
