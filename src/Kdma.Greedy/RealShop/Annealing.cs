using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Simulated annealing over factory, order and timing. Every schedule that it visits keeps the limit.
/// </summary>
internal sealed class Annealing(PricedShop shop, WorkingPlan plan, ShopFront front, Rng random)
{
    // Chosen on generated shops. Temperatures are in units of a typical move's cost.
    private static readonly Cooling ForTrial = new(Hottest: 0.65, Coldest: 0.08);
    private static readonly Cooling ForBest = new(Hottest: 0.18, Coldest: 0.02);
    private static readonly Cooling ForQuenching = new(Hottest: 0.02, Coldest: 0.003);
    private const double ShareForQuenching = 0.1;

    // Few jobs have few orders, so their timing gets more of the moves: the least share, and more by the
    // square of this number over the jobs.
    private const double LeastShareOfTimingMoves = 0.25;
    private const double JobsForTimingAlone = 4.1;
    private const double MostShareOfTimingMoves = 0.92;

    // A small shop is soon searched around one start, so it has more trials, and a larger share of its budget for them.
    private const int ManyTrials = 20;
    private const double OperationsForOneTrial = 144;
    private const double ShareForUsualTrials = 0.3;
    private const double ShareForManyTrials = 0.8;

    // How often a search must time each operation, over the number of operations, to be worth a trial, and to repair
    // what full heat destroys. With less, it starts cooler.
    private const double EffortForTrial = 30;
    private const double EffortForFullHeat = 100;

    // In temperatures. Without a price, stints that change nothing pile up, and each is a place for a gap to open.
    // The more timing moves there are, the less is needed.
    private const double PriceOfStintWithoutTiming = 1.3;

    private const int MovesPerTemperature = 16;

    private readonly double shareOfTimingMoves = Math.Min(
        MostShareOfTimingMoves,
        LeastShareOfTimingMoves + (JobsForTimingAlone / shop.Instance.Jobs * JobsForTimingAlone / shop.Instance.Jobs)
    );
    private readonly OrderMoves orderMoves = new(plan, random);
    private readonly TimingMoves timingMoves = new(plan, random);
    private readonly TrialStarts starts = new(plan, front, random);

    public void LowerCarbon(ShopLimit limit, Phase phase)
    {
        if (!phase.IsOver && front.FirstBeyond(limit) is { } looser && plan.TryLoad(looser, limit))
        {
            front.Offer(plan);
        }

        if (!phase.IsOver && front.GreenestWithin(limit) is { } greenest)
        {
            Improve(greenest, new Goal(limit, ByTardiness: false), phase);
        }
    }

    /// <summary>For a deadline that the most punctual order misses.</summary>
    public void LowerTardiness(long deadline, Phase phase) =>
        Improve(front.First, new Goal(new ShopLimit(deadline) { ForbidsDelays = true }, ByTardiness: true), phase);

    private void Improve(ShopSchedule start, Goal goal, Phase phase)
    {
        var smallness = OperationsForOneTrial / shop.Ticks.Length;
        var mostTrials = Math.Max(TrialStarts.FromKnownOrders, smallness * smallness * smallness);
        var share = mostTrials > ManyTrials ? ShareForManyTrials : ShareForUsualTrials;
        var trials = (int)Math.Min(mostTrials, share * Effort(phase) / EffortForTrial);
        plan.Load(trials > 1 ? BestOfTrials(start, goal, phase.Split(share, trials)) : start);
        if (trials <= 1)
        {
            new CleanHours(plan, random).Improve(goal.Limit, phase);
            front.Offer(plan);
        }

        Anneal(goal, phase.Split(1 - ShareForQuenching, count: 1).Single(), ForBest);

        // The walk may have left the best that it met.
        if (!phase.IsOver && (goal.ByTardiness ? front.First : front.GreenestWithin(goal.Limit)) is { } best)
        {
            plan.Load(best);
            Anneal(goal, phase.Rest, ForQuenching);
        }
    }

    // Which clean hours a factory uses is settled early and seldom changes, so short runs try different ones.
    private ShopSchedule BestOfTrials(ShopSchedule start, Goal goal, IEnumerable<Phase> phases)
    {
        var best = start;
        var leastCost = double.MaxValue;
        foreach (var (index, phase) in phases.Index())
        {
            starts.Load(index, start, goal.Limit);
            front.Offer(plan);
            Anneal(goal, phase, ForTrial);
            if (goal.CostOf(plan.Totals) < leastCost)
            {
                leastCost = goal.CostOf(plan.Totals);
                best = plan.Snapshot(score: default);
            }
        }

        return best;
    }

    private double Effort(Phase phase) => phase.Operations / shop.Ticks.Length / shop.Ticks.Length;

    private void Anneal(Goal goal, Phase phase, Cooling cooling)
    {
        var scale = goal.ByTardiness ? shop.MeanTime : shop.CarbonScale;
        var heat = Math.Min(1, Math.Sqrt(Effort(phase) / EffortForFullHeat));
        cooling = cooling with { Hottest = Math.Max(cooling.Coldest, heat * cooling.Hottest) };
        while (!phase.IsOver)
        {
            var temperature = scale * cooling.At(phase.Progress);
            for (var move = 0; move < MovesPerTemperature && !phase.IsOver; move++)
            {
                TryMove(goal, temperature);
            }
        }
    }

    private void TryMove(Goal goal, double temperature)
    {
        var limit = goal.Limit;
        if (shop.MayDelay(limit) && random.Chance(shareOfTimingMoves))
        {
            timingMoves.Make(limit.Deadline);
        }
        else
        {
            orderMoves.Make();
        }

        if (plan.Try(limit) is not { } tried)
        {
            plan.Drop();
            return;
        }

        var addedCost = goal.CostOf(tried) - goal.CostOf(plan.Totals);
        var priceOfStint = PriceOfStintWithoutTiming - shareOfTimingMoves;
        var addedStints = tried.Stints - plan.Totals.Stints;
        if (Acceptance.Accepts(addedCost + (addedStints * priceOfStint * temperature), temperature, random))
        {
            plan.Keep(tried);
            front.Offer(plan);
        }
        else
        {
            plan.Drop();
        }
    }

    private readonly record struct Goal(ShopLimit Limit, bool ByTardiness)
    {
        public double CostOf(ShopTotals totals) => ByTardiness ? totals.Tardiness : totals.Carbon;
    }

    private readonly record struct Cooling(double Hottest, double Coldest)
    {
        // Close to geometric. Math.Pow is avoided, as its last bit may differ between platforms.
        public double At(double progress)
        {
            var ratio = Hottest / Coldest;
            var halvingsInAll = Math.ILogB(ratio) + Math.ScaleB(ratio, -Math.ILogB(ratio)) - 1;
            var halvings = progress * halvingsInAll;
            var whole = (int)halvings;
            return Math.ScaleB(Hottest * (1 - ((halvings - whole) / 2)), -whole);
        }
    }
}
