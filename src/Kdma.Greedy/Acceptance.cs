using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>The rule of simulated annealing at a constant temperature (Ruiz and Stützle 2007).</summary>
internal static class Acceptance
{
    /// <summary>
    /// Takes a worse solution with a chance that halves with every temperature of loss. It counts coin tosses, because
    /// <see cref="Math.Exp"/> may differ in its last bit between platforms.
    /// </summary>
    public static bool Accepts(this Rng random, double loss, double temperature) =>
        loss <= 0 || loss < temperature * (BitOperations.LeadingZeroCount(random.NextBits()) + random.NextDouble());
}
