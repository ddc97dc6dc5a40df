using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>What every part of a run needs to know about the instance. It never changes, so threads share it.</summary>
internal sealed class PreparedShop
{
    public PreparedShop(CarbonModel model, bool retiming)
    {
        var instance = model.Instance;
        Model = model;
        Jobs = instance.Jobs;
        Machines = instance.Machines;
        Factories = Math.Min(instance.Factories, instance.Jobs);
        OuterWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;

        // If every wait counts and none is switched off, a factory's carbon follows from its makespan alone.
        var neverSwitches = Array.TrueForAll(model.LongestIdleGap, gap => gap == CarbonModel.Never);
        var delaysCannotHelp = OuterWaitsCount && neverSwitches;
        Retiming = retiming && !delaysCannotHelp;

        MakespanBound = LowerBounds.Makespan(instance);
        Horizon = Math.Max(1, HorizonOf(instance, Retiming));
        var lane = NarrowestLane(Horizon);
        LaneBytes = lane.Bytes;
        Times = LaneTimes.Pack(instance.AllTicks, Machines, LaneBytes);
        MachineGroups = SplitInto(model.MachineGroups, machinesEach: (int)Math.Min(lane.Largest / Horizon, Machines));

        var jobs = Enumerable.Range(0, Jobs);
        Work = [.. jobs.Select(job => TotalTime(instance, job))];
        NehOrder = [.. jobs.OrderByDescending(job => Work[job])];
        PalmerOrder = [.. jobs.OrderByDescending(job => SlopeIndex(instance, job))];
        MeanTime = Math.Max(1, (double)Work.Sum() / Operations);
        GapCarbon = MeanCarbonOfGap(model, MeanTime / 2);
    }

    public CarbonModel Model { get; }

    public int Jobs { get; }

    public int Machines { get; }

    /// <summary>The factories that can have a job.</summary>
    public int Factories { get; }

    /// <summary>The operations of a complete schedule: what one evaluation pays for.</summary>
    public long Operations => (long)Jobs * Machines;

    /// <summary>A job without work, which stands for none.</summary>
    public int NoJob => Jobs;

    /// <summary>Whether the waits before a machine's first job and after its last are gaps.</summary>
    public bool OuterWaitsCount { get; }

    public bool Retiming { get; }

    /// <summary>No schedule finishes earlier.</summary>
    public long MakespanBound { get; }

    /// <summary>No timetable of the search ends later.</summary>
    public long Horizon { get; }

    /// <summary>The narrowest lane that holds the horizon. The processor has no say in it.</summary>
    public int LaneBytes { get; }

    /// <summary>The processing times, as <see cref="LaneTimes"/> packs them.</summary>
    public ulong[] Times { get; }

    /// <summary>The model's groups of machines, split so that a lane holds the idle ticks of each.</summary>
    public MachineGroup[] MachineGroups { get; }

    /// <summary>Each job's total processing time.</summary>
    public long[] Work { get; }

    /// <summary>The jobs by falling total time (Nawaz, Enscore and Ham 1983).</summary>
    public int[] NehOrder { get; }

    /// <summary>
    /// The jobs by falling slope index (Palmer 1965). Those that are longer on later machines build queues there, and
    /// a machine with a queue has no gaps.
    /// </summary>
    public int[] PalmerOrder { get; }

    /// <summary>The mean processing time, which scales the search's steps in time.</summary>
    public double MeanTime { get; }

    /// <summary>What a gap of half the mean time emits, which scales the search's steps in carbon.</summary>
    public double GapCarbon { get; }

    private static (int Bytes, long Largest) NarrowestLane(long horizon) =>
        horizon switch
        {
            <= ushort.MaxValue => (sizeof(ushort), ushort.MaxValue),
            <= int.MaxValue => (sizeof(int), int.MaxValue),
            _ => (sizeof(long), long.MaxValue),
        };

    private static MachineGroup[] SplitInto(MachineGroup[] groups, int machinesEach) =>
        [
            .. from whole in groups
            from machines in whole.Machines.Chunk(machinesEach)
            select whole with
            {
                Machines = machines,
            },
        ];

    private static long TotalTime(Instance instance, int job) =>
        Enumerable.Range(0, instance.Machines).Sum(machine => instance.Ticks(job, machine));

    private static double SlopeIndex(Instance instance, int job)
    {
        double slope = 0;
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var weight = (2.0 * machine) + 1 - instance.Machines;
            slope += weight * instance.Ticks(job, machine);
        }

        return slope;
    }

    private static double MeanCarbonOfGap(CarbonModel model, double gap)
    {
        double mean = 0;
        foreach (var group in model.MachineGroups)
        {
            foreach (var machine in group.Machines)
            {
                var carbon = gap > model.LongestIdleGap[machine] ? group.PerSwitch : gap * group.PerIdleTick;
                mean += carbon / model.Instance.Machines;
            }
        }

        return mean;
    }

    // A critical path meets each job once and steps down to each machine once. In a no-idle timetable, a machine ends
    // after the one before it by at most one operation and all the time by which its operations are the longer ones.
    private static long HorizonOf(Instance instance, bool noIdle)
    {
        long total = 0;
        long alongJobs = 0;
        var longestOnMachine = new long[instance.Machines];
        for (var job = 0; job < instance.Jobs; job++)
        {
            long longest = 0;
            long rises = 0;
            long previous = 0;
            for (var machine = 0; machine < instance.Machines; machine++)
            {
                var ticks = instance.Ticks(job, machine);
                total += ticks;
                longest = Math.Max(longest, ticks);
                rises += Math.Max(0, ticks - previous);
                previous = ticks;
                longestOnMachine[machine] = Math.Max(longestOnMachine[machine], ticks);
            }

            alongJobs += noIdle ? rises : longest;
        }

        return Math.Min(total, alongJobs + longestOnMachine.Sum());
    }
}
