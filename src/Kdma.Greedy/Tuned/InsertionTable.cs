using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy;

/// <summary>For each job of a block: its best new place in one factory, and that factory's cost without it.</summary>
internal sealed class Insertions<T>(Vector256<T> costs, Vector256<T> positions, Vector256<T> costsWithout)
    where T : unmanaged
{
    /// <summary>The factory's cost with the job there. It is a lane's largest value if there is no new place.</summary>
    public long CostOf(int job) => Lane(costs, job);

    /// <summary>The position that it goes before, counted with the job still in its old place.</summary>
    public int PositionOf(int job) => (int)Lane(positions, job);

    public long CostWithout(int job) => Lane(costsWithout, job);

    private static long Lane(in Vector256<T> vector, int job)
    {
        var value = vector[(int)((uint)job % (uint)Vector256<T>.Count)];
        return Unsafe.SizeOf<T>() switch
        {
            sizeof(short) => Unsafe.As<T, short>(ref value),
            sizeof(int) => Unsafe.As<T, int>(ref value),
            _ => Unsafe.As<T, long>(ref value),
        };
    }
}

/// <summary>
/// Tries every job of a block at every position of a sequence at once, each in its own lane. A job that is in the
/// sequence is skipped by its own lane, so one pass serves moves within a factory and between two. For the makespan
/// this is Taillard's (1990) acceleration. For tardiness, the jobs after each position are timed again.
/// </summary>
internal sealed class InsertionTable<T>(LaneShop<T> shop, OrderCost cost)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int NoBlock = -1;

    // Bounding costs about as much as timing a row, so it is done only now and then.
    private const int RowsBetweenBounds = 4;

    private readonly int machines = shop.Machines;
    private readonly Vector256<T>[] row = new Vector256<T>[shop.Machines];

    // Before each position: when each machine is free, and the tardiness and the number of late jobs so far.
    private Vector256<T>[] heads = [];
    private Vector256<T>[] tardiness = [];
    private Vector256<T>[] lateJobs = [];

    // Per position, the lane that skips the job there, if any. Position p is at index p + 1, between two that have
    // none.
    private Vector256<T>[] skipping = [];
    private bool[] isSkipped = [];
    private int[] jobs = [];

    /// <summary>The operations that the last call timed in each lane.</summary>
    public long Steps { get; private set; }

    public long CostOf(int[] sequence)
    {
        TimeHeads(sequence, NoBlock);
        return long.CreateTruncating(CostsWithout()[0]);
    }

    public Insertions<T> OfBlock(int[] sequence, int block)
    {
        TimeHeads(sequence, block);
        return cost == OrderCost.Makespan ? ByMakespan(block) : ByTardiness(block, Vector256<T>.Zero);
    }

    /// <summary>Only this job's lane is right, which may save time. The job must not be in the sequence.</summary>
    public Insertions<T> OfOne(int[] sequence, int job)
    {
        TimeHeads(sequence, NoBlock);
        var block = LaneShop<T>.BlockOf(job);
        return cost == OrderCost.Makespan ? ByMakespan(block) : ByTardiness(block, ~LaneOf(job));
    }

    private static Vector256<T> LaneOf(int job) =>
        Vector256.Equals(Vector256<T>.Indices, Vector256.Create(T.CreateTruncating(LaneShop<T>.LaneOf(job))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Max(Vector256<T> one, Vector256<T> other) => Vector256.Max(one, other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TItem At<TItem>(ReadOnlySpan<TItem> span, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(span), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> InAllLanes(ReadOnlySpan<T> span, int index) => Vector256.Create(At(span, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<T>> HeadsBefore(int position) => heads.AsSpan(position * machines, machines);

    // Next to its own place, a job would be where it is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<T> LanesThatStay(int position) => skipping[position] | skipping[position + 1];

    private Vector256<T> CostsWithout() =>
        cost == OrderCost.Makespan ? HeadsBefore(jobs.Length)[^1] : tardiness[jobs.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeHeads(int[] sequence, int block)
    {
        jobs = sequence;
        Reserve(jobs.Length + 2);
        for (var position = 0; position <= jobs.Length; position++)
        {
            var isInBlock = position < jobs.Length && LaneShop<T>.BlockOf(jobs[position]) == block;
            isSkipped[position + 1] = isInBlock;
            skipping[position + 1] = isInBlock ? LaneOf(jobs[position]) : Vector256<T>.Zero;
        }

        for (var position = 0; position < jobs.Length; position++)
        {
            var late = Advance(HeadsBefore(position), HeadsBefore(position + 1), position);
            tardiness[position + 1] = tardiness[position] + late;

            // A true comparison is −1.
            lateJobs[position + 1] = lateJobs[position] - Vector256.GreaterThan(late, Vector256<T>.Zero);
        }

        Steps = (long)jobs.Length * machines;
    }

    /// <summary>Times the job at a position, and returns its tardiness. The two rows may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<T> Advance(ReadOnlySpan<Vector256<T>> free, Span<Vector256<T>> ends, int position)
    {
        var job = jobs[position];
        var times = shop.Times.AsSpan(job * machines, machines);
        var end = Vector256.Create(shop.Releases[job]);
        var skips = skipping[position + 1];
        if (isSkipped[position + 1] || (shop.HasSetups && isSkipped[position]))
        {
            var usual = shop.Setups(jobs, position - 1, position);
            var afterSkip = shop.Setups(jobs, position - 2, position);
            var skipped = skipping[position];
            for (var machine = 0; machine < ends.Length; machine++)
            {
                var setup = Vector256.ConditionalSelect(
                    skipped,
                    InAllLanes(afterSkip, machine),
                    InAllLanes(usual, machine)
                );
                end = Max(end, At(free, machine) + setup) + InAllLanes(times, machine);
                ends[machine] = Vector256.ConditionalSelect(skips, At(free, machine), end);
            }
        }
        else if (shop.HasSetups)
        {
            var setups = shop.Setups(jobs, position - 1, position);
            for (var machine = 0; machine < ends.Length; machine++)
            {
                end = Max(end, At(free, machine) + InAllLanes(setups, machine)) + InAllLanes(times, machine);
                ends[machine] = end;
            }
        }
        else
        {
            for (var machine = 0; machine < ends.Length; machine++)
            {
                end = Max(end, At(free, machine)) + InAllLanes(times, machine);
                ends[machine] = end;
            }
        }

        return Vector256.AndNot(Max(end - Vector256.Create(shop.Dues[job]), Vector256<T>.Zero), skips);
    }

    // From the last position to the first. The row holds the tails: the time from the next job's start to the finish.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Insertions<T> ByMakespan(int block)
    {
        var tails = row.AsSpan();
        tails.Clear();
        var times = shop.LaneTimes.AsSpan(block * machines, machines);
        var best = new BestPlaces(Vector256<T>.Zero);

        // The later jobs cannot finish before this, whatever comes before them.
        var byReleases = Vector256<T>.Zero;
        for (var position = jobs.Length; position >= 0; position--)
        {
            if (position < jobs.Length)
            {
                Retreat(tails, position);
                var fromRelease = Vector256.Create(shop.Releases[jobs[position]]) + tails[0];
                byReleases = Max(byReleases, Vector256.AndNot(fromRelease, skipping[position + 1]));
            }

            var free = HeadsBefore(position);
            var setupsBefore = shop.SetupsTo(block, jobs, position - 1);
            var setupsAfter = shop.SetupsFrom(block, jobs, position);
            var end = shop.LaneReleases[block];
            var finish = byReleases;
            for (var machine = 0; machine < tails.Length; machine++)
            {
                end =
                    Max(end, At<Vector256<T>>(free, machine) + At(setupsBefore, machine))
                    + At<Vector256<T>>(times, machine);
                finish = Max(finish, end + At(setupsAfter, machine) + tails[machine]);
            }

            best.Offer(finish, position, LanesThatStay(position));
        }

        Steps += (2L * jobs.Length * machines) + machines;
        return new Insertions<T>(best.Costs, best.Positions, CostsWithout());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retreat(Span<Vector256<T>> tails, int position)
    {
        var times = shop.Times.AsSpan(jobs[position] * machines, machines);
        var usual = shop.Setups(jobs, position, position + 1);
        var tail = Vector256<T>.Zero;
        if (!isSkipped[position + 1] && !isSkipped[position + 2])
        {
            for (var machine = tails.Length - 1; machine >= 0; machine--)
            {
                tail = Max(tail, tails[machine] + InAllLanes(usual, machine)) + InAllLanes(times, machine);
                tails[machine] = tail;
            }

            return;
        }

        var beforeSkip = shop.Setups(jobs, position, position + 2);
        var skips = skipping[position + 1];
        var skipsNext = skipping[position + 2];
        for (var machine = tails.Length - 1; machine >= 0; machine--)
        {
            var setup = Vector256.ConditionalSelect(
                skipsNext,
                InAllLanes(beforeSkip, machine),
                InAllLanes(usual, machine)
            );
            tail = Max(tail, tails[machine] + setup) + InAllLanes(times, machine);
            tails[machine] = Vector256.ConditionalSelect(skips, tails[machine], tail);
        }
    }

    // From the last position to the first, so that the cheap ones give the bound for the dear ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Insertions<T> ByTardiness(int block, Vector256<T> unusedLanes)
    {
        var ends = row.AsSpan();
        var times = shop.LaneTimes.AsSpan(block * machines, machines);
        var best = new BestPlaces(unusedLanes);
        for (var position = jobs.Length; position >= 0; position--)
        {
            var free = HeadsBefore(position);
            var setupsBefore = shop.SetupsTo(block, jobs, position - 1);
            var end = shop.LaneReleases[block];
            for (var machine = 0; machine < ends.Length; machine++)
            {
                end =
                    Max(end, At<Vector256<T>>(free, machine) + At(setupsBefore, machine))
                    + At<Vector256<T>>(times, machine);
                ends[machine] = end;
            }

            var total = tardiness[position] + Max(end - shop.LaneDues[block], Vector256<T>.Zero);
            var staying = LanesThatStay(position);
            var next = position;
            var isHopeless = false;
            for (; next < jobs.Length && !isHopeless; next++)
            {
                total +=
                    next == position && shop.HasSetups ? AdvanceAfterBlock(block, next) : Advance(ends, ends, next);
                var isDue = (next - position) % RowsBetweenBounds == 0;
                isHopeless = isDue && !best.MayImprove(total + LeastTardinessFrom(next + 1), staying);
            }

            Steps += (next - position + 1) * machines;
            if (!isHopeless)
            {
                best.Offer(total, position, staying);
            }
        }

        return new Insertions<T>(best.Costs, best.Positions, CostsWithout());
    }

    // The first job after the inserted one has another setup in each lane.
    private Vector256<T> AdvanceAfterBlock(int block, int position)
    {
        var job = jobs[position];
        var setups = shop.SetupsFrom(block, jobs, position);
        var end = Vector256.Create(shop.Releases[job]);
        for (var machine = 0; machine < machines; machine++)
        {
            end = Max(end, row[machine] + setups[machine]) + Vector256.Create(shop.Times[(job * machines) + machine]);
            row[machine] = end;
        }

        return Max(end - Vector256.Create(shop.Dues[job]), Vector256<T>.Zero);
    }

    /// <summary>
    /// A bound for the jobs from a position on. If every machine is free at least so much later than without the
    /// insertion, each late job is at least that much later still. Waiting for a release may absorb such a delay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<T> LeastTardinessFrom(int position)
    {
        var before = HeadsBefore(position);
        var delay = Vector256.Create(T.MaxValue);
        for (var machine = 0; machine < before.Length; machine++)
        {
            delay = Vector256.Min(delay, At<Vector256<T>>(row, machine) - before[machine]);
        }

        var asBefore = tardiness[jobs.Length] - tardiness[position];
        var passedOn = shop.HasReleases ? Vector256.Min(delay, Vector256<T>.Zero) : delay;
        return asBefore + (passedOn * (lateJobs[jobs.Length] - lateJobs[position]));
    }

    private void Reserve(int positions)
    {
        if (positions > skipping.Length)
        {
            heads = new Vector256<T>[2 * positions * machines];
            tardiness = new Vector256<T>[2 * positions];
            lateJobs = new Vector256<T>[2 * positions];
            skipping = new Vector256<T>[2 * positions];
            isSkipped = new bool[2 * positions];
        }
    }

    private struct BestPlaces(Vector256<T> unusedLanes)
    {
        public Vector256<T> Costs { get; private set; } = Vector256.Create(T.MaxValue);

        public Vector256<T> Positions { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool MayImprove(Vector256<T> costs, Vector256<T> excluded) =>
            Better(costs, excluded) != Vector256<T>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(Vector256<T> costs, int position, Vector256<T> excluded)
        {
            var better = Better(costs, excluded);
            Costs = Vector256.ConditionalSelect(better, costs, Costs);
            Positions = Vector256.ConditionalSelect(better, Vector256.Create(T.CreateTruncating(position)), Positions);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Vector256<T> Better(Vector256<T> costs, Vector256<T> excluded) =>
            Vector256.AndNot(Vector256.LessThan(costs, Costs), excluded | unusedLanes);
    }
}
