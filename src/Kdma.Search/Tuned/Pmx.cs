using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Search.Tuned;

/// <summary>
/// Partially mapped crossover without searching. A table maps each gene of the father's substring to the mother's gene
/// in the same place, and every other gene to itself; a conflict is resolved by following the table to its end.
/// </summary>
[SkipLocalsInit]
internal sealed class Pmx(int length)
{
    // With a byte per gene, a table of this size fits two 512-bit registers.
    private const int TableSize = 128;

    // Applying the table to itself doubles the steps it takes, so seven times follows every chain of up to 128.
    private const int Doublings = 7;

    // Between calls, it maps every gene to itself.
    private readonly ushort[] mapping = [.. Enumerable.Range(0, length).Select(gene => (ushort)gene)];

    /// <summary>The child is the mother with the father's substring. All three are padded rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(ReadOnlySpan<ushort> mother, ReadOnlySpan<ushort> father, Substring substring, Span<ushort> child)
    {
        if (Avx512Vbmi.IsSupported && length <= TableSize)
        {
            CrossInRegisters(mother, father, substring.Start, substring.End, child);
        }
        else
        {
            CrossPlainly(mother, father, substring.Start, substring.End, child);
        }
    }

    public void CrossPlainly(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        int start,
        int end,
        Span<ushort> child
    )
    {
        var table = mapping;
        for (var position = start; position < end; position++)
        {
            table[father[position]] = mother[position];
        }

        Resolve(table, mother[..start], child);
        Resolve(table, mother[end..length], child[end..]);

        // The same pass copies the substring and resets the table.
        for (var position = start; position < end; position++)
        {
            var gene = father[position];
            table[gene] = gene;
            child[position] = gene;
        }
    }

    private static void Resolve(ushort[] table, ReadOnlySpan<ushort> genes, Span<ushort> target)
    {
        for (var position = 0; position < genes.Length; position++)
        {
            // Two steps taken blindly end nearly every chain, which makes the loop's branch predictable.
            var gene = table[table[genes[position]]];
            while (table[gene] != gene)
            {
                gene = table[gene];
            }

            target[position] = gene;
        }
    }

    private static unsafe void CrossInRegisters(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        int start,
        int end,
        Span<ushort> child
    )
    {
        var table = stackalloc byte[TableSize];
        var upperHalf = table + Vector512<byte>.Count;
        Vector512<byte>.Indices.Store(table);
        (Vector512<byte>.Indices + Vector512.Create((byte)Vector512<byte>.Count)).Store(upperHalf);
        fixed (ushort* mothers = mother)
        fixed (ushort* fathers = father)
        fixed (ushort* target = child)
        {
            for (nint position = start; position < end; position++)
            {
                table[fathers[position]] = (byte)mothers[position];
            }

            var low = Vector512.Load(table);
            var high = Vector512.Load(upperHalf);
            for (var doubling = 0; doubling < Doublings; doubling++)
            {
                var nextLow = Avx512Vbmi.PermuteVar64x8x2(low, low, high);
                high = Avx512Vbmi.PermuteVar64x8x2(low, high, high);
                low = nextLow;
            }

            // Offsets from the start are unsigned, so those before it wrap around and one comparison finds both ends.
            var offsets = Vector512<ushort>.Indices - Vector512.Create((ushort)start);
            for (nint block = 0; block < child.Length; block += Vector512<ushort>.Count)
            {
                // The permute looks up both bytes of a gene, and only the low one means anything.
                var lookedUp = Avx512Vbmi.PermuteVar64x8x2(low, Vector512.Load(mothers + block).AsByte(), high);
                var mapped = lookedUp.AsUInt16() & Vector512.Create((ushort)byte.MaxValue);
                var inSubstring = Vector512.LessThan(offsets, Vector512.Create((ushort)(end - start)));
                Vector512.ConditionalSelect(inSubstring, Vector512.Load(fathers + block), mapped).Store(target + block);
                offsets += Vector512.Create((ushort)Vector512<ushort>.Count);
            }
        }
    }
}
