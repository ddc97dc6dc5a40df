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
    private readonly LaneCosts<T> costs = new(shop);
    private Vector512<T>* work, tails, ends, idle, switches, lastEnds;
    private Outcome<T>* outcome;
    private int length;

    /// <summary>What a lane costs the search, beside its carbon.</summary>
    public Aim Aim { get; set; }

    /// <summary>The first lane with the least cost.</summary>
    public int Cheapest => costs.Cheapest;

    /// <summary>Per lane, the place of the job that is put in.</summary>
    public T[] Places { get; } = new T[Vector512<T>.Count];

    /// <summary>Per lane, when the factory must finish.</summary>
    public T[] Deadlines { get; } = new T[Vector512<T>.Count];

    /// <summary>What the last call found for one lane.</summary>
    public Timing this[int lane] => new(Read(&outcome->Deadline, lane), Read(&outcome->Finish, lane), costs.Carbon[lane], costs.Cost[lane]);

    /// <summary>With retiming, the earliest that a lane can finish if no machine waits between two jobs.</summary>
    public long Gapless(int lane) => Read(&outcome->Gapless, lane);

    /// <summary>Times the jobs, with one more put in unless that is <see cref="Shop.NoJob"/>.</summary>
    public void Time(int[] jobs, int extra, int lanes)
    {
        Time(jobs, extra, starts: null);
        costs.Price(idle, switches, outcome, Aim, lanes);
    }

    /// <summary>Writes out a line's start times if it is retimed, and adds its idle ticks and switches to each machine's.</summary>
    public void Unfold(Line line, long[][]? starts, long[] idleTicks, long[] switchCounts)
    {
        Deadlines[0] = T.CreateTruncating(line.Timing.Deadline);
        Time(line.Jobs, shop.NoJob, starts);
        for (var machine = 0; machine < machines; machine++)
        {
            idleTicks[machine] += Read(idle + machine, 0);
            switchCounts[machine] += Read(switches + machine, 0);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static long Read(Vector512<T>* values, int lane) => long.CreateTruncating(((T*)values)[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Charge(Vector512<T> gap, Vector512<T> longestIdle, ref Vector512<T> idle, ref Vector512<T> switches)
    {
        var off = Vector512.GreaterThan(gap, longestIdle);
        idle += Vector512.AndNot(gap, off);
        switches -= off;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Time(int[] jobs, int extra, long[][]? starts)
    {
        length = jobs.Length + (extra == shop.NoJob ? 0 : 1);
        var rows = shop.Retiming ? length : 0;
        outcome = (Outcome<T>*)scratch.Reserve(Outcome<T>.Vectors + (3 * machines) + (((2 * machines) + 1) * rows));
        idle = (Vector512<T>*)(outcome + 1);
        switches = idle + machines;
        lastEnds = switches + machines;
        ends = lastEnds + machines;
        work = ends + rows;
        tails = work + (machines * rows);
        for (var vector = idle; vector < work; vector++)
        {
            *vector = default;
        }

        fixed (ulong* times = shop.Times)
        {
            var places = extra == shop.NoJob ? Vector512.Create(T.CreateTruncating(length)) : Vector512.Create(Places);
            if (shop.Retiming)
            {
                FindTails(jobs, extra, places, times);
            }
            else
            {
                StartEarly(jobs, extra, places, times);
            }
        }

        for (var machine = 0; shop.Retiming && machine < machines; machine++)
        {
            Settle(machine);
            for (var position = 0; starts is not null && position < length; position++)
            {
                starts[jobs[position]][machine] = Read(ends + position, 0) - Read(work + (machine * length) + position, 0);
            }
        }

        var finish = outcome->Finish = lastEnds[machines - 1];
        for (var machine = 0; shop.EdgesCount && machine < machines; machine++)
        {
            Charge(finish - lastEnds[machine], Vector512.Create(longestIdleGap[machine]), ref idle[machine], ref switches[machine]);
        }
    }

    // Without retiming one pass does it all. The strain only guides the search, so it may wrap around.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartEarly(int[] jobs, int extra, Vector512<T> places, ulong* times)
    {
        nint count = machines;
        Vector512<T>* free = lastEnds, idled = idle, switched = switches;
        Vector512<T> strain = default;
        fixed (T* longestIdle = longestIdleGap)
        {
            for (var position = 0; position < length; position++)
            {
                var row = new LaneRow<T>(jobs, extra, position, places, times, count);
                var counted = position > 0 || shop.EdgesCount ? Vector512<T>.AllBitsSet : default;
                var ready = free[0] += row[0];
                for (nint machine = 1; machine < count; machine++)
                {
                    var start = Vector512.Max(ready, free[machine]);
                    var gap = (start - free[machine]) & counted;
                    free[machine] = ready = start + row[machine];
                    strain += gap;
                    Charge(gap, Vector512.Create(longestIdle[machine]), ref idled[machine], ref switched[machine]);
                }

                strain = position == 0 ? default : strain;
            }
        }

        outcome->Deadline = default;
        outcome->Strain = strain;
    }

    // Lays out the work, machine by machine, and finds each operation's tail: the least time from its start to the finish.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTails(int[] jobs, int extra, Vector512<T> places, ulong* times)
    {
        nint count = machines, rows = length;
        Vector512<T>* later = idle, lags = switches, cells = work, cellTails = tails;
        for (var position = length - 1; position >= 0; position--)
        {
            var row = new LaneRow<T>(jobs, extra, position, places, times, count);
            Vector512<T> tail = default, below = default;
            for (nint machine = count - 1, cell = (machine * rows) + position; machine >= 0; machine--, cell -= rows)
            {
                var time = cells[cell] = row[machine];
                cellTails[cell] = later[machine] = EarliestFlow<T>.Extend(ref tail, later[machine], time);
                lags[machine] = GaplessFlow<T>.Extend(ref below, lags[machine], time);
            }
        }

        Vector512<T> gapless = default, due = Vector512.Max(later[0], Vector512.Create(Deadlines));
        for (var machine = 0; machine < machines; machine++)
        {
            gapless += lags[machine];
        }

        outcome->Deadline = due;
        outcome->Gapless = gapless;
        outcome->Strain = Vector512.Max(gapless, due) - due;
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

        // Narrowing a gap that cannot be closed pays where most gaps are idled through, or only the last machine has to follow.
        var near = shop.Model.LongestIdleGap[machine] > shop.MeanTime || machine == machines - 2 ? longestIdle : default;
        Vector512<T> due = outcome->Deadline, next = free;
        for (var position = rows - 1; position >= 0; position--)
        {
            var closest = Vector512.Min(next, due - tail[position] + time[position]);
            var settled = end[position] = Vector512.ConditionalSelect(Vector512.LessThanOrEqual(next - closest, near), closest, end[position]);
            Charge(next - settled, longestIdle, ref idled, ref switched);
            next = settled - time[position];
        }

        Charge(shop.EdgesCount ? next : default, longestIdle, ref idled, ref switched);
        idle[machine] = idled;
        switches[machine] = switched;
        lastEnds[machine] = free;
    }
}
