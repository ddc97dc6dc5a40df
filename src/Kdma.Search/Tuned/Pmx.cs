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
    private readonly ushort[] mapping = [.. Enumerable.Range(0, length).Select(gene => (ushort)gene)];

    /// <summary>The child is the mother with the father's substring. All three are padded rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cross(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        (int Start, int End) substring,
        Span<ushort> child
    )
    {
        if (Avx512Vbmi.IsSupported && length <= 128)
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
        for (var position = start; position < end; position++)
        {
            child[position] = table[father[position]] = father[position];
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

    // The table fits two registers. Applying it to itself seven times follows every chain of up to 128 steps.
    private static unsafe void CrossInRegisters(
        ReadOnlySpan<ushort> mother,
        ReadOnlySpan<ushort> father,
        int start,
        int end,
        Span<ushort> child
    )
    {
        var table = stackalloc byte[128];
        Vector512<byte>.Indices.Store(table);
        (Vector512<byte>.Indices + Vector512.Create((byte)64)).Store(table + 64);
        fixed (
            ushort* kept = mother,
                given = father,
                target = child
        )
        {
            for (nint position = start; position < end; position++)
            {
                table[given[position]] = (byte)kept[position];
            }

            var (low, high) = (Vector512.Load(table), Vector512.Load(table + 64));
            for (var doubling = 0; doubling < 7; doubling++)
            {
                (low, high) = (
                    Avx512Vbmi.PermuteVar64x8x2(low, low, high),
                    Avx512Vbmi.PermuteVar64x8x2(low, high, high)
                );
            }

            var offsets = Vector512<ushort>.Indices - Vector512.Create((ushort)start);
            for (nint block = 0; block < child.Length; block += 32, offsets += Vector512.Create((ushort)32))
            {
                var mapped =
                    Avx512Vbmi.PermuteVar64x8x2(low, Vector512.Load(kept + block).AsByte(), high).AsUInt16()
                    & Vector512.Create((ushort)0xFF);
                var inSubstring = Vector512.LessThan(offsets, Vector512.Create((ushort)(end - start)));
                Vector512.ConditionalSelect(inSubstring, Vector512.Load(given + block), mapped).Store(target + block);
            }
        }
    }
}
