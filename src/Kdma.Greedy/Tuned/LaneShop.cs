using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// An instance for vectors whose lanes are the jobs of a block. A block is as many jobs with consecutive numbers as 256
/// bits hold, on any processor.
/// </summary>
internal sealed class LaneShop<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Instance instance;
    private readonly T[] noSetups;

    // By family, and made when first needed: its setups to and from every job, and those to every family.
    private readonly Vector256<T>[]?[] toLanes;
    private readonly Vector256<T>[]?[] fromLanes;
    private readonly T[]?[] toFamilies;

    public LaneShop(Instance instance)
    {
        this.instance = instance;
        Machines = instance.Machines;
        Blocks = BlockOf(instance.Jobs - 1) + 1;
        HasSetups = instance.Setups is not null;
        HasReleases = instance.HasReleaseTimes;

        var horizon = LaneRange.Horizon(instance);
        var jobs = Enumerable.Range(0, instance.Jobs);
        Times = [.. instance.AllTicks.ToArray().Select(T.CreateTruncating)];
        Releases = [.. jobs.Select(instance.ReleaseTicks).Select(T.CreateTruncating)];
        Dues = [.. jobs.Select(job => T.CreateTruncating(Math.Min(horizon, instance.DueTicks(job) ?? horizon)))];
        LaneTimes = InLanes(Machines, (job, machine) => Times[(job * Machines) + machine]);
        LaneReleases = InLanes(1, (job, _) => Releases[job]);
        LaneDues = InLanes(1, (job, _) => Dues[job]);

        noSetups = new T[Machines];
        NoLaneSetups = new Vector256<T>[Machines];
        var families = instance.Setups?.Families ?? 0;
        toLanes = new Vector256<T>[families][];
        fromLanes = new Vector256<T>[families][];
        toFamilies = new T[families][];
    }

    public int Machines { get; }

    public int Blocks { get; }

    public bool HasSetups { get; }

    public bool HasReleases { get; }

    /// <summary>Job by job.</summary>
    public T[] Times { get; }

    public T[] Releases { get; }

    /// <summary>A job without a due date has one that it cannot miss.</summary>
    public T[] Dues { get; }

    /// <summary>Block by block, and within a block by machine.</summary>
    public Vector256<T>[] LaneTimes { get; }

    public Vector256<T>[] LaneReleases { get; }

    public Vector256<T>[] LaneDues { get; }

    public Vector256<T>[] NoLaneSetups { get; }

    public static int BlockOf(int job) => (int)((uint)job / (uint)Vector256<T>.Count);

    public static int LaneOf(int job) => (int)((uint)job % (uint)Vector256<T>.Count);

    public Range JobsOf(int block) =>
        (block * Vector256<T>.Count)..Math.Min(instance.Jobs, (block + 1) * Vector256<T>.Count);

    /// <summary>Per machine, the setup between two positions of a sequence; none if either is outside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Setups(int[] jobs, int previous, int next)
    {
        if (!HasSetups || previous < 0 || next >= jobs.Length)
        {
            return noSetups;
        }

        var table = instance.Setups!;
        var row = toFamilies[table.FamilyOf(jobs[previous])] ?? SetupsToFamilies(jobs[previous]);
        return row.AsSpan(table.FamilyOf(jobs[next]) * Machines, Machines);
    }

    /// <summary>Per machine, the setups from the job at a position to a block's jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector256<T>> SetupsTo(int block, int[] jobs, int previous) =>
        HasSetups && previous >= 0 ? WithLanes(jobs[previous], comesFirst: true, block) : NoLaneSetups;

    /// <summary>Per machine, the setups from a block's jobs to the job at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector256<T>> SetupsFrom(int block, int[] jobs, int next) =>
        HasSetups && next < jobs.Length ? WithLanes(jobs[next], comesFirst: false, block) : NoLaneSetups;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector256<T>> WithLanes(int job, bool comesFirst, int block)
    {
        var byFamily = comesFirst ? toLanes : fromLanes;
        var lanes = byFamily[instance.Setups!.FamilyOf(job)] ??= SetupsWithLanes(job, comesFirst);
        return lanes.AsSpan(block * Machines, Machines);
    }

    private Vector256<T>[] SetupsWithLanes(int job, bool comesFirst)
    {
        long Ticks(int other, int machine) =>
            comesFirst ? instance.SetupTicks(job, other, machine) : instance.SetupTicks(other, job, machine);

        return InLanes(Machines, (other, machine) => T.CreateTruncating(Ticks(other, machine)));
    }

    private T[] SetupsToFamilies(int job)
    {
        var table = instance.Setups!;
        var row = new T[table.Families * Machines];
        for (var other = 0; other < instance.Jobs; other++)
        {
            for (var machine = 0; machine < Machines; machine++)
            {
                row[(table.FamilyOf(other) * Machines) + machine] = T.CreateTruncating(
                    table.Between(job, other, machine)
                );
            }
        }

        toFamilies[table.FamilyOf(job)] = row;
        return row;
    }

    private Vector256<T>[] InLanes(int perJob, Func<int, int, T> value)
    {
        var vectors = new Vector256<T>[Blocks * perJob];
        var lanes = MemoryMarshal.Cast<Vector256<T>, T>(vectors.AsSpan());
        for (var job = 0; job < instance.Jobs; job++)
        {
            for (var index = 0; index < perJob; index++)
            {
                lanes[(((BlockOf(job) * perJob) + index) * Vector256<T>.Count) + LaneOf(job)] = value(job, index);
            }
        }

        return vectors;
    }
}
