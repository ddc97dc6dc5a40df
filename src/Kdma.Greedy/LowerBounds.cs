using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Values that no schedule can beat, however it is timed. Each holds alone: no schedule need reach either.</summary>
public static class LowerBounds
{
    /// <summary>A bound on the makespan, in ticks.</summary>
    public static long Makespan(Instance instance) => Makespan(instance, Math.Min(instance.Factories, instance.Jobs));

    /// <summary>A bound on the avoidable carbon, in kg. <see cref="Instance.TotalCarbon"/> turns it into one on the total.</summary>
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
        var opening = jobs.Select(job => Waits(instance, job, before: true)).MinBy(waits => Price(model, waits))!;
        var closing = jobs.Select(job => Waits(instance, job, before: false)).MinBy(waits => Price(model, waits))!;

        // The factories' windows add up to at least one factory's bound, and a machine waits whenever it does not work.
        var window = Makespan(instance, 1);
        long[] spare = [.. Enumerable.Range(0, instance.Machines).Select(machine => window - jobs.Sum(job => instance.Ticks(job, machine)))];
        return Math.Max(Price(model, opening, closing), Price(model, spare));
    }

    // Taillard's bound for several factories. Opening one more never hurts, so all are used; each machine's copies then
    // share its load, the waits for as many first jobs, and the rest of as many last jobs.
    private static long Makespan(Instance instance, int factories)
    {
        long[] before = new long[instance.Jobs], after = new long[instance.Jobs], sorted = new long[instance.Jobs];
        for (var job = 0; job < instance.Jobs; job++)
        {
            foreach (var ticks in instance.AllTicks.Slice(job * instance.Machines, instance.Machines))
            {
                after[job] += ticks;
            }
        }

        long Shortest(long[] waits)
        {
            waits.CopyTo(sorted, 0);
            Array.Sort(sorted);
            return sorted[..factories].Sum();
        }

        var bound = after.Max();
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var total = Shortest(before);
            for (var job = 0; job < instance.Jobs; job++)
            {
                var ticks = instance.Ticks(job, machine);
                (total, before[job], after[job]) = (total + ticks, before[job] + ticks, after[job] - ticks);
            }

            bound = Math.Max(bound, (total + Shortest(after) + factories - 1) / factories);
        }

        return bound;
    }

    // Per machine, the job's work on the machines before it, or after it.
    private static long[] Waits(Instance instance, int job, bool before)
    {
        var waits = new long[instance.Machines];
        for (var step = 1; step < waits.Length; step++)
        {
            var (machine, neighbour) = before ? (step, step - 1) : (waits.Length - 1 - step, waits.Length - step);
            waits[machine] = waits[neighbour] + instance.Ticks(job, neighbour);
        }

        return waits;
    }

    // The least that waits of at least these lengths emit: one may be drawn out until the machine can be switched off.
    private static double Price(CarbonModel model, params ReadOnlySpan<long[]> waits)
    {
        long[] idleTicks = new long[model.Instance.Machines], switches = new long[model.Instance.Machines];
        foreach (var lengths in waits)
        {
            foreach (var tariff in model.Tariffs)
            {
                foreach (var machine in tariff.Machines)
                {
                    var off = model.LongestIdleGap[machine] != CarbonModel.Never && lengths[machine] * tariff.PerIdleTick > tariff.PerSwitch;
                    idleTicks[machine] += off ? 0 : lengths[machine];
                    switches[machine] += off ? 1 : 0;
                }
            }
        }

        return model.Price(idleTicks, switches);
    }
}
