using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Kdma.Scheduling.Tuned;

namespace Kdma.Search.Tuned;

/// <summary>Partially mapped crossover without searching.</summary>
[SkipLocalsInit]
internal sealed unsafe class Pmx
{
    // A power of two, and enough for the paper's parents and children.
    private const int FathersRemembered = 256;

    private readonly int length;
    private readonly bool fitsRegisters;

    // Where each gene is, in the child under way.
    private readonly ushort[] positions;

    // Where each gene was in the fathers seen last. Most members live for many generations.
    private readonly AlignedBuffer<byte> positionsInFathers;

    public Pmx(int length)
    {
        this.length = length;
        fitsRegisters = Avx512Vbmi.IsSupported && length <= ByteTable.Size;
        positions = new ushort[length];
        positionsInFathers = new(fitsRegisters ? FathersRemembered * ByteTable.Size : 0);
    }

    /// <summary>The child is the mother with the father's substring. All three are padded rows.</summary>
    /// <param name="mother">The mother.</param>
    /// <param name="father">The father.</param>
    /// <param name="fatherRow">Any number gives the same child. It is faster if a father keeps his.</param>
    /// <param name="substring">The positions that come from the father.</param>
    /// <param name="child">The child.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        int fatherRow,
        Substring substring,
        Span<ushort> child
    )
    {
        if (!Avx512Vbmi.IsSupported || !fitsRegisters)
        {
            CrossBySwaps(mother, father, substring, child);
            return;
        }

        fixed (ushort* mothers = mother)
        fixed (ushort* fathers = father)
        fixed (ushort* target = child)
        fixed (byte* remembered = &positionsInFathers.First)
        {
            var inFather = remembered + ((fatherRow & (FathersRemembered - 1)) * ByteTable.Size);
            CrossInRegisters(mothers, fathers, inFather, substring, target);
        }
    }

    /// <summary>Swaps each gene of the substring into its place in a copy of the mother. The child is the same.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void CrossBySwaps(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        Substring substring,
        Span<ushort> child
    )
    {
        var (start, end) = substring;
        mother.CopyTo(child);
        if (start == end)
        {
            return;
        }

        fixed (ushort* mothers = mother)
        fixed (ushort* fathers = father)
        fixed (ushort* genes = child)
        fixed (ushort* positionOf = positions)
        {
            Invert(mothers, positionOf, length);
            for (nint position = start; position < end; position++)
            {
                var displaced = genes[position];
                var vacated = positionOf[fathers[position]];
                genes[vacated] = displaced;
                positionOf[displaced] = vacated;
            }
        }

        father[start..end].CopyTo(child[start..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Invert<T>(ushort* genes, T* positionOf, nint count)
        where T : unmanaged, IBinaryInteger<T>
    {
        // Two at a time, which halves the loop's own work. An odd one is left for the end.
        for (nint position = 0; position + 1 < count; position += 2)
        {
            positionOf[genes[position]] = T.CreateTruncating(position);
            positionOf[genes[position + 1]] = T.CreateTruncating(position + 1);
        }

        positionOf[genes[count - 1]] = T.CreateTruncating(count - 1);
    }

    /// <summary>
    /// A table maps each gene of the father's substring to the mother's gene in the same place, and every other gene to
    /// itself. A conflict is resolved by following the table to its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void CrossInRegisters(ushort* mother, ushort* father, byte* inFather, Substring substring, ushort* child)
    {
        var positionOf = ByteTable.Load(inFather);
        if (!positionOf.Of(ByteTable.Narrow(father, length)).IsIdentity(length))
        {
            Invert(father, inFather, length);
            positionOf = ByteTable.Load(inFather);
        }

        var (start, end) = substring;
        var mapping = ByteTable.Narrow(mother, length).Of(positionOf).WhereBetween(positionOf, start, end);

        // Applying the table to itself doubles the steps that it takes.
        for (var steps = 1; steps < length; steps *= 2)
        {
            mapping = mapping.Of(mapping);
        }

        // Offsets from the start are unsigned, so those before it wrap around and one comparison finds both ends.
        var offsets = Vector512<ushort>.Indices - Vector512.Create((ushort)start);
        for (nint block = 0; block < length; block += Vector512<ushort>.Count)
        {
            var mapped = mapping.Of(Vector512.Load(mother + block));
            var inSubstring = Vector512.LessThan(offsets, Vector512.Create((ushort)(end - start)));
            Vector512.ConditionalSelect(inSubstring, Vector512.Load(father + block), mapped).Store(child + block);
            offsets += Vector512.Create((ushort)Vector512<ushort>.Count);
        }
    }
}
