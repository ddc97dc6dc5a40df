using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kdma.Scheduling.Tuned;

/// <summary>What the vector evaluators share: a schedule per lane, totals per machine, and the pricing of those totals.</summary>
[SkipLocalsInit]
internal abstract unsafe class LaneEvaluator<T> : BatchEvaluator
    where T : unmanaged, IBinaryInteger<T>
{
    // A machine's state is these four vectors, in this order.
    protected const int Free = 0,
        Idle = 1,
        Switches = 2,
        LongestIdleGap = 3,
        StateVectors = 4;

    private readonly MachineGroup[] groups;
    private readonly int lanes;
    private readonly AlignedBuffer<T> initial,
        state;

    protected LaneEvaluator(CarbonModel model, int lanes)
    {
        (Jobs, Machines) = (model.Instance.Jobs, model.Instance.Machines);
        EdgesCount = model.Rules.IdleWindow == IdleWindow.Factory;
        groups = model.MachineGroups;
        this.lanes = lanes;
        initial = new(Machines * StateVectors * lanes);
        state = new(Machines * StateVectors * lanes);
        for (var machine = 0; machine < Machines; machine++)
        {
            initial
                .Slice(((machine * StateVectors) + LongestIdleGap) * lanes, lanes)
                .Fill(T.CreateSaturating(model.LongestIdleGap[machine]));
        }
    }

    protected int Jobs { get; }

    protected int Machines { get; }

    /// <summary>Whether the waits before a machine's first job and after its last are gaps.</summary>
    protected bool EdgesCount { get; }

    public sealed override void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length)
    {
        var schedules = stackalloc ushort*[lanes];
        var makespans = stackalloc T[lanes];
        var keyFactories = stackalloc T[lanes];
        var carbon = stackalloc double[lanes];
        var totals = stackalloc int[2 * lanes];
        var (scores, keys, stride) = (pool.Scores, pool.KeyFactories, pool.Stride);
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

                for (var spare = batch.Length; spare < lanes; spare++)
                {
                    schedules[spare] = schedules[0];
                }

                initial.Span.CopyTo(state.Span);
                Sweep(schedules, length, machines, makespans, keyFactories);
                Price(machines, totals, carbon, batch.Length);
                for (var lane = 0; lane < batch.Length; lane++)
                {
                    scores[batch[lane]] = new Score(
                        long.CreateTruncating(makespans[lane]),
                        CarbonModel.Round(carbon[lane])
                    );
                    keys[batch[lane]] = int.CreateTruncating(keyFactories[lane]);
                }
            }
        }
    }

    /// <summary>Walks all lanes through their genes and one closing separator.</summary>
    protected abstract void Sweep(ushort** schedules, int length, T* machines, T* makespans, T* keyFactories);

    // The arithmetic of CarbonModel.Price, in the same order.
    private void Price(T* machines, int* totals, double* carbon, int used)
    {
        new Span<double>(carbon, used).Clear();
        foreach (var group in groups)
        {
            // Idle and Switches lie side by side, so one pass adds up both.
            for (var lane = 0; lane < 2 * lanes; lane += Vector<T>.Count)
            {
                Vector<int> lower = default,
                    upper = default;
                foreach (var machine in group.Machines)
                {
                    var values = Vector.Load(machines + (((machine * StateVectors) + Idle) * lanes) + lane);
                    lower +=
                        sizeof(T) == sizeof(short)
                            ? Vector.AsVectorInt32(Vector.WidenLower(values.As<T, ushort>()))
                            : values.As<T, int>();
                    upper += Vector.AsVectorInt32(Vector.WidenUpper(values.As<T, ushort>()));
                }

                lower.Store(totals + lane);
                if (sizeof(T) == sizeof(short))
                {
                    upper.Store(totals + lane + Vector<int>.Count);
                }
            }

            for (var lane = 0; lane < used; lane++)
            {
                carbon[lane] += group.Price(totals[lane], totals[lanes + lane]);
            }
        }
    }
}
