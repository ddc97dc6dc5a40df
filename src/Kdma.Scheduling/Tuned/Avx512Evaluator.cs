using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// 32 schedules at once in 16-bit lanes. A machine's times fill two registers, and one byte permute looks up 32.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class Avx512Evaluator : LaneEvaluator<short>
{
    private const int Lanes = 32;

    // A machine's table holds a byte per job, and fills two registers.
    private const int TableSize = 128;
    private const int VectorsPerTable = 2;

    private const int PositionsPerTranspose = 8;

    // Shifting a lane's sign this far fills the lane with it, which gives a mask.
    private const int SignShift = 15;

    private readonly AlignedBuffer<byte> tables;
    private readonly AlignedBuffer<short> genesByPosition;

    public Avx512Evaluator(CarbonModel model)
        : base(model, Lanes)
    {
        tables = new(Machines * TableSize);
        genesByPosition = new((Jobs + model.Instance.Factories + PositionsPerTranspose) * Lanes);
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
            for (var position = 0; position < length; position += PositionsPerTranspose)
            {
                Transpose(schedules, position, genes + position);
            }

            var separator = Vector512.Create((short)Jobs);
            genes[length] = separator;

            // The permute looks up both bytes of a lane, so the high one is pointed at the table's last entry.
            var highByteFindsZero = Vector512.Create((short)((TableSize - 1) << 8));
            var outerWaitsCount = Vector512.Create((short)(OuterWaitsCount ? -1 : 0));
            var end = (Vector512<short>*)machines + (Machines * StateVectors);

            // Each lane's progress along its time line, in locals so that it stays in registers.
            var makespan = Vector512<short>.Zero;
            var keyFactory = Vector512<short>.Zero;
            var factory = Vector512<short>.Zero;
            var factoryStart = Vector512<short>.Zero;
            var lastEnd = Vector512<short>.Zero;
            var followsSeparator = Vector512<short>.AllBitsSet;
            for (var position = 0; position <= length; position++)
            {
                var job = Vector512.Min(genes[position], separator);
                var isSeparator = Vector512.ShiftRightArithmetic(separator - Vector512<short>.One - job, SignShift);
                var waitsCount = outerWaitsCount | ~(isSeparator | followsSeparator);

                // A separator closes its lane's factory. In the other lanes the finish is 0, which changes nothing.
                var finish = (lastEnd - factoryStart) & isSeparator;
                keyFactory = Vector512.ConditionalSelect(Vector512.GreaterThan(finish, makespan), factory, keyFactory);
                makespan = Vector512.Max(makespan, finish);
                factoryStart += finish;
                followsSeparator = isSeparator;
                factory -= isSeparator;

                // A job is ready at once, and a separator when its factory has finished.
                var index = (job | highByteFindsZero).AsByte();
                var table = (Vector512<byte>*)firstTable;
                lastEnd &= isSeparator;
                for (var machine = (Vector512<short>*)machines; machine < end; machine += StateVectors)
                {
                    var free = machine[Free];
                    var start = Vector512.Max(lastEnd, free);
                    lastEnd = start + Avx512Vbmi.PermuteVar64x8x2(table[0], index, table[1]).AsInt16();
                    machine[Free] = lastEnd;
                    CountGap(machine, (start - free) & waitsCount);
                    table += VectorsPerTable;
                }
            }

            makespan.Store(makespans);
            keyFactory.Store(keyFactories);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountGap(Vector512<short>* machine, Vector512<short> gap)
    {
        var switchedOff = Vector512.ShiftRightArithmetic(machine[LongestIdleGap] - gap, SignShift);
        machine[Idle] += Vector512.AndNot(gap, switchedOff);
        machine[Switches] -= switchedOff;
    }

    // Eight positions of 32 schedules: four 8 × 8 transposes side by side, one in each quarter of the register.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ushort** schedules, nint position, Vector512<short>* target)
    {
        // The low and the high four columns of two rows each.
        var (low04, high04) = Zip(Quarters(schedules, position), Quarters(schedules + 4, position));
        var (low15, high15) = Zip(Quarters(schedules + 1, position), Quarters(schedules + 5, position));
        var (low26, high26) = Zip(Quarters(schedules + 2, position), Quarters(schedules + 6, position));
        var (low37, high37) = Zip(Quarters(schedules + 3, position), Quarters(schedules + 7, position));

        // Two columns each of the even and of the odd rows.
        var (even01, even23) = Zip(low04, low26);
        var (even45, even67) = Zip(high04, high26);
        var (odd01, odd23) = Zip(low15, low37);
        var (odd45, odd67) = Zip(high15, high37);

        // One column each of all rows.
        (target[0], target[1]) = Zip(even01, odd01);
        (target[2], target[3]) = Zip(even23, odd23);
        (target[4], target[5]) = Zip(even45, odd45);
        (target[6], target[7]) = Zip(even67, odd67);
    }

    /// <summary>Eight genes of every eighth schedule, one schedule in each quarter of the register.</summary>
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
