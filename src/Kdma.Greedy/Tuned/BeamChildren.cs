using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy;

/// <summary>
/// Bounds and ranks all children of a node, with a job in each lane. A machine's bound is its front, its back and its
/// work left, and its slack is how far that stays below the best makespan. A child's guide adds up two things over the
/// machines: the inverse of the slack, so that no machine uses its slack up early, and the share of its time that it
/// was idle, which tells more while the sequence is short.
/// </summary>
internal sealed class BeamChildren
{
    // In mean processing times. It keeps the last slack from counting alone.
    private const float MarginOfSlack = 0.3f;

    // The bound of a job that a node already has.
    private const float Closed = 1e30f;

    // Two vectors go down the machines together, as each waits for its own last result.
    private const int Lanes = 8;
    private const int JobsInBlock = 2 * Lanes;

    private readonly int jobs;
    private readonly int machines;
    private readonly float meanTime;
    private readonly float[] timesByJob;
    private readonly MachineTerms[] terms;

    // The jobs that some node of the level still lacks, and their times block by block, and then by machine.
    private readonly List<int> open = [];
    private readonly float[] blocks;

    // By place among the open jobs; the last two by side.
    private readonly float[] closed;
    private readonly float[][] bounds;
    private readonly float[][] guidesBySide;
    private int length;

    public BeamChildren(BeamJobs factory)
    {
        (jobs, machines, meanTime) = (factory.Count, factory.Machines, factory.MeanTime);
        timesByJob = factory.Times;
        terms = new MachineTerms[machines];
        var places = jobs + JobsInBlock;
        blocks = new float[places * machines];
        closed = new float[places];
        bounds = [new float[places], new float[places]];
        guidesBySide = [new float[places], new float[places]];
    }

    /// <summary>Against the idle shares.</summary>
    public float WeightOfSlack { get; set; }

    private int Places => (open.Count + JobsInBlock - 1) / JobsInBlock * JobsInBlock;

    public ReadOnlySpan<float> TimesOf(int job) => timesByJob.AsSpan(job * machines, machines);

    /// <summary>Before the nodes of a level, which all have so many jobs.</summary>
    public void Prepare(List<BeamNode> level, int placed)
    {
        length = placed;
        if (placed == 0)
        {
            open.Clear();
            for (var job = 0; job < jobs; job++)
            {
                open.Add(job);
                Put(job, place: job);
            }
        }

        for (var place = open.Count - 1; place >= 0; place--)
        {
            if (IsInAll(level, open[place]))
            {
                Put(open[^1], place);
                open.RemoveAt(open.Count - 1);
            }
        }

        closed.AsSpan(open.Count).Fill(Closed);
    }

    /// <summary>
    /// Offers the children on the side where fewer can beat the best makespan, or else where their bounds are higher.
    /// </summary>
    /// <returns>The operations that were timed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Offer(BeamNode node, int parent, float best, BeamSelection selection)
    {
        var isPlaced = MemoryMarshal.AsBytes(node.IsPlaced);
        var openJobs = CollectionsMarshal.AsSpan(open);
        for (var place = 0; place < openJobs.Length; place++)
        {
            closed[place] = isPlaced[openJobs[place]] * Closed;
        }

        var front = Time(node, SequenceEnd.Front, best);
        var back = Time(node, SequenceEnd.Back, best);
        var isBackTighter = back.Count < front.Count || (back.Count == front.Count && back.Sum > front.Sum);

        // The guide compares nodes only once each side has a job.
        var side = length switch
        {
            0 => SequenceEnd.Front,
            1 => SequenceEnd.Back,
            _ => isBackTighter ? SequenceEnd.Back : SequenceEnd.Front,
        };
        Select(parent, side, best, selection);
        return 2L * openJobs.Length * machines;
    }

    private static bool IsInAll(List<BeamNode> level, int job)
    {
        foreach (var node in level)
        {
            if (!node.IsPlaced[job])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(float[] values, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)index);

    private void Put(int job, int place)
    {
        open[place] = job;
        var (block, lane) = Math.DivRem(place, JobsInBlock);
        for (var machine = 0; machine < machines; machine++)
        {
            blocks[(((block * machines) + machine) * JobsInBlock) + lane] = timesByJob[(job * machines) + machine];
        }
    }

    /// <summary>
    /// To spare divisions in every lane, the guide is taken to first order, around a job of mean length that no machine
    /// waits for.
    /// </summary>
    /// <returns>The part of the guide that is the same for every child.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float FindTerms(BeamNode node, SequenceEnd side, float best)
    {
        var other = side == SequenceEnd.Front ? SequenceEnd.Back : SequenceEnd.Front;
        var busy = node.Busy(side);
        var idle = node.Idle(side);
        var otherBusy = node.Busy(other);
        var otherIdle = node.Idle(other);
        var left = node.WorkLeft;
        var isFirst = node.Count(side) == 0;
        var forIdling = MathF.Sqrt(1 - ((length + 1f) / jobs));
        var forSlack = WeightOfSlack * best / machines;
        var margin = MarginOfSlack * meanTime;
        float shared = 0;
        for (var step = 0; step < terms.Length; step++)
        {
            var machine = side == SequenceEnd.Front ? step : machines - 1 - step;
            var rest = left[machine] + otherBusy[machine];
            var perSlack = 1 / (float.MaxNative(0, best - busy[machine] - rest) + margin);
            var perBusy = 1 / (busy[machine] + (isFirst ? meanTime * (step + 1) : meanTime));
            var slope = forIdling * perBusy * perBusy;
            var perWait = ((busy[machine] - idle[machine] + meanTime) * slope) + (forSlack * perSlack * perSlack);
            var perWork = idle[machine] * slope;
            terms[step] = new MachineTerms(machine * JobsInBlock, busy[machine], rest, perWait, perWork);

            var idleShares = (idle[machine] * perBusy) + (otherIdle[machine] / float.MaxNative(1, otherBusy[machine]));
            shared += (forIdling * idleShares) + (meanTime * perWork) + (forSlack * perSlack);
        }

        return shared;
    }

    /// <returns>How many children on this side can beat the best, and the sum of their bounds.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, float Sum) Time(BeamNode node, SequenceEnd side, float best)
    {
        var shared = Vector256.Create(FindTerms(node, side, best));
        var (bound, guide, times, places) = (bounds[(int)side], guidesBySide[(int)side], blocks, Places);
        var count = 0;
        var sums = Vector256<float>.Zero;
        for (var place = 0; place < places; place += JobsInBlock)
        {
            var low = new ChildLanes(Load(closed, place), shared);
            var high = new ChildLanes(Load(closed, place + Lanes), shared);
            var block = place * machines;
            foreach (ref readonly var machine in terms.AsSpan())
            {
                low.Pass(machine, Load(times, block + machine.Offset));
                high.Pass(machine, Load(times, block + machine.Offset + Lanes));
            }

            low.Bound.CopyTo(bound, place);
            high.Bound.CopyTo(bound, place + Lanes);
            low.Guide.CopyTo(guide, place);
            high.Guide.CopyTo(guide, place + Lanes);
        }

        for (var place = 0; place < places; place += Lanes)
        {
            var canBeat = Vector256.LessThan(Load(bound, place), Vector256.Create(best));
            count += BitOperations.PopCount(canBeat.ExtractMostSignificantBits());
            sums += Load(bound, place) & canBeat;
        }

        // Lane by lane, as processors add up a vector in different orders.
        float sum = 0;
        for (var lane = 0; lane < Lanes; lane++)
        {
            sum += sums[lane];
        }

        return (count, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int parent, SequenceEnd side, float best, BeamSelection selection)
    {
        var (bound, guide, places) = (bounds[(int)side], guidesBySide[(int)side], Places);
        for (var place = 0; place < places; place += Lanes)
        {
            var guides = Load(guide, place);
            var canBeat = Vector256.LessThan(Load(bound, place), Vector256.Create(best));
            var wanted = (
                canBeat & Vector256.LessThan(guides, Vector256.Create(selection.Threshold))
            ).ExtractMostSignificantBits();
            for (; wanted != 0; wanted &= wanted - 1)
            {
                var lane = BitOperations.TrailingZeroCount(wanted);
                selection.Offer(new BeamChild(guides[lane], bound[place + lane], parent, open[place + lane], side));
            }
        }
    }

    /// <param name="Offset">Of the machine's times within a block.</param>
    /// <param name="Busy">Until when it is busy on this side.</param>
    /// <param name="Rest">Its work left and its other side.</param>
    /// <param name="PerWait">What a tick of waiting adds to the guide.</param>
    /// <param name="PerWork">What a tick of work takes from it.</param>
    private readonly record struct MachineTerms(int Offset, float Busy, float Rest, float PerWait, float PerWork);

    private struct ChildLanes(Vector256<float> bound, Vector256<float> guide)
    {
        public Vector256<float> Bound = bound;
        public Vector256<float> Guide = guide;
        private Vector256<float> end;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Pass(in MachineTerms machine, Vector256<float> work)
        {
            var busy = Vector256.Create(machine.Busy);
            var start = Vector256.MaxNative(end, busy);
            end = start + work;
            Bound = Vector256.MaxNative(Bound, start + Vector256.Create(machine.Rest));
            Guide += ((start - busy) * Vector256.Create(machine.PerWait)) - (work * Vector256.Create(machine.PerWork));
        }
    }
}
