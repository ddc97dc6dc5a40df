using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Search.Tuned;

/// <summary>A function of the numbers below 128, in two 512-bit registers. It needs AVX-512 VBMI.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ByteTable(Vector512<byte> low, Vector512<byte> high)
{
    public const int Size = 128;

    private const int Half = Size / 2;
    private const int Quarter = Size / 4;

    private readonly Vector512<byte> low = low;
    private readonly Vector512<byte> high = high;

    private static ByteTable Identity
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector512<byte>.Indices, Vector512<byte>.Indices + Vector512.Create((byte)Half));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteTable Load(byte* entries) => new(Vector512.Load(entries), Vector512.Load(entries + Half));

    /// <summary>From each position of a padded row to its gene.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteTable Narrow(ushort* genes, int length)
    {
        var evenBytes = Vector512<byte>.Indices + Vector512<byte>.Indices;
        var lower = new ByteTable(Block(genes, 0, length), Block(genes, Quarter, length));
        var upper = new ByteTable(Block(genes, Half, length), Block(genes, Half + Quarter, length));
        return new ByteTable(lower.Of(evenBytes), upper.Of(evenBytes));
    }

    /// <summary>This function after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteTable Of(ByteTable other) => new(Of(other.low), Of(other.high));

    // The permute looks up both bytes of a lane, and only the low one means anything.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<ushort> Of(Vector512<ushort> numbers) =>
        Of(numbers.AsByte()).AsUInt16() & Vector512.Create((ushort)byte.MaxValue);

    /// <summary>Whether it maps each number below the count to itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIdentity(int count)
    {
        var identity = Identity;
        var wrongInLow = (low ^ identity.low) & Between(identity.low, 0, count);
        var wrongInHigh = (high ^ identity.high) & Between(identity.high, 0, count);
        return (wrongInLow | wrongInHigh) == Vector512<byte>.Zero;
    }

    /// <summary>This function where another's value lies in a range, and the identity elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteTable WhereBetween(ByteTable other, int start, int end)
    {
        var identity = Identity;
        return new ByteTable(
            Vector512.ConditionalSelect(Between(other.low, start, end), low, identity.low),
            Vector512.ConditionalSelect(Between(other.high, start, end), high, identity.high)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> Between(Vector512<byte> numbers, int start, int end) =>
        Vector512.LessThan(numbers - Vector512.Create((byte)start), Vector512.Create((byte)(end - start)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> Block(ushort* genes, int first, int length) =>
        first < length ? Vector512.Load(genes + first).AsByte() : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<byte> Of(Vector512<byte> numbers) => Avx512Vbmi.PermuteVar64x8x2(low, numbers, high);
}
