using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// Transposes a square block of 128-bit rows by interleaving them: 8 × 8 in 16 bits, or 4 × 4 in 32. The compiler
/// settles every test of size and processor, so only loads, shuffles and stores remain.
/// </summary>
[SkipLocalsInit]
internal static unsafe class BlockTranspose<T>
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>
    /// Each schedule's gene at the position picks a row of the table. The columns of those rows are written one
    /// <see cref="Vector{T}"/> apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ushort** schedules, nint position, T* table, nint width, T* target)
    {
        if (sizeof(T) == sizeof(int))
        {
            FourByFour(schedules, position, table, width, target);
        }
        else
        {
            EightByEight(schedules, position, table, width, target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourByFour(ushort** schedules, nint position, T* table, nint width, T* target)
    {
        // The low and the high two columns of two rows each.
        var (low02, high02) = Zip(table + (schedules[0][position] * width), table + (schedules[2][position] * width));
        var (low13, high13) = Zip(table + (schedules[1][position] * width), table + (schedules[3][position] * width));
        StoreTwoColumns(low02, low13, target, 0);
        StoreTwoColumns(high02, high13, target, 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EightByEight(ushort** schedules, nint position, T* table, nint width, T* target)
    {
        // The low and the high four columns of two rows each.
        var (low04, high04) = Zip(table + (schedules[0][position] * width), table + (schedules[4][position] * width));
        var (low15, high15) = Zip(table + (schedules[1][position] * width), table + (schedules[5][position] * width));
        var (low26, high26) = Zip(table + (schedules[2][position] * width), table + (schedules[6][position] * width));
        var (low37, high37) = Zip(table + (schedules[3][position] * width), table + (schedules[7][position] * width));
        StoreTwoColumns(Low(low04, low26), Low(low15, low37), target, 0);
        StoreTwoColumns(High(low04, low26), High(low15, low37), target, 2);
        StoreTwoColumns(Low(high04, high26), Low(high15, high37), target, 4);
        StoreTwoColumns(High(high04, high26), High(high15, high37), target, 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwoColumns(Vector128<T> evenRows, Vector128<T> oddRows, T* target, int column)
    {
        Low(evenRows, oddRows).Store(target + (column * Vector<T>.Count));
        High(evenRows, oddRows).Store(target + ((column + 1) * Vector<T>.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<T> Low, Vector128<T> High) Zip(T* left, T* right) =>
        (Low(Vector128.Load(left), Vector128.Load(right)), High(Vector128.Load(left), Vector128.Load(right)));

    /// <summary>The low halves of two vectors, interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Low(Vector128<T> left, Vector128<T> right)
    {
        if (sizeof(T) == sizeof(short))
        {
            return Sse2.IsSupported
                ? Sse2.UnpackLow(left.AsInt16(), right.AsInt16()).As<short, T>()
                : AdvSimd.Arm64.ZipLow(left.AsInt16(), right.AsInt16()).As<short, T>();
        }

        return Sse2.IsSupported
            ? Sse2.UnpackLow(left.AsInt32(), right.AsInt32()).As<int, T>()
            : AdvSimd.Arm64.ZipLow(left.AsInt32(), right.AsInt32()).As<int, T>();
    }

    /// <summary>The high halves of two vectors, interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> High(Vector128<T> left, Vector128<T> right)
    {
        if (sizeof(T) == sizeof(short))
        {
            return Sse2.IsSupported
                ? Sse2.UnpackHigh(left.AsInt16(), right.AsInt16()).As<short, T>()
                : AdvSimd.Arm64.ZipHigh(left.AsInt16(), right.AsInt16()).As<short, T>();
        }

        return Sse2.IsSupported
            ? Sse2.UnpackHigh(left.AsInt32(), right.AsInt32()).As<int, T>()
            : AdvSimd.Arm64.ZipHigh(left.AsInt32(), right.AsInt32()).As<int, T>();
    }
}
