namespace Kdma.Scheduling;

/// <summary>
/// An instance's carbon rules in whole ticks. Every evaluator adds up idle ticks and switches as integers and prices
/// the totals here, so equal totals give equal bits.
/// </summary>
internal sealed class CarbonModel
{
    /// <summary>The longest idle gap of a machine that is never switched off.</summary>
    public const long Never = long.MaxValue;

    public CarbonModel(Instance instance, CarbonRules rules)
    {
        Instance = instance;
        Rules = rules;
        var energy = instance.Energy;
        var machines = Enumerable.Range(0, instance.Machines);
        LongestIdleGap = [.. machines.Select(LongestIdleGapOf)];
        MachineGroups =
        [
            .. machines
                .GroupBy(machine => (Idle: energy.IdlePower[machine], Switch: energy.SwitchEmission[machine]))
                .Select(alike => new MachineGroup(
                    [.. alike],
                    Portable.ToDouble(alike.Key.Idle * energy.ElectricityEmission) / instance.TicksPerHour,
                    Portable.ToDouble(alike.Key.Switch)
                )),
        ];
    }

    public Instance Instance { get; }

    public CarbonRules Rules { get; }

    /// <summary>Per machine: any longer gap is switched off.</summary>
    public long[] LongestIdleGap { get; }

    /// <summary>The machines, grouped by what their gaps cost, in order of first appearance.</summary>
    public MachineGroup[] MachineGroups { get; }

    /// <summary>Rounds to the microgram, so that sums that are equal on paper are equal here.</summary>
    public static double Round(double kilograms) => Math.Round(kilograms * 1e9) / 1e9;

    /// <summary>The avoidable carbon for each machine's total of idle ticks and of switches.</summary>
    public double Price(ReadOnlySpan<long> idleTicks, ReadOnlySpan<long> switches)
    {
        double carbon = 0;
        foreach (var group in MachineGroups)
        {
            long idleTotal = 0,
                switchTotal = 0;
            foreach (var machine in group.Machines)
            {
                idleTotal += idleTicks[machine];
                switchTotal += switches[machine];
            }

            carbon += group.Price(idleTotal, switchTotal);
        }

        return Round(carbon);
    }

    private long LongestIdleGapOf(int machine)
    {
        var energy = Instance.Energy;
        var perHour = energy.IdlePower[machine] * energy.ElectricityEmission;
        var switchCost = energy.SwitchEmission[machine] * Instance.TicksPerHour;
        if (!Rules.Switching || perHour * (2 * Limits.TotalTicks) <= switchCost)
        {
            return Never;
        }

        var breakEven = decimal.Floor(switchCost / perHour);
        return (long)Math.Max(breakEven, decimal.Floor(energy.SwitchTime[machine] * Instance.TicksPerUnit));
    }
}

/// <summary>What gaps cost on a group of machines, in kg.</summary>
internal readonly record struct MachineGroup(int[] Machines, double PerIdleTick, double PerSwitch)
{
    public double Price(long idleTicks, long switches) => (idleTicks * PerIdleTick) + (switches * PerSwitch);
}
