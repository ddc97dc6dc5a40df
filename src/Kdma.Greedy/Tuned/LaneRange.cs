using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>The range that lanes must hold.</summary>
internal static class LaneRange
{
    /// <summary>
    /// No order's finish is later. A critical path meets each job and each setup once, and steps down to each machine
    /// once. A lane whose result is not used may hold one job twice.
    /// </summary>
    public static long Horizon(Instance instance)
    {
        var rows = instance.AllTicks.ToArray().Chunk(instance.Machines).ToArray();
        var alongJobs = rows.Sum(row => row.Max()) + instance.AllTicks.ToArray().Max();
        var downMachines = Enumerable.Range(0, instance.Machines).Sum(machine => rows.Max(row => row[machine]));
        var latestRelease = Enumerable.Range(0, instance.Jobs).Max(instance.ReleaseTicks);
        return latestRelease + alongJobs + downMachines + (instance.Jobs * (instance.Setups?.Longest ?? 0));
    }

    /// <summary>The largest cost, bound or position. A lane's largest value is kept for none.</summary>
    public static long LargestValue(Instance instance, OrderCost cost)
    {
        var horizon = Math.Max(Horizon(instance), instance.Jobs) + 1;
        if (cost == OrderCost.Makespan)
        {
            return horizon;
        }

        var earliestDue = Enumerable.Range(0, instance.Jobs).Min(job => instance.DueTicks(job) ?? 0);
        return (long)Int128.Min((instance.Jobs + (Int128)1) * (horizon - Math.Min(0, earliestDue)), long.MaxValue);
    }
}
