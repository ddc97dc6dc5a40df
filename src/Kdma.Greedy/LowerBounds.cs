using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Values that no schedule can beat, however it is timed. Each holds alone: no schedule need reach either.
/// </summary>
public static class LowerBounds
{
    /// <summary>A bound on the makespan, in ticks.</summary>
    public static long Makespan(Instance instance) => Makespan(instance, Math.Min(instance.Factories, instance.Jobs));

    /// <summary>
    /// A bound on the avoidable carbon, in kg. <see cref="Instance.TotalCarbon"/> turns it into one on the total.
    /// </summary>
    public static double AvoidableCarbon(Instance instance, CarbonRules? rules = null)
    {
        var model = new CarbonModel(instance, rules ?? new CarbonRules());
        if (model.Rules.IdleWindow == IdleWindow.Machine)
        {
            // Given time, every machine can work without a break.
            return 0;
        }

        // Some job is first in a factory and some job is last, and the other machines wait for them.
        var jobs = Enumerable.Range(0, instance.Jobs);
        var opening = jobs.Select(job => Heads(instance, job)).MinBy(waits => Price(model, waits))!;
        var closing = jobs.Select(job => Tails(instance, job)).MinBy(waits => Price(model, waits))!;

        // The factories' windows add up to at least one factory's bound, and a machine waits whenever it does not work.
        var window = Makespan(instance, factories: 1);
        long SpareTime(int machine) => window - jobs.Sum(job => instance.Ticks(job, machine));
        long[] spare = [.. Enumerable.Range(0, instance.Machines).Select(SpareTime)];

        return Math.Max(Price(model, opening, closing), Price(model, spare));
    }

    // Taillard's bound for several factories. Opening one more never hurts, so all are used; each machine's copies
    // then share its load, the heads of as many first jobs, and the tails of as many last jobs.
    internal static long Makespan(Instance instance, int factories)
    {
        var heads = new long[instance.Jobs];
        var tails = new long[instance.Jobs];
        for (var job = 0; job < instance.Jobs; job++)
        {
            foreach (var ticks in instance.AllTicks.Slice(job * instance.Machines, instance.Machines))
            {
                tails[job] += ticks;
            }
        }

        // A job cannot begin before its release. Setups only add time, and are left out.
        for (var job = 0; job < instance.Jobs; job++)
        {
            heads[job] = instance.ReleaseTicks(job);
        }

        var longestJob = heads.Zip(tails, (release, work) => release + work).Max();
        var bound = longestJob;
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var total = SumOfSmallest(heads, factories);
            for (var job = 0; job < instance.Jobs; job++)
            {
                var ticks = instance.Ticks(job, machine);
                total += ticks;
                heads[job] += ticks;
                tails[job] -= ticks;
            }

            total += SumOfSmallest(tails, factories);
            var shareRoundedUp = (total + factories - 1) / factories;
            bound = Math.Max(bound, shareRoundedUp);
        }

        return bound;
    }

    private static long SumOfSmallest(long[] values, int count)
    {
        long[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[..count].Sum();
    }

    /// <summary>Per machine, the job's work on the machines before it.</summary>
    private static long[] Heads(Instance instance, int job)
    {
        var heads = new long[instance.Machines];
        for (var machine = 1; machine < instance.Machines; machine++)
        {
            heads[machine] = heads[machine - 1] + instance.Ticks(job, machine - 1);
        }

        return heads;
    }

    /// <summary>Per machine, the job's work on the machines after it.</summary>
    private static long[] Tails(Instance instance, int job)
    {
        var tails = new long[instance.Machines];
        for (var machine = instance.Machines - 2; machine >= 0; machine--)
        {
            tails[machine] = tails[machine + 1] + instance.Ticks(job, machine + 1);
        }

        return tails;
    }

    // The least that waits of at least these lengths emit: one may be drawn out until the machine can be switched off.
    private static double Price(CarbonModel model, params ReadOnlySpan<long[]> waits)
    {
        var idleTicks = new long[model.Instance.Machines];
        var switches = new long[model.Instance.Machines];
        foreach (var lengths in waits)
        {
            foreach (var group in model.MachineGroups)
            {
                foreach (var machine in group.Machines)
                {
                    var canSwitch = model.LongestIdleGap[machine] != CarbonModel.Never;
                    if (canSwitch && lengths[machine] * group.PerIdleTick > group.PerSwitch)
                    {
                        switches[machine]++;
                    }
                    else
                    {
                        idleTicks[machine] += lengths[machine];
                    }
                }
            }
        }

        return model.Price(idleTicks, switches);
    }
}
