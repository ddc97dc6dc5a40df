using Kdma.Scheduling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Kdma.Analysis;

/// <summary>Nemenyi's test, which follows Friedman's: how far apart two mean ranks must be to differ.</summary>
internal static class Nemenyi
{
    // The last digits of exp differ between systems, and must not reach a result.
    private const int Decimals = 6;
    private const double Accuracy = 1e-12;

    // No number of algorithms that fits in memory has a critical range beyond this.
    private const double WidestRange = 15;

    // The integrand is smooth and vanishes beyond ±10, so a plain sum at this step is accurate to the last digits.
    private const double Step = 1.0 / 32;
    private const int StepsEachWay = 320;

    /// <summary>The upper 5% point of the range of so many standard normal values, over √2.</summary>
    public static double CriticalValue(int algorithms)
    {
        double Excess(double range) => ChanceOfRangeBelow(range, algorithms) - (1 - PairedTest.Significance);
        var range = Bisection.FindRoot(Excess, 0, WidestRange, Accuracy);
        return Portable.Round(range / Math.Sqrt(2), Decimals);
    }

    /// <summary>CD = q √(k (k + 1) / 6N), for k algorithms and N instances.</summary>
    public static double CriticalDifference(double criticalValue, int algorithms, int instances) =>
        Rounding.Value(criticalValue * Math.Sqrt(algorithms * (algorithms + 1.0) / (6.0 * instances)));

    // One of the k values is the least, at z, and the other k − 1 lie within the range above it.
    private static double ChanceOfRangeBelow(double range, int k)
    {
        var sum = 0.0;
        for (var index = -StepsEachWay; index <= StepsEachWay; index++)
        {
            var z = index * Step;
            var within = Normal.CDF(0, 1, z + range) - Normal.CDF(0, 1, z);
            sum += Normal.PDF(0, 1, z) * Math.Pow(within, k - 1);
        }

        return k * sum * Step;
    }
}
