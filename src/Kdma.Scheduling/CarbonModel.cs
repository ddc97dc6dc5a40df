namespace Kdma.Scheduling;

/// <summary>
/// An instance's carbon rules in whole ticks. Every evaluator adds up idle ticks and switches as integers and prices
/// the totals here, so equal totals give equal bits.
/// </summary>
internal sealed class CarbonModel
{
    /// <summary>The longest idle gap of a machine that is never switched off.</summary>
    public const long Never = long.MaxValue;

    private const double MicrogramsPerKilogram = 1e9;

    // Job by job. Only a grid makes the carbon of work depend on the schedule.
    private readonly double[] processingPower;
    private readonly double[] breakEvenDose;
    private readonly long[] switchTicks;

    public CarbonModel(Instance instance, CarbonRules rules)
    {
        Instance = instance;
        Rules = rules;
        LongestIdleGap = [.. Enumerable.Range(0, instance.Machines).Select(LongestIdleGapOf)];
        MachineGroups = [.. GroupMachines(instance)];

        var energy = instance.Energy;
        var underGrid = instance.Grid is not null;
        IdlePower = [.. energy.IdlePower.Select(Portable.ToDouble)];
        processingPower = underGrid ? [.. energy.ProcessingPower.SelectMany(row => row).Select(Portable.ToDouble)] : [];
        breakEvenDose = underGrid ? [.. Enumerable.Range(0, instance.Machines).Select(BreakEvenDoseOf)] : [];
        switchTicks = [.. energy.SwitchTime.Select(time => (long)decimal.Floor(time * instance.TicksPerUnit))];
    }

    public Instance Instance { get; }

    public CarbonRules Rules { get; }

    /// <summary>Per machine: any longer gap is switched off. Under a grid, shorter ones may be too.</summary>
    public long[] LongestIdleGap { get; }

    /// <summary>The machines, grouped by what their gaps cost, in order of first appearance.</summary>
    public MachineGroup[] MachineGroups { get; }

    /// <summary>Per machine, in kW.</summary>
    public double[] IdlePower { get; }

    /// <summary>Rounds to the microgram, so that sums that are equal on paper are equal here.</summary>
    public static double Round(double kilograms) =>
        Math.Round(kilograms * MicrogramsPerKilogram) / MicrogramsPerKilogram;

    /// <summary>In kW. It is known only under a grid.</summary>
    public double ProcessingPower(int job, int machine) => processingPower[(job * Instance.Machines) + machine];

    /// <summary>Whether a machine is off in this gap, with or without a grid.</summary>
    public bool SwitchesOff(int factory, int machine, long start, long end)
    {
        if (Instance.Grid is not { } grid)
        {
            return end - start > LongestIdleGap[machine];
        }

        return end - start > switchTicks[machine] && grid[factory].Dose(start, end) > breakEvenDose[machine];
    }

    /// <summary>The avoidable carbon for each machine's total of idle ticks and of switches.</summary>
    public double Price(ReadOnlySpan<long> idleTicks, ReadOnlySpan<long> switches)
    {
        double carbon = 0;
        foreach (var group in MachineGroups)
        {
            long idleTotal = 0;
            long switchTotal = 0;
            foreach (var machine in group.Machines)
            {
                idleTotal += idleTicks[machine];
                switchTotal += switches[machine];
            }

            carbon += group.Price(idleTotal, switchTotal);
        }

        return Round(carbon);
    }

    private static IEnumerable<MachineGroup> GroupMachines(Instance instance)
    {
        var energy = instance.Energy;
        var groups = Enumerable
            .Range(0, instance.Machines)
            .GroupBy(machine => (IdlePower: energy.IdlePower[machine], SwitchEmission: energy.SwitchEmission[machine]));
        foreach (var group in groups)
        {
            var perIdleHour = Portable.ToDouble(group.Key.IdlePower * energy.ElectricityEmission);
            var perSwitch = Portable.ToDouble(group.Key.SwitchEmission);
            yield return new MachineGroup([.. group], perIdleHour / instance.TicksPerHour, perSwitch);
        }
    }

    // §4.4 solved for the dose, which is a whole number.
    private double BreakEvenDoseOf(int machine)
    {
        var power = Instance.Energy.IdlePower[machine];
        var perSwitch = Instance.Grid!.DoseOf(Instance.Energy.SwitchEmission[machine]);
        var isOutOfReach = power <= perSwitch / decimal.MaxValue;
        if (!Rules.Switching || isOutOfReach)
        {
            return double.PositiveInfinity;
        }

        return Portable.ToDouble(decimal.Floor(perSwitch / power));
    }

    // §4.4 solved for the gap. Both carbon values are multiplied by the ticks in an hour, which keeps them exact.
    private long LongestIdleGapOf(int machine)
    {
        if (!Rules.Switching)
        {
            return Never;
        }

        var energy = Instance.Energy;
        var perIdleTick = energy.IdlePower[machine] * energy.ElectricityEmission;
        var perSwitch = energy.SwitchEmission[machine] * Instance.TicksPerHour;

        // No timetable ends later than the latest start plus all the work.
        const long LongestPossibleGap = 2 * Limits.TotalTicks;
        if (perIdleTick * LongestPossibleGap <= perSwitch)
        {
            return Never;
        }

        var breakEven = decimal.Floor(perSwitch / perIdleTick);
        var ticksToSwitch = decimal.Floor(energy.SwitchTime[machine] * Instance.TicksPerUnit);
        return (long)Math.Max(breakEven, ticksToSwitch);
    }
}

/// <summary>What gaps cost on a group of machines, in kg.</summary>
internal readonly record struct MachineGroup(int[] Machines, double PerIdleTick, double PerSwitch)
{
    public double Price(long idleTicks, long switches) => (idleTicks * PerIdleTick) + (switches * PerSwitch);
}
