using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>32 schedules at once in 16-bit lanes. A machine's times fill two registers, and one byte permute looks up 32.</summary>
[SkipLocalsInit]
internal sealed unsafe class Avx512Evaluator : LaneEvaluator<short>
{
    private const int Lanes = 32,
        TableSize = 128;

    private readonly AlignedBuffer<byte> tables;
    private readonly AlignedBuffer<short> genesByPosition;

    public Avx512Evaluator(CarbonModel model)
        : base(model, Lanes)
    {
        tables = new(Machines * TableSize);
        genesByPosition = new((Jobs + model.Instance.Factories + 8) * Lanes);
        for (var machine = 0; machine < Machines; machine++)
        {
            for (var job = 0; job < Jobs; job++)
            {
                tables.Span[(machine * TableSize) + job] = (byte)model.Instance.Ticks(job, machine);
            }
        }
    }

    /// <summary>Times must fit a byte, and the table's last entry must stay 0.</summary>
    public static bool Supports(Instance instance) =>
        Avx512Vbmi.IsSupported
        && instance.Jobs < TableSize
        && !instance.AllTicks.ContainsAnyExceptInRange(0, byte.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(
        ushort** schedules,
        int length,
        short* machines,
        short* makespans,
        short* keyFactories
    )
    {
        fixed (short* buffer = genesByPosition.Span)
        fixed (byte* firstTable = tables.Span)
        {
            var genes = (Vector512<short>*)buffer;
            for (var position = 0; position < length; position += 8)
            {
                Transpose(schedules, position, genes + position);
            }

            var separator = genes[length] = Vector512.Create((short)Jobs);
            var highByteFindsZero = Vector512.Create((short)((TableSize - 1) << 8));
            var edgesCount = Vector512.Create((short)(EdgesCount ? -1 : 0));
            var end = (Vector512<short>*)machines + (Machines * StateVectors);
            Vector512<short> makespan = default,
                key = default,
                factory = default,
                opened = default,
                last = default;
            var closed = Vector512<short>.AllBitsSet;
            for (var position = 0; position <= length; position++)
            {
                var job = Vector512.Min(genes[position], separator);
                var closes = Vector512.ShiftRightArithmetic(separator - Vector512<short>.One - job, 15);
                var counted = edgesCount | ~(closes | closed);
                var finish = (last - opened) & closes;
                key = Vector512.ConditionalSelect(Vector512.GreaterThan(finish, makespan), factory, key);
                makespan = Vector512.Max(makespan, finish);
                opened += finish;
                factory -= closed = closes;

                var index = (job | highByteFindsZero).AsByte();
                var table = (Vector512<byte>*)firstTable;
                last &= closes;
                for (var machine = (Vector512<short>*)machines; machine < end; machine += StateVectors, table += 2)
                {
                    var free = machine[Free];
                    var start = Vector512.Max(last, free);
                    machine[Free] = last = start + Avx512Vbmi.PermuteVar64x8x2(table[0], index, table[1]).AsInt16();
                    var gap = (start - free) & counted;
                    var off = Vector512.ShiftRightArithmetic(machine[LongestIdleGap] - gap, 15);
                    machine[Idle] += Vector512.AndNot(gap, off);
                    machine[Switches] -= off;
                }
            }

            makespan.Store(makespans);
            key.Store(keyFactories);
        }
    }

    // Eight positions of 32 schedules: four 8 × 8 transposes side by side, one in each quarter of the register.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ushort** schedules, nint position, Vector512<short>* target)
    {
        var (a, b) = Zip(Quarters(schedules, position), Quarters(schedules + 4, position));
        var (c, d) = Zip(Quarters(schedules + 1, position), Quarters(schedules + 5, position));
        var (e, f) = Zip(Quarters(schedules + 2, position), Quarters(schedules + 6, position));
        var (g, h) = Zip(Quarters(schedules + 3, position), Quarters(schedules + 7, position));
        (a, e) = Zip(a, e);
        (b, f) = Zip(b, f);
        (c, g) = Zip(c, g);
        (d, h) = Zip(d, h);
        (target[0], target[1]) = Zip(a, c);
        (target[2], target[3]) = Zip(e, g);
        (target[4], target[5]) = Zip(b, d);
        (target[6], target[7]) = Zip(f, h);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> Quarters(ushort** schedules, nint position)
    {
        var all = Vector128.Load((int*)(schedules[0] + position)).ToVector256Unsafe().ToVector512Unsafe();
        all = Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[8] + position)), 1);
        all = Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[16] + position)), 2);
        return Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[24] + position)), 3).AsInt16();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<short> Low, Vector512<short> High) Zip(Vector512<short> left, Vector512<short> right) =>
        (Avx512BW.UnpackLow(left, right), Avx512BW.UnpackHigh(left, right));
}
