using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// 32 schedules at once in 16-bit lanes. Up to 127 jobs, a machine's times fill two registers, and one byte permute
/// looks up 32. With more, <see cref="TimeRows"/> fetches them before the sweep.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class Avx512Evaluator : LaneEvaluator<ushort>
{
    private const int Lanes = 32;

    // A machine's table holds a byte per job, and fills two registers. Its last entry stays 0.
    private const int TableSize = 128;
    private const int VectorsPerTable = 2;

    private const int PositionsPerTranspose = 8;

    // Keeps the times that are fetched before a sweep at 2 MB.
    private const int MostOperations = 1 << 15;

    private readonly AlignedBuffer<byte> tables;
    private readonly TimeRows? rows;
    private readonly AlignedBuffer<ushort> genesByPosition;
    private readonly AlignedBuffer<ushort> timesByPosition;

    public Avx512Evaluator(CarbonModel model)
        : base(model, Lanes)
    {
        var positions = Jobs + model.Instance.Factories + PositionsPerTranspose;
        genesByPosition = new(positions * Lanes);
        if (Jobs >= TableSize)
        {
            rows = new TimeRows(model.Instance);
            timesByPosition = new(positions * Machines * Lanes);
            return;
        }

        tables = new(Machines * TableSize);
        for (var machine = 0; machine < Machines; machine++)
        {
            for (var job = 0; job < Jobs; job++)
            {
                tables.Span[(machine * TableSize) + job] = (byte)model.Instance.Ticks(job, machine);
            }
        }
    }

    /// <summary>Where a sweep gets its times. The compiler makes a sweep of its own for each.</summary>
    private interface ITimeSource
    {
        static abstract bool IsFetched { get; }
    }

    /// <summary>Times must fit a byte.</summary>
    public static bool Supports(Instance instance) =>
        Avx512Vbmi.IsSupported
        && instance.AllTicks.Length <= MostOperations
        && !instance.AllTicks.ContainsAnyExceptInRange(0, byte.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(
        ushort** schedules,
        int used,
        int length,
        ushort* machines,
        ushort* makespans,
        ushort* keyFactories
    )
    {
        fixed (ushort* buffer = genesByPosition.Span)
        {
            var genes = (Vector512<ushort>*)buffer;
            for (var position = 0; position < length; position += PositionsPerTranspose)
            {
                Transpose(schedules, position, genes + position);
            }

            genes[length] = Vector512.Create((ushort)Jobs);
            if (rows is null)
            {
                fixed (byte* firstTable = tables.Span)
                {
                    Walk<FromTables>(genes, length, (Vector512<byte>*)firstTable, machines, makespans, keyFactories);
                }

                return;
            }

            fixed (ushort* times = timesByPosition.Span)
            {
                rows.Fetch(schedules, used, length, (Vector512<ushort>*)times);
                Walk<FromRows>(genes, length, (Vector512<byte>*)times, machines, makespans, keyFactories);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Walk<TSource>(
        Vector512<ushort>* genes,
        int length,
        Vector512<byte>* source,
        ushort* machines,
        ushort* makespans,
        ushort* keyFactories
    )
        where TSource : struct, ITimeSource
    {
        var separator = Vector512.Create((ushort)Jobs);

        // The permute looks up both bytes of a lane, so the high one is pointed at the table's last entry.
        var highByteFindsZero = Vector512.Create((ushort)((TableSize - 1) << 8));
        var outerWaitsCount = OuterWaitsCount ? Vector512<ushort>.AllBitsSet : Vector512<ushort>.Zero;
        var end = (Vector512<ushort>*)machines + (Machines * StateVectors);

        // Each lane's progress along its time line, in locals so that it stays in registers.
        var makespan = Vector512<ushort>.Zero;
        var keyFactory = Vector512<ushort>.Zero;
        var factory = Vector512<ushort>.Zero;
        var factoryStart = Vector512<ushort>.Zero;
        var lastEnd = Vector512<ushort>.Zero;
        var followsSeparator = Vector512<ushort>.AllBitsSet;
        var times = source;
        for (var position = 0; position <= length; position++)
        {
            var job = Vector512.Min(genes[position], separator);
            var isSeparator = Vector512.Equals(job, separator);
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
            times = TSource.IsFetched ? times : source;
            lastEnd &= isSeparator;
            for (var machine = (Vector512<ushort>*)machines; machine < end; machine += StateVectors)
            {
                var work = TSource.IsFetched ? *times : Avx512Vbmi.PermuteVar64x8x2(times[0], index, times[1]);
                times += TSource.IsFetched ? 1 : VectorsPerTable;
                var free = machine[Free];
                var start = Vector512.Max(lastEnd, free);
                lastEnd = start + work.AsUInt16();
                machine[Free] = lastEnd;
                CountGap(machine, (start - free) & waitsCount);
            }
        }

        makespan.Store(makespans);
        keyFactory.Store(keyFactories);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CountGap(Vector512<ushort>* machine, Vector512<ushort> gap)
    {
        var switchedOff = Vector512.GreaterThan(gap, machine[LongestIdleGap]);
        machine[Idle] += Vector512.AndNot(gap, switchedOff);
        machine[Switches] -= switchedOff;
    }

    // Eight positions of 32 schedules: four 8 × 8 transposes side by side, one in each quarter of the register.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ushort** schedules, nint position, Vector512<ushort>* target)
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
    private static Vector512<ushort> Quarters(ushort** schedules, nint position)
    {
        var all = Vector128.Load((int*)(schedules[0] + position)).ToVector256Unsafe().ToVector512Unsafe();
        all = Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[8] + position)), 1);
        all = Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[16] + position)), 2);
        return Avx512F.InsertVector128(all, Vector128.Load((int*)(schedules[24] + position)), 3).AsUInt16();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<ushort> Low, Vector512<ushort> High) Zip(
        Vector512<ushort> left,
        Vector512<ushort> right
    ) => (Avx512BW.UnpackLow(left, right), Avx512BW.UnpackHigh(left, right));

    private readonly struct FromTables : ITimeSource
    {
        public static bool IsFetched => false;
    }

    private readonly struct FromRows : ITimeSource
    {
        public static bool IsFetched => true;
    }
}
