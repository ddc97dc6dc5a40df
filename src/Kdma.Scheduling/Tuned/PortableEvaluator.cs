using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// A schedule per lane of <see cref="Vector{T}"/>, in 16 or 32 bits, for AVX2, SSE and Arm. Each lane's job brings its
/// row of times, and a transpose turns the rows into a vector per machine.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class PortableEvaluator<T> : LaneEvaluator<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Fetching runs this many positions ahead, so that its narrow stores have landed before they are read as one vector.
    private const int Chunk = 16;

    // A gene's row is a flag (all bits set for a separator) and then its times, padded to whole 128-bit blocks.
    private readonly int width;
    private readonly AlignedBuffer<T> rows,
        fetched;

    public PortableEvaluator(CarbonModel model)
        : base(model, Vector<T>.Count)
    {
        width = (Machines + Vector128<T>.Count) & -Vector128<T>.Count;
        rows = new((Jobs + model.Instance.Factories) * width);
        fetched = new(Chunk * width * Vector<T>.Count);
        for (var gene = 0; gene < Jobs + model.Instance.Factories; gene++)
        {
            var row = rows.Slice(gene * width, width);
            row[0] = gene < Jobs ? T.Zero : T.AllBitsSet;
            for (var machine = 0; machine < Machines && gene < Jobs; machine++)
            {
                row[machine + 1] = T.CreateChecked(model.Instance.Ticks(gene, machine));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(ushort** schedules, int length, T* machines, T* makespans, T* keyFactories)
    {
        fixed (
            T* table = rows.Span,
                buffer = fetched.Span
        )
        {
            var edgesCount = EdgesCount ? Vector<T>.AllBitsSet : default;
            var end = (Vector<T>*)machines + (Machines * StateVectors);
            Vector<T> makespan = default,
                key = default,
                factory = default,
                opened = default,
                last = default;
            var closed = Vector<T>.AllBitsSet;
            for (var first = 0; first <= length; first += Chunk)
            {
                var count = Math.Min(Chunk, length + 1 - first);
                Fetch(schedules, first, Math.Min(Chunk, length - first), table, buffer);
                for (var position = 0; position < count; position++)
                {
                    var work = (Vector<T>*)buffer + (position * width);
                    var closes = *work++;
                    var counted = edgesCount | ~(closes | closed);
                    var finish = (last - opened) & closes;
                    key = Vector.ConditionalSelect(Vector.GreaterThan(finish, makespan), factory, key);
                    makespan = Vector.Max(makespan, finish);
                    opened += finish;
                    factory -= closed = closes;

                    last &= closes;
                    for (var machine = (Vector<T>*)machines; machine < end; machine += StateVectors)
                    {
                        var free = machine[Free];
                        var start = Vector.Max(last, free);
                        machine[Free] = last = start + *work++;
                        var gap = (start - free) & counted;
                        var off = Vector.GreaterThan(gap, machine[LongestIdleGap]);
                        machine[Idle] += Vector.AndNot(gap, off);
                        machine[Switches] -= off;
                    }
                }
            }

            makespan.Store(makespans);
            key.Store(keyFactories);
        }
    }

    // A chunk that is not full is the last, and gets the closing separator.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fetch(ushort** schedules, int first, int count, T* table, T* target)
    {
        nint rowWidth = width;
        for (nint position = first; position < first + count; position++, target += rowWidth * Vector<T>.Count)
        {
            for (nint block = 0; block < rowWidth; block += Vector128<T>.Count)
            {
                for (var lane = 0; lane < Vector<T>.Count; lane += Vector128<T>.Count)
                {
                    Transpose(
                        schedules + lane,
                        position,
                        table + block,
                        rowWidth,
                        target + (block * Vector<T>.Count) + lane
                    );
                }
            }
        }

        if (count < Chunk)
        {
            new Span<Vector<T>>(target, width).Clear();
            Vector<T>.AllBitsSet.Store(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ushort** schedules, nint position, T* table, nint width, T* target)
    {
        var half = Vector128<T>.Count / 2;
        var (a, b) = Zip(table + (schedules[0][position] * width), table + (schedules[half][position] * width));
        var (c, d) = Zip(table + (schedules[1][position] * width), table + (schedules[half + 1][position] * width));
        if (sizeof(T) == sizeof(int))
        {
            Store(a, c, target, 0);
            Store(b, d, target, 2);
            return;
        }

        var (e, f) = Zip(table + (schedules[2][position] * width), table + (schedules[6][position] * width));
        var (g, h) = Zip(table + (schedules[3][position] * width), table + (schedules[7][position] * width));
        Store(Low(a, e), Low(c, g), target, 0);
        Store(High(a, e), High(c, g), target, 2);
        Store(Low(b, f), Low(d, h), target, 4);
        Store(High(b, f), High(d, h), target, 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<T> left, Vector128<T> right, T* target, int column)
    {
        Low(left, right).Store(target + (column * Vector<T>.Count));
        High(left, right).Store(target + ((column + 1) * Vector<T>.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<T> Low, Vector128<T> High) Zip(T* left, T* right) =>
        (Low(Vector128.Load(left), Vector128.Load(right)), High(Vector128.Load(left), Vector128.Load(right)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Low(Vector128<T> left, Vector128<T> right) =>
        sizeof(T) == sizeof(short)
            ? (
                Sse2.IsSupported
                    ? Sse2.UnpackLow(left.AsInt16(), right.AsInt16())
                    : AdvSimd.Arm64.ZipLow(left.AsInt16(), right.AsInt16())
            ).As<short, T>()
            : (
                Sse2.IsSupported
                    ? Sse2.UnpackLow(left.AsInt32(), right.AsInt32())
                    : AdvSimd.Arm64.ZipLow(left.AsInt32(), right.AsInt32())
            ).As<int, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> High(Vector128<T> left, Vector128<T> right) =>
        sizeof(T) == sizeof(short)
            ? (
                Sse2.IsSupported
                    ? Sse2.UnpackHigh(left.AsInt16(), right.AsInt16())
                    : AdvSimd.Arm64.ZipHigh(left.AsInt16(), right.AsInt16())
            ).As<short, T>()
            : (
                Sse2.IsSupported
                    ? Sse2.UnpackHigh(left.AsInt32(), right.AsInt32())
                    : AdvSimd.Arm64.ZipHigh(left.AsInt32(), right.AsInt32())
            ).As<int, T>();
}
