using System.Numerics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Iterated greedy (Ruiz and Stützle 2007) for the makespan of a fixed number of factories. One thread owns it.
/// </summary>
internal sealed class MakespanSearch<T, TFlow>(PreparedShop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // In mean processing times, at the run's start and at its end. These and the weight were tuned on generated
    // instances.
    private const double Hottest = 0.27;
    private const double Coldest = 0.055;

    // The other factories count too: time saved there is room for the critical one's jobs.
    private const double WeightOfMeanMakespan = 8;

    // Around the usual four. Varying it saves tuning it by size.
    private const int LeastDestroyed = 2;
    private const int MostDestroyed = 6;

    private readonly WorkingSchedule<T, TFlow> schedule = new(shop);

    /// <summary>
    /// NEH: the longest job first, each at its best position. If the share runs out, the rest are dealt.
    /// </summary>
    public SearchState Construct(int factories, Rng random, BudgetShare share)
    {
        schedule.TryStart(Sequences.Empty(factories), random, share);
        var placed = 0;
        while (placed < shop.Jobs && BestInsertion.TryInsert(schedule, shop.NehOrder[placed]))
        {
            placed++;
        }

        var sequences = Sequences.Deal(schedule.Sequences, shop.NehOrder.AsSpan(placed), shop.Work);
        return new SearchState(sequences, sequences, placed == shop.Jobs ? schedule.Makespan : SearchState.Untimed);
    }

    /// <summary>Iterates until the share is spent or the makespan reaches its lower bound.</summary>
    public SearchState Improve(SearchState state, Rng random, BudgetShare share)
    {
        if (!schedule.TryStart(state.Current, random, share))
        {
            return state;
        }

        var current = state.Current;
        long[] currentMakespans = [.. schedule.Makespans];
        var currentCost = double.PositiveInfinity;
        while (true)
        {
            LocalSearch.Descend(schedule);
            if (schedule.Makespan < state.BestMakespan)
            {
                state = state with { Best = [.. schedule.Sequences], BestMakespan = schedule.Makespan };
            }

            var cost = Cost();
            if (Acceptance.Accepts(cost - currentCost, Temperature(share.Progress), random))
            {
                current = [.. schedule.Sequences];
                schedule.Makespans.CopyTo(currentMakespans, 0);
                currentCost = cost;
            }
            else
            {
                schedule.Restore(current, currentMakespans);
            }

            var isOptimal = state.BestMakespan <= shop.MakespanBound;
            if (isOptimal || !TryReconstruct(Destroy(random)))
            {
                return state with { Current = current };
            }
        }
    }

    public void Dispose() => schedule.Dispose();

    private double Temperature(double progress) => (Hottest + (progress * (Coldest - Hottest))) * shop.MeanTime;

    private double Cost() => schedule.Makespan + (WeightOfMeanMakespan * schedule.Makespans.Sum() / schedule.Factories);

    /// <summary>Takes out a few random jobs, every other one from the critical factory.</summary>
    private int[] Destroy(Rng random)
    {
        var wanted = LeastDestroyed + random.Next(MostDestroyed - LeastDestroyed + 1);
        var removed = new int[Math.Min(shop.Jobs, wanted)];
        var critical = schedule.CriticalFactory();
        for (var count = 0; count < removed.Length; count++)
        {
            var factory = count % 2 == 0 ? critical : random.Next(schedule.Factories);
            while (schedule.Sequences[factory].Length == 0)
            {
                factory = (factory + 1) % schedule.Factories;
            }

            removed[count] = schedule.Remove(factory, random.Next(schedule.Sequences[factory].Length));
        }

        return removed;
    }

    /// <summary>Puts each job back at its best position. False if the share runs out first.</summary>
    private bool TryReconstruct(int[] removed)
    {
        foreach (var job in removed)
        {
            if (!BestInsertion.TryInsert(schedule, job))
            {
                return false;
            }
        }

        return true;
    }
}
