using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// The heads and tails of one factory's sequence, with a different job taken out in each lane. Lane 0 takes out nothing.
/// One scan then finds, for all lanes at once, the best place for a job that comes in.
/// </summary>
/// <remarks>A lane that lost a job ends in a job without work, which changes no span, so all lanes are equally long.</remarks>
internal sealed unsafe class RemovalTable<T, TFlow>(Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // Keeps a table at 2 MB. A longer sequence is open to change in one stretch at a time.
    private const int MostCells = 16_384;

    private readonly Scratch<T> scratch = new();
    private readonly int machines = shop.Machines;
    private Vector512<T>* heads, tails, spans, taken, incoming;
    private Vector512<T> takenAt;
    private int first;

    /// <summary>The loaded sequence.</summary>
    public int[]? Jobs { get; set; }

    /// <summary>The lanes in use, lane 0 included.</summary>
    public int Lanes { get; private set; }

    /// <summary>The places that a scan tries.</summary>
    public int Places { get; private set; }

    /// <summary>The span of the sequence as it stands.</summary>
    public long Span { get; private set; }

    /// <summary>The lanes that it takes to remove as many jobs of this sequence as fit.</summary>
    public static int LanesFor(int[] jobs) => Math.Min(jobs.Length + 1, Vector512<T>.Count);

    /// <summary>The position of the job that a lane lacks; for lane 0, the end.</summary>
    public int PositionOf(int lane) => int.CreateTruncating(takenAt[lane]);

    /// <summary>The job that a lane lacks.</summary>
    public int JobOf(int lane) => lane == 0 ? shop.NoJob : Jobs![PositionOf(lane)];

    /// <summary>Takes out a run of neighbouring jobs, which begins at a random position and wraps around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int[] jobs, int lanes, Rng random)
    {
        var open = Math.Min(jobs.Length, MostCells / machines);
        (Jobs, Lanes, Places, first) = (jobs, lanes, open + 1, open < jobs.Length ? random.Next(jobs.Length - open + 1) : 0);
        heads = scratch.Reserve((2 * (Places + 1) * machines) + Places + 1);
        tails = heads + (Places * machines);
        taken = tails + (Places * machines);
        incoming = taken + machines;
        spans = incoming + machines;
        new Span<Vector512<T>>(heads, machines).Clear();
        new Span<Vector512<T>>(tails + (open * machines), 3 * machines).Clear();

        spans[0] = Vector512.Create(T.CreateTruncating(jobs.Length));
        fixed (ulong* times = shop.Times)
        {
            for (int lane = 1, at = random.Next(Math.Max(open, 1)); lane < lanes; lane++, at = at + 1 == open ? 0 : at + 1)
            {
                ((T*)spans)[lane] = T.CreateTruncating(first + at);
                var work = times + (jobs[first + at] * machines);
                for (var machine = 0; machine < machines; machine++)
                {
                    ((T*)(taken + machine))[lane] = T.CreateTruncating(work[machine]);
                }
            }

            takenAt = spans[0];
            Sweep(jobs, times, open);
        }

        Span = long.CreateTruncating(Scan(incoming, 1)[0]);
    }

    /// <summary>Per lane, the least span with this job put in.</summary>
    public Vector512<T> TryJob(int job)
    {
        for (var machine = 0; machine < machines; machine++)
        {
            incoming[machine] = LaneTimes.Spread<T>(shop.Times[(job * machines) + machine]);
        }

        return Scan(incoming, Places);
    }

    /// <summary>Per lane, the least span with its own job put back anywhere.</summary>
    public Vector512<T> TryOwnJobs() => Scan(taken, Places);

    /// <summary>Per lane of the other table, the least span of one lane of this table with that lane's job put in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector512<T> TryJobsOf(RemovalTable<T, TFlow> other, int lane)
    {
        var work = other.taken;
        Vector512<T>* head = (Vector512<T>*)((T*)heads + lane), tail = (Vector512<T>*)((T*)tails + lane);
        nint count = machines;
        Vector512<T> least = default;
        for (var place = 0; place < Places; place++, head += count, tail += count)
        {
            Vector512<T> carry = default, span = default, previous = default;
            for (nint machine = 0; machine < count; machine++)
            {
                var next = Vector512.Create(*(T*)(tail + machine));
                span = TFlow.Join(span, TFlow.Extend(ref carry, Vector512.Create(*(T*)(head + machine)), work[machine]), next, previous);
                previous = next;
            }

            spans[place] = span = TFlow.Close(span, previous);
            least = place == 0 ? span : Vector512.Min(least, span);
        }

        return least;
    }

    /// <summary>A position at which the last scan found this span in this lane; one at random if there are several.</summary>
    public int PlaceOf(int lane, T span, Rng random)
    {
        var place = random.Next(Places);
        while (((T*)(spans + place))[lane] != span)
        {
            place = place + 1 == Places ? 0 : place + 1;
        }

        return first + place;
    }

    public void Dispose() => scratch.Dispose();

    // Outside the open stretch, a head or a tail is extended where it stands.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int[] jobs, ulong* times, int open)
    {
        nint count = machines;
        for (var position = 0; position < first + open; position++)
        {
            var from = heads + (Math.Max(position - first, 0) * count);
            Extend(jobs, times, position, from, position < first ? from : from + count, 0, 1);
        }

        for (var position = jobs.Length - 1; position >= first; position--)
        {
            var to = tails + (Math.Min(position - first, open) * count);
            Extend(jobs, times, position, position - first < open ? to + count : to, to, count - 1, -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(int[] jobs, ulong* times, int position, Vector512<T>* from, Vector512<T>* to, nint machine, nint step)
    {
        var own = times + (jobs[position] * machines);
        var next = times + ((position + 1 < jobs.Length ? jobs[position + 1] : shop.NoJob) * machines);
        var unmoved = Vector512.LessThan(Vector512.Create(T.CreateTruncating(position)), takenAt);
        Vector512<T> carry = default;
        for (var left = machines; left > 0; left--, machine += step)
        {
            var work = Vector512.ConditionalSelect(unmoved, LaneTimes.Spread<T>(own[machine]), LaneTimes.Spread<T>(next[machine]));
            to[machine] = TFlow.Extend(ref carry, from[machine], work);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<T> Scan(Vector512<T>* work, int places)
    {
        Vector512<T>* head = heads, tail = tails;
        nint count = machines;
        Vector512<T> least = default;
        for (var place = 0; place < places; place++, head += count, tail += count)
        {
            Vector512<T> carry = default, span = default, previous = default;
            for (nint machine = 0; machine < count; machine++)
            {
                span = TFlow.Join(span, TFlow.Extend(ref carry, head[machine], work[machine]), tail[machine], previous);
                previous = tail[machine];
            }

            spans[place] = span = TFlow.Close(span, previous);
            least = place == 0 ? span : Vector512.Min(least, span);
        }

        return least;
    }
}
