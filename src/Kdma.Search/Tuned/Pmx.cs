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

    // What each of the mother's genes becomes, followed by the inverse of that; and how both begin.
    private readonly ushort[] renaming;
    private readonly ushort[] identity;

    // Where each gene was in the fathers seen last. Most members live for many generations.
    private readonly AlignedBuffer<byte> positionsInFathers;

    public Pmx(int length)
    {
        this.length = length;
        renaming = new ushort[2 * length];
        identity = [.. Enumerable.Range(0, 2 * length).Select(index => (ushort)(index % length))];
        positionsInFathers = new(FitsRegisters ? FathersRemembered * ByteTable.Size : 0);
    }

    private bool FitsRegisters => Avx512Vbmi.IsSupported && length <= ByteTable.Size;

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
        if (!FitsRegisters)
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

    /// <summary>
    /// Swapping each gene of the substring into its place in the mother gives the same child. The swaps only rename
    /// genes, so they are gathered first, and then applied outside the substring.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void CrossBySwaps(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        Substring substring,
        Span<ushort> child
    )
    {
        var (start, end) = substring;
        if (start == end)
        {
            mother.CopyTo(child);
            return;
        }

        identity.AsSpan().CopyTo(renaming);
        fixed (ushort* mothers = mother)
        fixed (ushort* fathers = father)
        fixed (ushort* genes = child)
        fixed (ushort* newName = renaming)
        {
            var oldName = newName + length;
            for (nint position = start; position < end; position++)
            {
                var displaced = newName[mothers[position]];
                var vacated = oldName[fathers[position]];
                newName[vacated] = displaced;
                oldName[displaced] = vacated;
            }

            Rename(mothers, newName, genes, start);
            Rename(mothers + end, newName, genes + end, length - end);
        }

        father[start..end].CopyTo(child[start..]);
    }

    // Four at a time, which leaves the loop little work of its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rename(ushort* genes, ushort* newName, ushort* target, nint count)
    {
        nint position = 0;
        for (; position + 3 < count; position += 4)
        {
            target[position] = newName[genes[position]];
            target[position + 1] = newName[genes[position + 1]];
            target[position + 2] = newName[genes[position + 2]];
            target[position + 3] = newName[genes[position + 3]];
        }

        for (; position < count; position++)
        {
            target[position] = newName[genes[position]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Invert(ushort* genes, byte* positionOf, nint count)
    {
        for (nint position = 0; position < count; position++)
        {
            positionOf[genes[position]] = (byte)position;
        }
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
