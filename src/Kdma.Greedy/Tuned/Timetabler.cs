using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// Times and prices a variant of one factory's sequence in each lane: a job inserted at different positions, or
/// different deadlines. A lane whose deadline is too early gets its earliest finish for a deadline.
/// </summary>
/// <remarks>
/// Retiming takes one machine after the other, each from its last operation to its first. An operation moves up
/// against the next one if all that depends on it can still meet the deadline, and otherwise starts as early as
/// possible. Given the machines before it, that leaves a machine the fewest gaps between its jobs.
/// </remarks>
internal sealed unsafe class Timetabler<T>(PreparedShop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Scratch<T> scratch = new();
    private readonly int machines = shop.Machines;
    private readonly T[] longestIdleGap = [.. shop.Model.LongestIdleGap.Select(T.CreateSaturating)];
    private readonly LaneCosts<T> costs = new(shop);

    // By machine.
    private Vector512<T>* idle;
    private Vector512<T>* switches;
    private Vector512<T>* lastEnds;

    // For retiming only: by position, and the last two by machine and then position.
    private Vector512<T>* ends;
    private Vector512<T>* work;
    private Vector512<T>* tails;

    private LaneResults<T>* results;
    private int length;

    /// <summary>What a lane costs the search, beside its carbon.</summary>
    public Penalties Penalties { get; set; }

    /// <summary>The first lane with the least cost.</summary>
    public int CheapestLane => costs.CheapestLane;

    /// <summary>Per lane, the position of the inserted job.</summary>
    public T[] Positions { get; } = new T[Vector512<T>.Count];

    /// <summary>Per lane, when the factory must finish.</summary>
    public T[] Deadlines { get; } = new T[Vector512<T>.Count];

    /// <summary>What the last call found for one lane.</summary>
    public Timing this[int lane] =>
        new(Read(&results->Deadline, lane), Read(&results->Makespan, lane), costs.Carbon[lane], costs.Cost[lane]);

    /// <summary>With retiming, the earliest that a lane can finish if no machine waits between two jobs.</summary>
    public long NoIdleMakespan(int lane) => Read(&results->NoIdleMakespan, lane);

    /// <summary>Times the jobs for each lane's deadline.</summary>
    public void Time(int[] jobs, int lanes) => TimeInsertions(jobs, shop.NoJob, lanes);

    /// <summary>Times the jobs with one more, inserted at each lane's position.</summary>
    public void TimeInsertions(int[] jobs, int inserted, int lanes)
    {
        Timetable(jobs, inserted, starts: null);
        costs.Price(idle, switches, results, Penalties, lanes);
    }

    /// <summary>
    /// Writes a factory's start times if it is retimed, and adds its idle ticks and switches to each machine's.
    /// </summary>
    public void WriteOut(TimedSequence factory, long[][]? starts, long[] idleTicks, long[] switchCounts)
    {
        Deadlines[0] = T.CreateTruncating(factory.Timing.Deadline);
        Timetable(factory.Jobs, shop.NoJob, starts);
        for (var machine = 0; machine < machines; machine++)
        {
            idleTicks[machine] += Read(idle + machine, 0);
            switchCounts[machine] += Read(switches + machine, 0);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static long Read(Vector512<T>* values, int lane) => long.CreateTruncating(((T*)values)[lane]);

    // A comparison that holds sets a lane to -1, so subtracting it counts.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountGap(
        Vector512<T> gap,
        Vector512<T> longestIdle,
        ref Vector512<T> idle,
        ref Vector512<T> switches
    )
    {
        var isOff = Vector512.GreaterThan(gap, longestIdle);
        idle += Vector512.AndNot(gap, isOff);
        switches -= isOff;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Timetable(int[] jobs, int inserted, long[][]? starts)
    {
        var inserts = inserted != shop.NoJob;
        length = jobs.Length + (inserts ? 1 : 0);
        LayOutMemory();
        fixed (ulong* times = shop.Times)
        {
            var insertedAt = inserts ? Vector512.Create(Positions) : Vector512.Create(T.CreateTruncating(length));
            if (shop.Retiming)
            {
                FindTails(jobs, inserted, insertedAt, times);
                RetimeMachines(jobs, starts);
            }
            else
            {
                StartEarly(jobs, inserted, insertedAt, times);
            }
        }

        results->Makespan = lastEnds[machines - 1];
        if (shop.OuterWaitsCount)
        {
            CountClosingGaps();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LayOutMemory()
    {
        var rows = shop.Retiming ? length : 0;
        var vectors = LaneResults<T>.Vectors + (3 * machines) + rows + (2 * machines * rows);
        results = (LaneResults<T>*)scratch.Reserve(vectors);
        idle = (Vector512<T>*)(results + 1);
        switches = idle + machines;
        lastEnds = switches + machines;
        ends = lastEnds + machines;
        work = ends + rows;
        tails = work + (machines * rows);
        for (var vector = idle; vector < work; vector++)
        {
            *vector = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RetimeMachines(int[] jobs, long[][]? starts)
    {
        for (var machine = 0; machine < machines; machine++)
        {
            Retime(machine);
            if (starts is not null)
            {
                WriteStarts(jobs, machine, starts);
            }
        }
    }

    private void WriteStarts(int[] jobs, int machine, long[][] starts)
    {
        for (var position = 0; position < length; position++)
        {
            var time = Read(work + (machine * length) + position, 0);
            starts[jobs[position]][machine] = Read(ends + position, 0) - time;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountClosingGaps()
    {
        var makespan = results->Makespan;
        for (var machine = 0; machine < machines; machine++)
        {
            var longestIdle = Vector512.Create(longestIdleGap[machine]);
            CountGap(makespan - lastEnds[machine], longestIdle, ref idle[machine], ref switches[machine]);
        }
    }

    // Without retiming one pass does it all. The sum of the gaps only guides the search, so it may wrap around.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartEarly(int[] jobs, int inserted, Vector512<T> insertedAt, ulong* times)
    {
        // Locals stay in registers, where fields would be read again after every store.
        nint count = machines;
        var machineFree = lastEnds;
        var idleOf = idle;
        var switchesOf = switches;
        Vector512<T> innerGaps = default;
        fixed (T* longestIdle = longestIdleGap)
        {
            for (var position = 0; position < length; position++)
            {
                var row = new LaneRow<T>(jobs, inserted, position, insertedAt, times, count);
                var waitCounts = position > 0 || shop.OuterWaitsCount ? Vector512<T>.AllBitsSet : default;
                var jobFree = machineFree[0] + row[0];
                machineFree[0] = jobFree;
                for (nint machine = 1; machine < count; machine++)
                {
                    var start = Vector512.Max(jobFree, machineFree[machine]);
                    var gap = (start - machineFree[machine]) & waitCounts;
                    jobFree = start + row[machine];
                    machineFree[machine] = jobFree;
                    innerGaps += gap;
                    CountGap(gap, Vector512.Create(longestIdle[machine]), ref idleOf[machine], ref switchesOf[machine]);
                }

                // The waits for the first job are no inner gaps.
                innerGaps = position == 0 ? default : innerGaps;
            }
        }

        results->Deadline = default;
        results->TicksFromNoIdle = innerGaps;
    }

    // Lays out the work by machine, and finds each operation's tail: the least time from its start to the finish.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTails(int[] jobs, int inserted, Vector512<T> insertedAt, ulong* times)
    {
        nint count = machines;
        nint rows = length;
        var workOf = work;
        var tailOf = tails;

        // These two rows are free until the machines are retimed.
        var laterTails = idle;
        var noIdleLags = switches;
        for (var position = length - 1; position >= 0; position--)
        {
            var row = new LaneRow<T>(jobs, inserted, position, insertedAt, times, count);
            Vector512<T> tailCarry = default;
            Vector512<T> lagCarry = default;
            var operation = ((count - 1) * rows) + position;
            for (var machine = count - 1; machine >= 0; machine--)
            {
                var time = row[machine];
                workOf[operation] = time;
                var tail = EarliestFlow<T>.Extend(ref tailCarry, laterTails[machine], time);
                laterTails[machine] = tail;
                tailOf[operation] = tail;
                noIdleLags[machine] = NoIdleFlow<T>.Extend(ref lagCarry, noIdleLags[machine], time);
                operation -= rows;
            }
        }

        Vector512<T> noIdleMakespan = default;
        for (var machine = 0; machine < machines; machine++)
        {
            noIdleMakespan += noIdleLags[machine];
        }

        var earliestMakespan = laterTails[0];
        var deadline = Vector512.Max(earliestMakespan, Vector512.Create(Deadlines));
        results->Deadline = deadline;
        results->NoIdleMakespan = noIdleMakespan;
        results->TicksFromNoIdle = Vector512.Max(noIdleMakespan, deadline) - deadline;
    }

    // Before, `ends` holds when the jobs leave the previous machine; afterwards, when they leave this one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retime(int machine)
    {
        nint rows = length;
        var time = work + (machine * rows);
        var tail = tails + (machine * rows);
        var end = ends;
        Vector512<T> machineFree = default;
        for (nint position = 0; position < rows; position++)
        {
            end[position] = EarliestFlow<T>.Extend(ref machineFree, end[position], time[position]);
        }

        // Narrowing a gap that cannot be closed pays where most gaps are idled through, or where only the last
        // machine has to follow.
        var narrowingPays = shop.Model.LongestIdleGap[machine] > shop.MeanTime || machine == machines - 2;
        var longestIdle = Vector512.Create(longestIdleGap[machine]);
        var widestGapLeft = narrowingPays ? longestIdle : default;

        var deadline = results->Deadline;
        var nextStart = machineFree;
        Vector512<T> idleTicks = default;
        Vector512<T> switchCount = default;
        for (var position = rows - 1; position >= 0; position--)
        {
            var latestEnd = Vector512.Min(nextStart, deadline - tail[position] + time[position]);
            var isDelayed = Vector512.LessThanOrEqual(nextStart - latestEnd, widestGapLeft);
            var chosenEnd = Vector512.ConditionalSelect(isDelayed, latestEnd, end[position]);
            end[position] = chosenEnd;
            CountGap(nextStart - chosenEnd, longestIdle, ref idleTicks, ref switchCount);
            nextStart = chosenEnd - time[position];
        }

        var openingGap = shop.OuterWaitsCount ? nextStart : default;
        CountGap(openingGap, longestIdle, ref idleTicks, ref switchCount);
        idle[machine] = idleTicks;
        switches[machine] = switchCount;
        lastEnds[machine] = machineFree;
    }
}
