using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// The heads and tails of one factory's sequence, with a different job taken out in each lane. Lane 0 takes out
/// nothing. One scan then finds, for all lanes at once, the best position for a job that comes in.
/// </summary>
/// <remarks>
/// A lane that lost a job ends in a job without work, which changes no makespan, so all lanes are equally long.
/// </remarks>
internal sealed unsafe class RemovalTable<T, TFlow>(PreparedShop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // Keeps a table at 2 MB. A longer sequence is open to change in one window at a time.
    private const int MostOperationsInWindow = 16_384;

    private readonly Scratch<T> scratch = new();
    private readonly int machines = shop.Machines;

    // By position in the window, then by machine.
    private Vector512<T>* heads;
    private Vector512<T>* tails;

    // By machine: the times of each lane's removed job, and those of a job that comes in.
    private Vector512<T>* removedWork;
    private Vector512<T>* incomingWork;

    // By position: what the last scan found.
    private Vector512<T>* makespans;

    private Vector512<T> removedAt;
    private int windowStart;

    /// <summary>The loaded sequence.</summary>
    public int[]? Jobs { get; set; }

    /// <summary>The lanes in use, lane 0 included.</summary>
    public int Lanes { get; private set; }

    /// <summary>How many positions a scan tries.</summary>
    public int Positions { get; private set; }

    /// <summary>The makespan of the sequence as it stands.</summary>
    public long Makespan { get; private set; }

    /// <summary>The lanes that it takes to remove as many jobs of this sequence as fit.</summary>
    public static int LanesFor(int[] jobs) => Math.Min(jobs.Length + 1, Vector512<T>.Count);

    /// <summary>The position of the job that a lane lacks; for lane 0, the end.</summary>
    public int PositionOf(int lane) => int.CreateTruncating(removedAt[lane]);

    /// <summary>The job that a lane lacks.</summary>
    public int JobOf(int lane) => lane == LaneSet.NothingRemoved ? shop.NoJob : Jobs![PositionOf(lane)];

    /// <summary>Takes out a run of neighbouring jobs, which begins at a random position and wraps around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int[] jobs, int lanes, Rng random)
    {
        var window = Math.Min(jobs.Length, MostOperationsInWindow / machines);
        Jobs = jobs;
        Lanes = lanes;
        Positions = window + 1;
        windowStart = window < jobs.Length ? random.Next(jobs.Length - window + 1) : 0;
        LayOutMemory();
        fixed (ulong* times = shop.Times)
        {
            Remove(jobs, times, window, firstOffset: random.Next(Math.Max(window, 1)));
            FindHeadsAndTails(jobs, times, window);
        }

        // The incoming job has no work yet, so any one position gives the sequence's own makespan.
        Makespan = long.CreateTruncating(Scan(incomingWork, positions: 1)[LaneSet.NothingRemoved]);
    }

    /// <summary>Per lane, the least makespan with this job put in.</summary>
    public Vector512<T> ScanJob(int job)
    {
        for (var machine = 0; machine < machines; machine++)
        {
            incomingWork[machine] = LaneTimes.Spread<T>(shop.Times[(job * machines) + machine]);
        }

        return Scan(incomingWork, Positions);
    }

    /// <summary>Per lane, the least makespan with its own job put back anywhere.</summary>
    public Vector512<T> ScanOwnJobs() => Scan(removedWork, Positions);

    /// <summary>
    /// Per lane of the other table, the least makespan of one lane of this table with that lane's job put in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector512<T> ScanJobsOf(RemovalTable<T, TFlow> other, int lane)
    {
        var work = other.removedWork;
        var head = (Vector512<T>*)((T*)heads + lane);
        var tail = (Vector512<T>*)((T*)tails + lane);
        nint count = machines;
        Vector512<T> least = default;
        for (var position = 0; position < Positions; position++)
        {
            Vector512<T> carry = default;
            Vector512<T> makespan = default;
            Vector512<T> previousTail = default;
            for (nint machine = 0; machine < count; machine++)
            {
                var ownTail = Vector512.Create(*(T*)(tail + machine));
                var extended = TFlow.Extend(ref carry, Vector512.Create(*(T*)(head + machine)), work[machine]);
                makespan = TFlow.Join(makespan, extended, ownTail, previousTail);
                previousTail = ownTail;
            }

            makespan = TFlow.Close(makespan, previousTail);
            makespans[position] = makespan;
            least = position == 0 ? makespan : Vector512.Min(least, makespan);
            head += count;
            tail += count;
        }

        return least;
    }

    /// <summary>A position at which the last scan found this makespan in this lane; one at random of several.</summary>
    public int PositionGiving(T makespan, int lane, Rng random)
    {
        var position = random.Next(Positions);
        while (((T*)(makespans + position))[lane] != makespan)
        {
            position = position + 1 == Positions ? 0 : position + 1;
        }

        return windowStart + position;
    }

    public void Dispose() => scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LayOutMemory()
    {
        heads = scratch.Reserve((2 * (Positions + 1) * machines) + Positions + 1);
        tails = heads + (Positions * machines);
        removedWork = tails + (Positions * machines);
        incomingWork = removedWork + machines;
        makespans = incomingWork + machines;

        // The first head; then the last tail and both rows of work, which lie next to each other.
        new Span<Vector512<T>>(heads, machines).Clear();
        new Span<Vector512<T>>(removedWork - machines, 3 * machines).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(int[] jobs, ulong* times, int window, int firstOffset)
    {
        // Lanes are written one by one in memory, and the results of the last scan are not needed any more.
        var positions = makespans;
        *positions = Vector512.Create(T.CreateTruncating(jobs.Length));
        var offset = firstOffset;
        for (var lane = 1; lane < Lanes; lane++)
        {
            ((T*)positions)[lane] = T.CreateTruncating(windowStart + offset);
            var work = times + (jobs[windowStart + offset] * machines);
            for (var machine = 0; machine < machines; machine++)
            {
                ((T*)(removedWork + machine))[lane] = T.CreateTruncating(work[machine]);
            }

            offset = offset + 1 == window ? 0 : offset + 1;
        }

        removedAt = *positions;
    }

    // Outside the window, a head or a tail is extended where it stands.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindHeadsAndTails(int[] jobs, ulong* times, int window)
    {
        nint count = machines;
        for (var position = 0; position < windowStart + window; position++)
        {
            var from = heads + (Math.Max(position - windowStart, 0) * count);
            var to = position < windowStart ? from : from + count;
            Extend(jobs, times, position, from, to, machine: 0, step: 1);
        }

        for (var position = jobs.Length - 1; position >= windowStart; position--)
        {
            var to = tails + (Math.Min(position - windowStart, window) * count);
            var from = position - windowStart < window ? to + count : to;
            Extend(jobs, times, position, from, to, machine: count - 1, step: -1);
        }
    }

    // From its removed job on, a lane has the next position's job.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(
        int[] jobs,
        ulong* times,
        int position,
        Vector512<T>* from,
        Vector512<T>* to,
        nint machine,
        nint step
    )
    {
        var own = times + (jobs[position] * machines);
        var next = times + ((position + 1 < jobs.Length ? jobs[position + 1] : shop.NoJob) * machines);
        var unmoved = Vector512.LessThan(Vector512.Create(T.CreateTruncating(position)), removedAt);
        Vector512<T> carry = default;
        for (var left = machines; left > 0; left--)
        {
            var work = Vector512.ConditionalSelect(
                unmoved,
                LaneTimes.Spread<T>(own[machine]),
                LaneTimes.Spread<T>(next[machine])
            );
            to[machine] = TFlow.Extend(ref carry, from[machine], work);
            machine += step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<T> Scan(Vector512<T>* work, int positions)
    {
        var head = heads;
        var tail = tails;
        nint count = machines;
        Vector512<T> least = default;
        for (var position = 0; position < positions; position++)
        {
            Vector512<T> carry = default;
            Vector512<T> makespan = default;
            Vector512<T> previousTail = default;
            for (nint machine = 0; machine < count; machine++)
            {
                var extended = TFlow.Extend(ref carry, head[machine], work[machine]);
                makespan = TFlow.Join(makespan, extended, tail[machine], previousTail);
                previousTail = tail[machine];
            }

            makespan = TFlow.Close(makespan, previousTail);
            makespans[position] = makespan;
            least = position == 0 ? makespan : Vector512.Min(least, makespan);
            head += count;
            tail += count;
        }

        return least;
    }
}
