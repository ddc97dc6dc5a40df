using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// What the vector evaluators share: a schedule per lane, totals per machine, and the pricing of those totals.
/// </summary>
/// <remarks>
/// Lanes cannot branch, so a condition is a mask: all bits set, which is −1, where it holds, and 0 elsewhere.
/// <c>value &amp; mask</c> keeps a value where the condition holds, and <c>count -= mask</c> counts it.
/// </remarks>
[SkipLocalsInit]
internal abstract unsafe class LaneEvaluator<T> : BatchEvaluator
    where T : unmanaged, IBinaryInteger<T>
{
    // A machine's state is these four vectors, in this order.
    protected const int Free = 0;
    protected const int Idle = 1;
    protected const int Switches = 2;
    protected const int LongestIdleGap = 3;
    protected const int StateVectors = 4;

    private readonly MachineGroup[] groups;
    private readonly int lanes;
    private readonly AlignedBuffer<T> initial;
    private readonly AlignedBuffer<T> state;

    protected LaneEvaluator(CarbonModel model, int lanes)
    {
        Jobs = model.Instance.Jobs;
        Machines = model.Instance.Machines;
        OuterWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;
        groups = model.MachineGroups;
        this.lanes = lanes;
        initial = new(Machines * StateVectors * lanes);
        state = new(Machines * StateVectors * lanes);
        for (var machine = 0; machine < Machines; machine++)
        {
            var longestIdleGap = initial.Slice(((machine * StateVectors) + LongestIdleGap) * lanes, lanes);
            longestIdleGap.Fill(T.CreateSaturating(model.LongestIdleGap[machine]));
        }
    }

    protected int Jobs { get; }

    protected int Machines { get; }

    /// <summary>Whether the waits before a machine's first job and after its last are gaps.</summary>
    protected bool OuterWaitsCount { get; }

    public sealed override void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length)
    {
        var schedules = stackalloc ushort*[lanes];
        var makespans = stackalloc T[lanes];
        var keyFactories = stackalloc T[lanes];
        var carbon = stackalloc double[lanes];
        var totals = stackalloc int[2 * lanes];

        // Read once, outside the loops.
        var scores = pool.Scores;
        var keys = pool.KeyFactories;
        var stride = pool.Stride;
        fixed (ushort* genes = pool.Genes)
        fixed (T* machines = state.Span)
        {
            for (var first = 0; first < rows.Length; first += lanes)
            {
                var batch = rows.Slice(first, Math.Min(lanes, rows.Length - first));
                for (var lane = 0; lane < batch.Length; lane++)
                {
                    schedules[lane] = genes + (batch[lane] * stride);
                }

                // Every lane may be swept, so the spare ones need genes to read.
                for (var spare = batch.Length; spare < lanes; spare++)
                {
                    schedules[spare] = schedules[0];
                }

                initial.Span.CopyTo(state.Span);
                Sweep(schedules, batch.Length, length, machines, makespans, keyFactories);
                Price(machines, totals, carbon, batch.Length);
                for (var lane = 0; lane < batch.Length; lane++)
                {
                    var makespan = long.CreateTruncating(makespans[lane]);
                    scores[batch[lane]] = new Score(makespan, CarbonModel.Round(carbon[lane]));
                    keys[batch[lane]] = int.CreateTruncating(keyFactories[lane]);
                }
            }
        }
    }

    /// <summary>Walks at least the used lanes through their genes and one closing separator.</summary>
    protected abstract void Sweep(ushort** schedules, int used, int length, T* machines, T* makespans, T* keyFactories);

    // The arithmetic of CarbonModel.Price, in the same order.
    private void Price(T* machines, int* totals, double* carbon, int used)
    {
        new Span<double>(carbon, used).Clear();
        foreach (var group in groups)
        {
            AddUp(group.Machines, machines, totals);
            for (var lane = 0; lane < used; lane++)
            {
                carbon[lane] += group.Price(idleTicks: totals[lane], switches: totals[lanes + lane]);
            }
        }
    }

    /// <summary>
    /// Writes each lane's idle ticks over a group of machines, then each lane's switches, in 32 bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUp(int[] group, T* machines, int* totals)
    {
        // Idle and Switches lie side by side, so one pass adds up both.
        for (var lane = 0; lane < 2 * lanes; lane += Vector<T>.Count)
        {
            var lower = Vector<int>.Zero;
            var upper = Vector<int>.Zero;
            foreach (var machine in group)
            {
                var values = Vector.Load(machines + (((machine * StateVectors) + Idle) * lanes) + lane);
                if (sizeof(T) == sizeof(short))
                {
                    lower += Vector.AsVectorInt32(Vector.WidenLower(values.As<T, ushort>()));
                    upper += Vector.AsVectorInt32(Vector.WidenUpper(values.As<T, ushort>()));
                }
                else
                {
                    lower += values.As<T, int>();
                }
            }

            lower.Store(totals + lane);
            if (sizeof(T) == sizeof(short))
            {
                upper.Store(totals + lane + Vector<int>.Count);
            }
        }
    }
}
