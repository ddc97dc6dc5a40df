using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>The acceptance criterion: simulated annealing at a constant temperature (Ruiz and Stützle 2007).</summary>
internal static class Acceptance
{
    /// <summary>Takes a worse solution with a chance that halves with every temperature of added cost.</summary>
    public static bool Accepts(double addedCost, double temperature, Rng random)
    {
        if (addedCost <= 0)
        {
            return true;
        }

        // Counting coin tosses avoids Math.Exp, whose last bit may differ between platforms.
        var headsInARow = BitOperations.LeadingZeroCount(random.NextBits());
        return addedCost < temperature * (headsInARow + random.NextDouble());
    }
}
