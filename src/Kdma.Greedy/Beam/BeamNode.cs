namespace Kdma.Greedy;

/// <summary>The end of a sequence that a job is added to.</summary>
internal enum SequenceEnd
{
    Front,
    Back,
}

/// <summary>A sequence with one more job, which is not built unless it is kept.</summary>
/// <param name="Guide">The lower, the more promising.</param>
/// <param name="Bound">No completion of it is faster.</param>
/// <param name="Parent">The place of the sequence without the job, in its level.</param>
/// <param name="Job">The job.</param>
/// <param name="Side">Where it goes.</param>
internal readonly record struct BeamChild(float Guide, float Bound, int Parent, int Job, SequenceEnd Side);

/// <summary>
/// The first and the last jobs of a sequence. The back is timed backwards from the end. Times are floats, which are
/// exact up to 2²⁴ ticks and good enough for a heuristic beyond.
/// </summary>
internal sealed class BeamNode
{
    // By side and then by machine: until when it is busy, and how much of that it was idle. Then the work left on each.
    private const int RowsOfTimes = 5;

    private readonly int machines;
    private readonly float[] times;
    private readonly ushort[] order;
    private readonly bool[] isPlaced;
    private int inFront;
    private int inBack;

    private BeamNode(int jobs, int machines)
    {
        this.machines = machines;
        times = new float[RowsOfTimes * machines];
        order = new ushort[jobs];
        isPlaced = new bool[jobs];
    }

    public float Bound { get; private set; }

    /// <summary>By job.</summary>
    public ReadOnlySpan<bool> IsPlaced => isPlaced;

    public Span<float> WorkLeft => times.AsSpan((RowsOfTimes - 1) * machines);

    public static long Bytes(BeamJobs jobs) =>
        (RowsOfTimes * sizeof(float) * jobs.Machines) + ((sizeof(ushort) + sizeof(bool)) * jobs.Count);

    public static BeamNode Empty(BeamJobs jobs)
    {
        var node = new BeamNode(jobs.Count, jobs.Machines);
        jobs.Loads.CopyTo(node.WorkLeft);
        return node;
    }

    public Span<float> Busy(SequenceEnd side) => times.AsSpan(2 * (int)side * machines, machines);

    public Span<float> Idle(SequenceEnd side) => times.AsSpan(((2 * (int)side) + 1) * machines, machines);

    public int Count(SequenceEnd side) => side == SequenceEnd.Front ? inFront : inBack;

    /// <summary>Once all jobs are placed.</summary>
    public int[] Sequence() => [.. order.Select(job => (int)job)];

    /// <param name="child">What this node stands for from now on.</param>
    /// <param name="parent">The node that it grows from.</param>
    /// <param name="work">The added job's time on each machine.</param>
    public void Become(BeamChild child, BeamNode parent, ReadOnlySpan<float> work)
    {
        var (_, bound, _, job, side) = child;
        parent.times.AsSpan().CopyTo(times);
        parent.order.AsSpan().CopyTo(order);
        parent.isPlaced.AsSpan().CopyTo(isPlaced);
        (inFront, inBack, Bound) = (parent.inFront, parent.inBack, bound);
        isPlaced[job] = true;
        if (side == SequenceEnd.Front)
        {
            order[inFront] = (ushort)job;
            inFront++;
        }
        else
        {
            inBack++;
            order[^inBack] = (ushort)job;
        }

        var busy = Busy(side);
        var idle = Idle(side);
        var left = WorkLeft;
        float end = 0;
        for (var step = 0; step < machines; step++)
        {
            var machine = side == SequenceEnd.Front ? step : machines - 1 - step;
            var start = float.MaxNative(end, busy[machine]);
            idle[machine] += start - busy[machine];
            end = start + work[machine];
            busy[machine] = end;
            left[machine] -= work[machine];
        }
    }
}
