using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// A schedule per lane of <see cref="Vector{T}"/>, in 16 or 32 bits, for AVX2, SSE and Arm. Each lane's job brings its
/// row of times, and a transpose turns the rows into a vector per machine.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class PortableEvaluator<T> : LaneEvaluator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Fetching runs this many positions ahead, so that its narrow stores have landed before they are read as one
    // vector.
    private const int Chunk = 16;

    // A gene's row is a flag (all bits set for a separator) and then its times, padded to whole 128-bit blocks.
    private readonly int width;
    private readonly AlignedBuffer<T> rows;
    private readonly AlignedBuffer<T> fetched;

    public PortableEvaluator(CarbonModel model)
        : base(model, Vector<T>.Count)
    {
        var genes = Jobs + model.Instance.Factories;
        var flagAndTimes = 1 + Machines;
        var blocks = (flagAndTimes + Vector128<T>.Count - 1) / Vector128<T>.Count;
        width = blocks * Vector128<T>.Count;
        rows = new(genes * width);
        fetched = new(Chunk * width * Vector<T>.Count);
        for (var job = 0; job < Jobs; job++)
        {
            var times = rows.Slice((job * width) + 1, Machines);
            for (var machine = 0; machine < Machines; machine++)
            {
                times[machine] = T.CreateChecked(model.Instance.Ticks(job, machine));
            }
        }

        for (var separator = Jobs; separator < genes; separator++)
        {
            rows.Span[separator * width] = T.AllBitsSet;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(ushort** schedules, int used, int length, T* machines, T* makespans, T* keyFactories)
    {
        fixed (T* table = rows.Span)
        fixed (T* buffer = fetched.Span)
        {
            var outerWaitsCount = OuterWaitsCount ? Vector<T>.AllBitsSet : Vector<T>.Zero;
            var end = (Vector<T>*)machines + (Machines * StateVectors);

            // Each lane's progress along its time line, in locals so that it stays in registers.
            var makespan = Vector<T>.Zero;
            var keyFactory = Vector<T>.Zero;
            var factory = Vector<T>.Zero;
            var factoryStart = Vector<T>.Zero;
            var lastEnd = Vector<T>.Zero;
            var followsSeparator = Vector<T>.AllBitsSet;
            for (var first = 0; first <= length; first += Chunk)
            {
                var count = Math.Min(Chunk, length + 1 - first);
                Fetch(schedules, first, Math.Min(Chunk, length - first), table, buffer);
                for (var position = 0; position < count; position++)
                {
                    var row = (Vector<T>*)buffer + (position * width);
                    var isSeparator = *row++;
                    var waitsCount = outerWaitsCount | ~(isSeparator | followsSeparator);

                    // A separator closes its lane's factory. Other lanes get a finish of 0, which changes nothing.
                    var finish = (lastEnd - factoryStart) & isSeparator;
                    keyFactory = Vector.ConditionalSelect(Vector.GreaterThan(finish, makespan), factory, keyFactory);
                    makespan = Vector.Max(makespan, finish);
                    factoryStart += finish;
                    followsSeparator = isSeparator;
                    factory -= isSeparator;

                    // A job is ready at once, and a separator when its factory has finished.
                    lastEnd &= isSeparator;
                    for (var machine = (Vector<T>*)machines; machine < end; machine += StateVectors)
                    {
                        var free = machine[Free];
                        var start = Vector.Max(lastEnd, free);
                        lastEnd = start + *row++;
                        machine[Free] = lastEnd;
                        CountGap(machine, (start - free) & waitsCount);
                    }
                }
            }

            makespan.Store(makespans);
            keyFactory.Store(keyFactories);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountGap(Vector<T>* machine, Vector<T> gap)
    {
        var switchedOff = Vector.GreaterThan(gap, machine[LongestIdleGap]);
        machine[Idle] += Vector.AndNot(gap, switchedOff);
        machine[Switches] -= switchedOff;
    }

    // A chunk that is not full is the last, and gets the closing separator.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(ushort** schedules, int first, int count, T* table, T* target)
    {
        nint rowWidth = width;
        for (nint position = first; position < first + count; position++)
        {
            for (nint block = 0; block < rowWidth; block += Vector128<T>.Count)
            {
                for (var lane = 0; lane < Vector<T>.Count; lane += Vector128<T>.Count)
                {
                    BlockTranspose<T>.Write(
                        schedules + lane,
                        position,
                        table + block,
                        rowWidth,
                        target + (block * Vector<T>.Count) + lane
                    );
                }
            }

            target += rowWidth * Vector<T>.Count;
        }

        if (count < Chunk)
        {
            new Span<Vector<T>>(target, width).Clear();
            Vector<T>.AllBitsSet.Store(target);
        }
    }
}
