using System.Runtime.CompilerServices;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Turns a <see cref="FactoryPlan"/>'s jobs and holds into start times, and prices them. The annealing spends nearly
/// all its time here.
/// </summary>
/// <remarks>
/// Times are doubles, which are exact up to <see cref="Limits.TotalTicks"/>, and whose maximum takes no branch. Each
/// loop is a method of its own, so that its pointers stay in registers.
/// </remarks>
internal sealed unsafe class StintTimer(PricedShop shop)
{
    private const MethodImplOptions OwnLoop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    private readonly int machines = shop.Machines;
    private readonly JobRow[] rows = new JobRow[shop.Instance.Jobs];

    // Row by row, with one more for what follows the last.
    private readonly OperationSlot[] slots = new OperationSlot[(shop.Instance.Jobs + 1) * shop.Machines];

    // Per machine: when it is done, and the emission curve's value then.
    private readonly (double Time, double Emitted)[] done = new (double, double)[shop.Machines];
    private int count;

    /// <summary>Takes the jobs that are timed next. False if they cannot finish within the limit.</summary>
    [MethodImpl(OwnLoop)]
    public bool TryLoad(ReadOnlySpan<int> jobs, ShopLimit limit)
    {
        count = jobs.Length;
        LoadRows(jobs, limit);
        if (shop.Instance.Setups is { } setups)
        {
            LoadSetups(jobs, setups);
        }

        foreach (ref var slot in slots.AsSpan(count * machines, machines))
        {
            slot = new OperationSlot { Latest = limit.Deadline };
        }

        return FindLatestStarts();
    }

    /// <summary>Times the jobs that were loaded.</summary>
    [MethodImpl(OwnLoop)]
    public ShopTotals Time(int factory, ReadOnlySpan<int> jobs, long[] holds, long[] starts, bool mayDelay)
    {
        if (jobs.IsEmpty)
        {
            return default;
        }

        double carbon = 0;
        var stints = 0;
        for (var machine = 0; machine < machines; machine++)
        {
            if (mayDelay)
            {
                stints += FindWantedStarts(machine, holds);
            }
            else
            {
                WantEarliestStarts();
            }

            carbon += TimeMachine(machine, starts, shop.Curves[factory]);
        }

        carbon += shop.OuterWaitsCount ? ClosingGaps() : 0;
        return new ShopTotals((long)done[^1].Time, Tardiness(jobs), carbon, stints);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gap(in WaitPrices wait, double ticks, double emitted)
    {
        var idling = wait.IdlePower * emitted;
        return ticks > wait.SwitchTicks ? double.MinNative(idling, wait.SwitchCarbon) : idling;
    }

    [MethodImpl(OwnLoop)]
    private void LoadRows(ReadOnlySpan<int> jobs, ShopLimit limit)
    {
        var (releases, dues, width) = (shop.Releases, shop.Dues, machines);
        var mostTardiness = limit.Tardiness;
        fixed (JobRow* first = rows)
        {
            var row = first;
            foreach (var job in jobs)
            {
                row->FirstOperation = job * width;
                row->Arrival = releases[job];

                // No single job may be later than all of them together.
                row->LatestEnd = dues[job] + mostTardiness;
                row++;
            }
        }
    }

    [MethodImpl(OwnLoop)]
    private void LoadSetups(ReadOnlySpan<int> jobs, SetupTable setups)
    {
        for (var row = 1; row < jobs.Length; row++)
        {
            var own = slots.AsSpan(row * machines, machines);
            var ticks = setups.Between(jobs[row - 1], jobs[row]);
            for (var machine = 0; machine < own.Length; machine++)
            {
                own[machine].Setup = ticks[ticks.Length == 1 ? 0 : machine];
            }
        }
    }

    /// <summary>False if some job would start before its release.</summary>
    [MethodImpl(OwnLoop)]
    private bool FindLatestStarts()
    {
        nint width = machines;
        fixed (PricedOperation* operations = shop.Operations)
        fixed (JobRow* firstRow = rows)
        fixed (OperationSlot* firstSlot = slots)
        {
            var slot = firstSlot + (count * width);
            for (var row = firstRow + count - 1; row >= firstRow; row--)
            {
                var latest = row->LatestEnd;
                var first = operations + row->FirstOperation;
                for (var operation = first + width - 1; operation >= first; operation--)
                {
                    slot--;
                    var next = slot + width;
                    latest = double.MinNative(latest, next->Latest - next->Setup) - operation->Length;
                    slot->Latest = latest;
                }

                if (latest < row->Arrival)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private void WantEarliestStarts()
    {
        foreach (ref var row in rows.AsSpan(0, count))
        {
            row.Wanted = row.Arrival;
        }
    }

    /// <summary>
    /// From the end of each stint: an operation waits until all later ones can follow it without a gap.
    /// </summary>
    /// <returns>The number of stints.</returns>
    [MethodImpl(OwnLoop)]
    private int FindWantedStarts(int machine, long[] holds)
    {
        nint width = machines;
        var stints = 0;
        fixed (PricedOperation* operations = &shop.Operations[machine])
        fixed (JobRow* firstRow = rows)
        fixed (OperationSlot* lastSlot = &slots[((count - 1) * machines) + machine])
        fixed (long* lastHold = &holds[((count - 1) * machines) + machine])
        {
            var slot = lastSlot;
            var hold = lastHold;

            // The rest of the stint: how long it takes, and when it ends at the earliest.
            double length = 0;
            double end = 0;
            for (var row = firstRow + count - 1; row >= firstRow; row--, slot -= width, hold -= width)
            {
                length += operations[row->FirstOperation].Length;
                end = double.MaxNative(end, row->Arrival + length);
                var start = end - length;
                length += slot->Setup;
                if (*hold != FactoryPlan.Joined)
                {
                    start = double.MaxNative(start, *hold);
                    (length, end) = (0, 0);
                    stints++;
                }

                row->Wanted = double.MinNative(start, slot->Latest);
            }
        }

        return stints;
    }

    /// <returns>The machine's carbon up to its last operation.</returns>
    [MethodImpl(OwnLoop)]
    private double TimeMachine(int machine, long[] starts, EmissionCurve emissions)
    {
        nint width = machines;
        ref readonly var wait = ref shop.Waits[machine];
        fixed (PricedOperation* operations = &shop.Operations[machine])
        fixed (JobRow* firstRow = rows)
        fixed (OperationSlot* firstSlot = &slots[machine])
        fixed (long* firstStart = &starts[machine])
        {
            var curve = emissions.Reader;
            var slot = firstSlot;
            var start = firstStart;
            var free = shop.OuterWaitsCount ? 0 : firstRow->Wanted;
            var emitted = curve.Until(free);
            double carbon = 0;
            var afterRows = firstRow + count;
            for (var row = firstRow; row < afterRows; row++, slot += width, start += width)
            {
                var setupStart = row->Wanted - slot->Setup;
                if (setupStart > free)
                {
                    var afterGap = curve.Until(setupStart);
                    carbon += Gap(wait, setupStart - free, afterGap - emitted);
                    (free, emitted) = (setupStart, afterGap);
                }

                if (slot->Setup > 0)
                {
                    free += slot->Setup;
                    var afterSetup = curve.Until(free);
                    carbon += wait.IdlePower * (afterSetup - emitted);
                    emitted = afterSetup;
                }

                var operation = operations + row->FirstOperation;
                *start = double.ConvertToIntegerNative<long>(free);
                free += operation->Length;
                row->Arrival = free;
                var afterWork = curve.Until(free);
                carbon += operation->Power * (afterWork - emitted);
                emitted = afterWork;
            }

            done[machine] = (free, emitted);
            return carbon;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ClosingGaps()
    {
        var last = done[^1];
        double carbon = 0;
        for (var machine = 0; machine < machines - 1; machine++)
        {
            var own = done[machine];
            carbon += Gap(shop.Waits[machine], last.Time - own.Time, last.Emitted - own.Emitted);
        }

        return carbon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Tardiness(ReadOnlySpan<int> jobs)
    {
        long total = 0;
        for (var row = 0; row < jobs.Length && shop.Instance.HasDueDates; row++)
        {
            total += shop.Instance.TardinessOf(jobs[row], (long)rows[row].Arrival);
        }

        return total;
    }

    /// <summary>A job, as it stands for the machine in hand.</summary>
    private struct JobRow
    {
        /// <summary>In <see cref="PricedShop.Operations"/>.</summary>
        public nint FirstOperation;
        public double LatestEnd;
        public double Arrival;

        /// <summary>When its stint would have it start.</summary>
        public double Wanted;
    }

    /// <summary>An operation in its place. The first row's setups stay 0.</summary>
    private struct OperationSlot
    {
        public double Setup;

        /// <summary>The latest start that keeps the limit.</summary>
        public double Latest;
    }
}
