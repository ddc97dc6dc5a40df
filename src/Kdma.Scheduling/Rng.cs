using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Kdma.Scheduling;

/// <summary>
/// Blackman and Vigna's xoshiro256++, seeded through SplitMix64. Unlike <see cref="Random"/>, it promises the same
/// numbers on every runtime. One run owns one generator; it is not thread-safe.
/// </summary>
public sealed class Rng
{
    // A double's significand holds this many bits.
    private const int DoubleBits = 53;

    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    /// <summary>Starts the sequence that belongs to a seed.</summary>
    public Rng(long seed)
    {
        var state = (ulong)seed;
        s0 = SplitMix(ref state);
        s1 = SplitMix(ref state);
        s2 = SplitMix(ref state);
        s3 = SplitMix(ref state);
    }

    /// <summary>A seed for the thing with this identity, whatever else the study holds. It is never negative.</summary>
    public static long Derive(long seed, string identity)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{identity}")));
        return BinaryPrimitives.ReadInt64BigEndian(hash) & long.MaxValue;
    }

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        // In locals, so that each word of the state is read once and written once. The constants are xoshiro256++'s.
        var word0 = s0;
        var word1 = s1;
        var word3 = s3;
        var result = BitOperations.RotateLeft(word0 + word3, 23) + word0;
        var word2 = s2 ^ word0;
        word3 ^= word1;
        s0 = word0 ^ word3;
        s1 = word1 ^ word2;
        s2 = word2 ^ (word1 << 17);
        s3 = BitOperations.RotateLeft(word3, 45);
        return result;
    }

    /// <summary>A whole number from 0 up to, but not including, a positive bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => Scale((uint)(NextBits() >> 32), bound);

    /// <summary>Two independent numbers below a positive bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Second) NextTwo(int bound)
    {
        var bits = NextBits();
        return (Scale((uint)(bits >> 32), bound), Scale((uint)bits, bound));
    }

    /// <summary>Two different numbers below the bound; both are 0 if the bound is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Second) NextDistinct(int bound)
    {
        var bits = NextBits();
        var first = Scale((uint)(bits >> 32), bound);
        var second = Scale((uint)bits, bound - 1);

        // The second is drawn from one number fewer and steps over the first. Unlike &&, & takes no branch.
        var stepsOver = (second >= first) & (bound > 1);
        return (first, second + (stepsOver ? 1 : 0));
    }

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> (64 - DoubleBits)) * (1.0 / (1L << DoubleBits));

    /// <summary>True with the given probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>Puts the items in random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    // No rejection step: the bias is at most bound / 2³², about one in a million at the largest instance.
    private static int Scale(uint bits, int bound) => (int)(((ulong)bits * (uint)bound) >> 32);

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        var mixed = state;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
