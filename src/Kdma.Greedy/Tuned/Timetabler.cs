using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// Times and prices a variant of one factory's sequence in each lane: a job put in at different places, or different
/// deadlines. A lane whose deadline is too early gets its earliest finish for a deadline.
/// </summary>
/// <remarks>
/// Retiming takes one machine after the other, each from its last operation to its first. An operation moves up against
/// the next one if all that depends on it can still meet the deadline, and otherwise starts as early as possible.
/// Given the machines before it, that leaves a machine the fewest gaps between its jobs.
/// </remarks>
internal sealed unsafe class Timetabler<T>(Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Scratch<T> scratch = new();
    private readonly int machines = shop.Machines;
    private readonly T[] longestIdleGap = [.. shop.Model.LongestIdleGap.Select(T.CreateSaturating)];
    private readonly double[] carbon = new double[Vector512<T>.Count];
    private Vector512<T>* work, tails, ends, idle, switches, lastEnds;
    private Vector512<T> earliest, deadline, finish, gapless;
    private int length;

    /// <summary>Per lane, the place of the job that is put in.</summary>
    public T[] Places { get; } = new T[Vector512<T>.Count];

    /// <summary>Per lane, when the factory must finish.</summary>
    public T[] Deadlines { get; } = new T[Vector512<T>.Count];

    /// <summary>What the last call found for one lane.</summary>
    public Timing this[int lane] => new(
        long.CreateTruncating(deadline[lane]), long.CreateTruncating(finish[lane]), carbon[lane],
        long.CreateTruncating(earliest[lane]), long.CreateTruncating(gapless[lane]));

    /// <summary>Times the jobs, with one more put in unless that is <see cref="Shop.NoJob"/>. There must be at least one.</summary>
    public void Time(int[] jobs, int extra, int lanes)
    {
        Prepare(jobs, extra);
        for (var machine = 0; machine < machines; machine++)
        {
            Settle(machine);
        }

        CloseWindows();
        Price(lanes);
    }

    /// <summary>Writes out the timetable behind a line: its start times, and each machine's idle ticks and switches, added on.</summary>
    public void Unfold(Line line, long[][] starts, long[] idleTicks, long[] switchCounts)
    {
        Deadlines[0] = T.CreateTruncating(line.Timing.Deadline);
        Prepare(line.Jobs, shop.NoJob);
        for (var machine = 0; machine < machines; machine++)
        {
            Settle(machine);
            for (var position = 0; position < length; position++)
            {
                starts[line.Jobs[position]][machine] = long.CreateTruncating(ends[position][0] - work[(machine * length) + position][0]);
            }
        }

        CloseWindows();
        for (var machine = 0; machine < machines; machine++)
        {
            idleTicks[machine] += long.CreateTruncating(idle[machine][0]);
            switchCounts[machine] += long.CreateTruncating(switches[machine][0]);
        }
    }

    public void Dispose() => scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Charge(Vector512<T> gap, Vector512<T> longestIdle, ref Vector512<T> idle, ref Vector512<T> switches)
    {
        var off = Vector512.GreaterThan(gap, longestIdle);
        idle += Vector512.AndNot(gap, off);
        switches -= off;
    }

    // Lays out the work, machine by machine, and finds each operation's tail: the least time from its start to the finish.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(int[] jobs, int extra)
    {
        nint count = machines, rows = length = jobs.Length + (extra == shop.NoJob ? 0 : 1);
        work = scratch.Reserve((((2 * machines) + 1) * length) + (3 * machines));
        tails = work + (count * rows);
        ends = tails + (count * rows);
        idle = ends + rows;
        switches = idle + count;
        lastEnds = switches + count;
        Vector512<T>* later = idle, lags = switches, cells = work, cellTails = tails;
        new Span<Vector512<T>>(ends, length + (2 * machines)).Clear();

        var places = extra == shop.NoJob ? Vector512.Create(T.CreateTruncating(length)) : Vector512.Create(Places);
        fixed (ulong* times = shop.Times)
        {
            var added = times + (extra * count);
            for (var position = length - 1; position >= 0; position--)
            {
                var own = times + ((position < jobs.Length ? jobs[position] : extra) * count);
                var pushed = times + ((position > 0 ? jobs[position - 1] : extra) * count);
                var here = Vector512.Create(T.CreateTruncating(position));
                Vector512<T> before = Vector512.LessThan(here, places), at = Vector512.Equals(here, places), tail = default, below = default;
                for (nint machine = count - 1, cell = (machine * rows) + position; machine >= 0; machine--, cell -= rows)
                {
                    var moved = Vector512.ConditionalSelect(at, LaneTimes.Spread<T>(added[machine]), LaneTimes.Spread<T>(pushed[machine]));
                    var time = cells[cell] = Vector512.ConditionalSelect(before, LaneTimes.Spread<T>(own[machine]), moved);
                    cellTails[cell] = later[machine] = EarliestFlow<T>.Extend(ref tail, later[machine], time);
                    lags[machine] = GaplessFlow<T>.Extend(ref below, lags[machine], time);
                }
            }
        }

        (earliest, gapless) = (later[0], default);
        deadline = Vector512.Max(earliest, Vector512.Create(Deadlines));
        for (var machine = 0; machine < machines; machine++)
        {
            gapless += lags[machine];
        }
    }

    // Before, `ends` holds when the jobs leave the previous machine; afterwards, when they leave this one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int machine)
    {
        nint rows = length;
        Vector512<T>* time = work + (machine * rows), tail = tails + (machine * rows), end = ends;
        Vector512<T> free = default, idled = default, switched = default, longestIdle = Vector512.Create(longestIdleGap[machine]);
        for (nint position = 0; position < rows; position++)
        {
            end[position] = EarliestFlow<T>.Extend(ref free, end[position], time[position]);
        }

        Vector512<T> due = deadline, next = free, mayMove = shop.Retiming ? Vector512<T>.AllBitsSet : default;
        for (var position = rows - 1; position >= 0; position--)
        {
            var joins = Vector512.LessThanOrEqual(next, due - tail[position] + time[position]) & mayMove;
            var settled = end[position] = Vector512.ConditionalSelect(joins, next, end[position]);
            Charge(next - settled, longestIdle, ref idled, ref switched);
            next = settled - time[position];
        }

        Charge(shop.EdgesCount ? next : default, longestIdle, ref idled, ref switched);
        idle[machine] = idled;
        switches[machine] = switched;
        lastEnds[machine] = finish = free;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseWindows()
    {
        for (var machine = 0; shop.EdgesCount && machine < machines; machine++)
        {
            Charge(finish - lastEnds[machine], Vector512.Create(longestIdleGap[machine]), ref idle[machine], ref switches[machine]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int lanes)
    {
        Array.Clear(carbon);
        foreach (var tariff in shop.Tariffs)
        {
            Vector512<T> idled = default, switched = default;
            foreach (var machine in tariff.Machines)
            {
                idled += idle[machine];
                switched += switches[machine];
            }

            for (var lane = 0; lane < lanes; lane++)
            {
                carbon[lane] += tariff.Price(long.CreateTruncating(((T*)&idled)[lane]), long.CreateTruncating(((T*)&switched)[lane]));
            }
        }
    }
}
