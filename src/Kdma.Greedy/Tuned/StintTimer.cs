using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Turns a <see cref="FactoryPlan"/>'s jobs and holds into start times, and prices them. The annealing spends nearly
/// all its time here. The tables have a row per position, and one more for what follows the last.
/// </summary>
internal sealed class StintTimer(PricedShop shop)
{
    private const long NoTime = long.MinValue / 2;

    private readonly int machines = shop.Machines;
    private readonly SetupTable? setups = shop.Instance.Setups;
    private readonly OperationSlot[] slots = new OperationSlot[(shop.Instance.Jobs + 1) * shop.Machines];

    // Per row, for the machine in hand: when the job arrives, and when its stint would have it start.
    private readonly long[] arrivals = new long[shop.Instance.Jobs];
    private readonly long[] wanted = new long[shop.Instance.Jobs];

    // Per machine: when it is done, and the emission curve's value then.
    private readonly long[] doneAt = new long[shop.Machines];
    private readonly double[] emittedByThen = new double[shop.Machines];

    /// <summary>Null if the jobs cannot finish by the deadline.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ShopTotals? Time(int factory, ReadOnlySpan<int> jobs, long[] holds, long[] starts, ShopLimit limit)
    {
        if (jobs.IsEmpty)
        {
            return default(ShopTotals);
        }

        if (!FindLatestStarts(jobs, limit))
        {
            return null;
        }

        var curve = shop.Curves[factory];
        double carbon = 0;
        var stints = 0;
        for (var machine = 0; machine < machines; machine++)
        {
            if (shop.MayDelay(limit))
            {
                stints += FindWantedStarts(jobs.Length, machine, holds);
            }
            else
            {
                arrivals.AsSpan(0, jobs.Length).CopyTo(wanted);
            }

            carbon += TimeMachine(jobs.Length, machine, starts, curve);
        }

        carbon += shop.OuterWaitsCount ? ClosingGaps() : 0;
        return new ShopTotals(doneAt[^1], Tardiness(jobs), carbon, stints);
    }

    // Math.Max and Math.Min compile to branches inside loops, and in a timetable those are coin tosses.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Max(long first, long second)
    {
        var difference = first - second;
        return first - (difference & (difference >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Min(long first, long second)
    {
        var difference = first - second;
        return second + (difference & (difference >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(T[] array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gap(in WaitPrices wait, long ticks, double emitted)
    {
        var idling = wait.IdlePower * emitted;
        return ticks > wait.SwitchTicks ? double.MinNative(idling, wait.SwitchCarbon) : idling;
    }

    /// <summary>
    /// Also copies each operation's figures into its slot. False if some job would start before its release.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindLatestStarts(ReadOnlySpan<int> jobs, ShopLimit limit)
    {
        var width = machines;
        var (ticks, power, table) = (shop.Ticks, shop.Power, slots);
        table.AsSpan(jobs.Length * width, width).Fill(new OperationSlot { Latest = limit.Deadline });
        for (var row = jobs.Length - 1; row >= 0; row--)
        {
            var job = jobs[row];
            ref var own = ref At(table, row * width);
            ref var next = ref Unsafe.Add(ref own, width);
            var latest = limit.LatestEndOf(shop.Instance.DueTicks(job));
            for (var machine = width - 1; machine >= 0; machine--)
            {
                ref var slot = ref Unsafe.Add(ref own, machine);
                ref var after = ref Unsafe.Add(ref next, machine);
                var length = At(ticks, (job * width) + machine);
                latest = Min(latest, after.Latest - after.Setup) - length;
                slot.Latest = latest;
                slot.Length = length;
                slot.Power = At(power, (job * width) + machine);
            }

            if (setups is not null && row > 0)
            {
                for (var machine = 0; machine < width; machine++)
                {
                    Unsafe.Add(ref own, machine).Setup = setups.Between(jobs[row - 1], job, machine);
                }
            }

            arrivals[row] = shop.Instance.ReleaseTicks(job);
            if (latest < arrivals[row])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// From the end of each stint: an operation waits until all later ones can follow it without a gap.
    /// </summary>
    /// <returns>The number of stints.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindWantedStarts(int rows, int machine, long[] holds)
    {
        var (table, arrival, want, width) = (slots, arrivals, wanted, machines);
        var stints = 0;
        var end = NoTime;
        for (int row = rows - 1, index = (row * width) + machine; row >= 0; row--, index -= width)
        {
            ref var slot = ref At(table, index);
            var start = Max(At(arrival, row), end - slot.Length);
            end = start - slot.Setup;
            if (At(holds, index) != FactoryPlan.Joined)
            {
                start = Max(start, At(holds, index));
                end = NoTime;
                stints++;
            }

            At(want, row) = Min(start, slot.Latest);
        }

        return stints;
    }

    /// <returns>The machine's carbon up to its last operation.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TimeMachine(int rows, int machine, long[] starts, EmissionCurve curve)
    {
        var (table, arrival, want, width) = (slots, arrivals, wanted, machines);
        ref readonly var wait = ref shop.Waits[machine];
        var free = shop.OuterWaitsCount ? 0 : want[0];
        var emitted = curve.Until(free);
        double carbon = 0;
        for (int row = 0, index = machine; row < rows; row++, index += width)
        {
            ref var slot = ref At(table, index);
            var setupStart = At(want, row) - slot.Setup;
            if (setupStart > free)
            {
                var afterGap = curve.Until(setupStart);
                carbon += Gap(wait, setupStart - free, afterGap - emitted);
                (free, emitted) = (setupStart, afterGap);
            }

            if (slot.Setup > 0)
            {
                free += slot.Setup;
                var afterSetup = curve.Until(free);
                carbon += wait.IdlePower * (afterSetup - emitted);
                emitted = afterSetup;
            }

            At(starts, index) = free;
            free += slot.Length;
            At(arrival, row) = free;
            var afterWork = curve.Until(free);
            carbon += slot.Power * (afterWork - emitted);
            emitted = afterWork;
        }

        doneAt[machine] = free;
        emittedByThen[machine] = emitted;
        return carbon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ClosingGaps()
    {
        double carbon = 0;
        for (var machine = 0; machine < machines - 1; machine++)
        {
            carbon += Gap(
                shop.Waits[machine],
                doneAt[^1] - doneAt[machine],
                emittedByThen[^1] - emittedByThen[machine]
            );
        }

        return carbon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Tardiness(ReadOnlySpan<int> jobs)
    {
        long total = 0;
        for (var row = 0; row < jobs.Length && shop.Instance.HasDueDates; row++)
        {
            total += shop.Instance.TardinessOf(jobs[row], arrivals[row]);
        }

        return total;
    }

    /// <summary>One operation. The first row's setups are never written, and stay 0.</summary>
    private struct OperationSlot
    {
        public long Setup;
        public long Length;

        /// <summary>The latest start that keeps the limit.</summary>
        public long Latest;
        public double Power;
    }
}
