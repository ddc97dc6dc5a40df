using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>What every part of a run needs to know about the instance. It never changes, so threads share it.</summary>
internal sealed class Shop
{
    public Shop(CarbonModel model, bool retiming)
    {
        var instance = model.Instance;
        Model = model;
        (Jobs, Machines, Factories) = (instance.Jobs, instance.Machines, Math.Min(instance.Factories, instance.Jobs));
        EdgesCount = model.Rules.IdleWindow == IdleWindow.Factory;

        // If every wait counts and none is switched off, a factory's carbon follows from its finish, and no delay can help.
        Retiming = retiming && !(EdgesCount && Array.TrueForAll(model.LongestIdleGap, gap => gap == CarbonModel.Never));
        Horizon = Math.Max(1, HorizonOf(instance, Retiming));
        (LaneBytes, var largest) = Horizon <= ushort.MaxValue ? (2, ushort.MaxValue) : Horizon <= int.MaxValue ? (4, int.MaxValue) : (8, long.MaxValue);
        Times = LaneTimes.Pack(instance.AllTicks, Machines, LaneBytes);

        var machinesPerSum = (int)Math.Min(largest / Horizon, Machines);
        Tariffs = [.. model.Tariffs.SelectMany(tariff => tariff.Machines.Chunk(machinesPerSum).Select(some => tariff with { Machines = some }))];

        Work = new long[Jobs];
        var slopes = new double[Jobs];
        for (var job = 0; job < Jobs; job++)
        {
            for (var machine = 0; machine < Machines; machine++)
            {
                Work[job] += instance.Ticks(job, machine);
                slopes[job] += ((2.0 * machine) + 1 - Machines) * instance.Ticks(job, machine);
            }
        }

        LongestFirst = [.. Enumerable.Range(0, Jobs).OrderByDescending(job => Work[job])];
        RisingFirst = [.. Enumerable.Range(0, Jobs).OrderByDescending(job => slopes[job])];
        MeanTime = Math.Max(1, (double)Work.Sum() / Operations);
        foreach (var tariff in model.Tariffs)
        {
            foreach (var machine in tariff.Machines)
            {
                GapCarbon += (MeanTime / 2 > model.LongestIdleGap[machine] ? tariff.PerSwitch : MeanTime / 2 * tariff.PerIdleTick) / Machines;
            }
        }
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
    public bool EdgesCount { get; }

    public bool Retiming { get; }

    /// <summary>No timetable of the search ends later.</summary>
    public long Horizon { get; }

    /// <summary>The narrowest lane that holds the horizon. It depends on the instance alone, never on the processor.</summary>
    public int LaneBytes { get; }

    public ulong[] Times { get; }

    /// <summary>The model's tariffs, split so that a lane holds the idle ticks of each.</summary>
    public Tariff[] Tariffs { get; }

    /// <summary>Each job's total processing time.</summary>
    public long[] Work { get; }

    public int[] LongestFirst { get; }

    /// <summary>Palmer's order. Jobs that are longer on later machines build queues there, and a machine with a queue has no gaps.</summary>
    public int[] RisingFirst { get; }

    /// <summary>The mean processing time, which scales the search's steps in time.</summary>
    public double MeanTime { get; }

    /// <summary>What a typical gap emits, which scales the search's steps in carbon.</summary>
    public double GapCarbon { get; }

    // A critical path meets each job once and steps down to each machine once. Without gaps, a machine ends after the one
    // before it by at most one operation and all the time by which its operations are the longer ones.
    private static long HorizonOf(Instance instance, bool gapless)
    {
        long total = 0, path = 0;
        var longestOnMachine = new long[instance.Machines];
        for (var job = 0; job < instance.Jobs; job++)
        {
            long longest = 0, rises = 0, previous = 0;
            for (var machine = 0; machine < instance.Machines; machine++)
            {
                var ticks = instance.Ticks(job, machine);
                (total, longest, rises, previous) = (total + ticks, Math.Max(longest, ticks), rises + Math.Max(0, ticks - previous), ticks);
                longestOnMachine[machine] = Math.Max(longestOnMachine[machine], ticks);
            }

            path += gapless ? rises : longest;
        }

        return Math.Min(total, path + longestOnMachine.Sum());
    }
}
