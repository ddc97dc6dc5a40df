using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// 32 schedules at once in 16-bit lanes. With one page of jobs, the sweep looks up their times as it goes. With more,
/// they are looked up before it.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class Avx512Evaluator : LaneEvaluator<ushort>
{
    private const int Lanes = 32;
    private const int PositionsPerTranspose = 8;

    // Keeps the times that are looked up before a sweep in the processor's own cache.
    private const int MostOperationsAhead = 1 << 15;

    private readonly TimePages pages;
    private readonly AlignedBuffer<ushort> genesByPosition;
    private readonly AlignedBuffer<ushort> timesByPosition;

    public Avx512Evaluator(CarbonModel model)
        : base(model, Lanes)
    {
        var positions = Jobs + model.Instance.Factories + PositionsPerTranspose;
        pages = new TimePages(model.Instance);
        genesByPosition = new(positions * Lanes);
        timesByPosition = new(pages.IsOnePage ? 0 : positions * Machines * Lanes);
    }

    /// <summary>Where a sweep gets its times. The compiler makes a sweep of its own for each.</summary>
    private interface ITimeSource
    {
        static abstract bool IsLookedUpAhead { get; }
    }

    public static bool Supports(Instance instance) =>
        Avx512Vbmi.IsSupported && TimePages.Hold(instance) && instance.AllTicks.Length <= MostOperationsAhead;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sweep(
        ushort** schedules,
        int length,
        ushort* machines,
        ushort* makespans,
        ushort* keyFactories
    )
    {
        fixed (ushort* buffer = genesByPosition.Span)
        fixed (ushort* times = timesByPosition.Span)
        fixed (byte* firstPage = pages.Bytes)
        {
            var genes = (Vector512<ushort>*)buffer;
            for (var position = 0; position < length; position += PositionsPerTranspose)
            {
                Transpose(schedules, position, genes + position);
            }

            genes[length] = Vector512.Create((ushort)Jobs);
            if (pages.IsOnePage)
            {
                Walk<FromPage>(genes, length, (Vector512<byte>*)firstPage, machines, makespans, keyFactories);
                return;
            }

            pages.LookUpAll(genes, length + 1, (Vector512<ushort>*)times);
            Walk<LookedUpAhead>(genes, length, (Vector512<byte>*)times, machines, makespans, keyFactories);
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
            var index = TimePages.IndexOf(job);
            times = TSource.IsLookedUpAhead ? times : source;
            lastEnd &= isSeparator;
            for (var machine = (Vector512<ushort>*)machines; machine < end; machine += StateVectors)
            {
                var work = TSource.IsLookedUpAhead ? *times : TimePages.LookUp(times, index);
                times += TSource.IsLookedUpAhead ? 1 : TimePages.VectorsPerPage;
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

    private readonly struct FromPage : ITimeSource
    {
        public static bool IsLookedUpAhead => false;
    }

    private readonly struct LookedUpAhead : ITimeSource
    {
        public static bool IsLookedUpAhead => true;
    }
}
