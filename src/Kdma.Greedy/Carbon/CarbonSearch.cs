using System.Numerics;
using System.Runtime.Intrinsics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Iterated greedy for the least carbon under a deadline, with every candidate retimed. Given the deadline the
/// factories are independent, so an iteration touches two at most. Being late is priced, not forbidden: a late
/// schedule may belong on the front.
/// </summary>
internal sealed class CarbonSearch<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // In the carbon of a typical gap. This and the chance were tuned on generated instances.
    private const double Temperature = 0.3;
    private const double OneFactoryChance = 0.3;

    // An iteration destroys one job for each of its factories, and up to this many more: each is costly to put back.
    private const int MostExtraDestroyed = 2;

    // No one price of lateness suits every deadline, so each search draws 3, 6, 12, 24 or 48 units.
    private const int LeastLatenessUnits = 3;
    private const int LatenessPrices = 5;

    // Just enough to prefer the earlier of two sequences that are otherwise alike.
    private const double MakespanUnitDivisor = 10;

    private readonly PreparedShop shop;
    private readonly Timetabler<T> timetabler;
    private readonly Rng random;
    private readonly BudgetShare share;
    private readonly ParetoArchive found;
    private TimedSequence[] factories = [];

    private CarbonSearch(PreparedShop shop, TaskContext<T> task)
    {
        this.shop = shop;
        timetabler = task.Workspace.Timetabler;
        random = task.Random;
        share = task.Share;
        found = task.Found;
    }

    /// <summary>Searches until the task's share is spent, and returns the best sequences for the deadline.</summary>
    public static int[][] Improve(CarbonTarget target, PreparedShop shop, TaskContext<T> task)
    {
        var search = new CarbonSearch<T>(shop, task);
        var deadline = Math.Clamp(target.Deadline, 0, shop.Horizon);
        return search.TryStart(target.Start, deadline) ? search.Iterate(target.Start) : target.Start;
    }

    private int[][] Iterate(int[][] start)
    {
        // Costs are counted from the start's.
        var best = start;
        double cost = 0;
        double leastCost = 0;
        Span<RemovedJob> room = stackalloc RemovedJob[2 + MostExtraDestroyed];
        while (!share.Stopped)
        {
            var pair = ChooseFactories();
            var firstBefore = factories[pair.First];
            var secondBefore = factories[pair.Second];
            var costBefore = CostOf(pair);

            var removed = Destroy(pair, room);
            if (!TryReconstruct(pair, removed))
            {
                break;
            }

            found.Offer(factories);
            var change = CostOf(pair) - costBefore;
            if (!Acceptance.Accepts(change, Temperature * shop.GapCarbon, random))
            {
                factories[pair.First] = firstBefore;
                factories[pair.Second] = secondBefore;
                continue;
            }

            cost += change;
            if (cost < leastCost)
            {
                leastCost = cost;
                best = TimedSchedule.SequencesOf(factories);
            }
        }

        return best;
    }

    // A factory may stretch to the deadline, which closes more gaps, or finish as early as it can, which keeps the
    // other machines waiting less. The search keeps to whichever suits its start.
    private bool TryStart(int[][] sequences, long deadline)
    {
        const int TightLane = 0;
        const int StretchedLane = 1;
        const int Lanes = 2;
        if (!share.TryPay(Lanes * shop.Operations))
        {
            return false;
        }

        timetabler.Penalties = DrawPenalties(deadline);
        timetabler.Deadlines[TightLane] = T.Zero;
        timetabler.Deadlines[StretchedLane] = T.CreateTruncating(deadline);
        var tight = new TimedSequence[sequences.Length];
        var stretched = new TimedSequence[sequences.Length];
        for (var factory = 0; factory < sequences.Length; factory++)
        {
            timetabler.Time(sequences[factory], Lanes);
            tight[factory] = new TimedSequence(sequences[factory], timetabler[TightLane]);
            stretched[factory] = new TimedSequence(sequences[factory], timetabler[StretchedLane]);
        }

        var tightCarbon = TimedSchedule.ScoreOf(tight).AvoidableCarbon;
        var stretchedCarbon = TimedSchedule.ScoreOf(stretched).AvoidableCarbon;
        var stretches = shop.Retiming && stretchedCarbon <= tightCarbon + shop.GapCarbon;
        factories = stretches ? stretched : tight;
        Array.Fill(timetabler.Deadlines, T.CreateTruncating(stretches ? deadline : 0));
        return true;
    }

    // Carbon moves in steps of a whole switch. The penalties slope those steps toward sequences with time to spare.
    private Penalties DrawPenalties(long deadline)
    {
        var unit = shop.GapCarbon / shop.MeanTime;
        var latenessUnits = LeastLatenessUnits << random.Next(LatenessPrices);
        return new Penalties(deadline, unit * latenessUnits, unit / MakespanUnitDivisor, PerTickFromNoIdle: unit);
    }

    private FactoryPair ChooseFactories()
    {
        var (first, second) = random.NextTwo(factories.Length);
        return new FactoryPair(first, random.Chance(OneFactoryChance) ? first : second);
    }

    private double CostOf(FactoryPair pair) =>
        factories[pair.First].Timing.Cost + (pair.IsOne ? 0 : factories[pair.Second].Timing.Cost);

    /// <summary>Takes random jobs from the two factories in turn. Their timings are stale afterwards.</summary>
    private Span<RemovedJob> Destroy(FactoryPair pair, Span<RemovedJob> room)
    {
        var available = factories[pair.First].Jobs.Length + (pair.IsOne ? 0 : factories[pair.Second].Jobs.Length);
        var wanted = (pair.IsOne ? 1 : 2) + random.Next(MostExtraDestroyed + 1);
        var removed = room[..Math.Min(available, wanted)];
        for (var count = 0; count < removed.Length; count++)
        {
            var isFirstsTurn = count % 2 == 0 && factories[pair.First].Jobs.Length > 0;
            var fromFirst = isFirstsTurn || factories[pair.Second].Jobs.Length == 0;
            ref var factory = ref factories[fromFirst ? pair.First : pair.Second];
            var position = random.Next(factory.Jobs.Length);
            removed[count] = new RemovedJob(factory.Jobs[position], position);
            factory = factory with { Jobs = factory.Jobs.Without(position) };
        }

        return removed;
    }

    /// <summary>Puts each job back where it adds the least cost. False if the share runs out.</summary>
    private bool TryReconstruct(FactoryPair pair, Span<RemovedJob> removed)
    {
        // To choose between two factories, their costs without the jobs must be known.
        if (!pair.IsOne && !(TryRetime(pair.First) && TryRetime(pair.Second)))
        {
            return false;
        }

        foreach (var job in removed)
        {
            var best = CheapestInsertion(pair.First, job);
            if (!pair.IsOne)
            {
                var rival = CheapestInsertion(pair.Second, job);
                best = AddedCost(rival) < AddedCost(best) ? rival : best;
            }

            var jobs = factories[best.Factory].Jobs.With(job.Job, best.Position);
            factories[best.Factory] = new TimedSequence(jobs, best.Timing);
        }

        // Even an iteration on empty factories costs something, so that the search ends.
        return share.TryPay(1);
    }

    private double AddedCost(in Insertion insertion) =>
        insertion.Timing.Cost - factories[insertion.Factory].Timing.Cost;

    private bool TryRetime(int factory)
    {
        var jobs = factories[factory].Jobs;
        if (!share.TryPay((long)jobs.Length * shop.Machines))
        {
            return false;
        }

        timetabler.Time(jobs, lanes: 1);
        factories[factory] = new TimedSequence(jobs, timetabler[0]);
        return true;
    }

    /// <summary>
    /// Tries every position or, in a long sequence, a random run of them and the job's old one. If that cannot be paid
    /// for, the result is a placeholder, and the iteration is given up.
    /// </summary>
    private Insertion CheapestInsertion(int factory, RemovedJob removed)
    {
        var jobs = factories[factory].Jobs;
        var positions = jobs.Length + 1;
        var lanes = Math.Min(positions, Vector512<T>.Count);
        if (!share.TryPay((long)lanes * positions * shop.Machines))
        {
            return new Insertion(factory, Position: 0, Timing: default);
        }

        var position = random.Next(positions);
        for (var lane = 0; lane < lanes; lane++)
        {
            timetabler.Positions[lane] = T.CreateTruncating(position);
            position = position + 1 == positions ? 0 : position + 1;
        }

        if (lanes < positions)
        {
            timetabler.Positions[lanes - 1] = T.CreateTruncating(Math.Min(removed.Position, jobs.Length));
        }

        timetabler.TimeInsertions(jobs, removed.Job, lanes);
        var cheapest = timetabler.CheapestLane;
        return new Insertion(factory, int.CreateTruncating(timetabler.Positions[cheapest]), timetabler[cheapest]);
    }

    /// <summary>The factories of one iteration, which may be the same.</summary>
    private readonly record struct FactoryPair(int First, int Second)
    {
        public bool IsOne => First == Second;
    }

    private readonly record struct RemovedJob(int Job, int Position);

    private readonly record struct Insertion(int Factory, int Position, Timing Timing);
}
