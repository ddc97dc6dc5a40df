using MathNet.Numerics;

namespace Kdma.Analysis;

/// <summary>Friedman's test of whether several algorithms rank alike over a set of instances.</summary>
/// <param name="MeanRanks">Each algorithm's mean rank; 1 is the least value.</param>
/// <param name="ChiSquared">The statistic, corrected for ties.</param>
/// <param name="P">The p-value of the χ² approximation.</param>
internal sealed record Friedman(double[] MeanRanks, double ChiSquared, double P)
{
    /// <summary>Tests a row per instance with a value per algorithm.</summary>
    public static Friedman Test(IReadOnlyList<double[]> instances)
    {
        double n = instances.Count;
        double k = instances[0].Length;
        var rankings = instances.Select(Ranking.Of).ToArray();
        var meanRanks = new double[instances[0].Length];
        for (var algorithm = 0; algorithm < meanRanks.Length; algorithm++)
        {
            meanRanks[algorithm] = rankings.Average(ranking => ranking.Ranks[algorithm]);
        }

        // χ² = 12 n² (k − 1) Σ (R̄ − (k + 1) / 2)² / (n (k³ − k) − Σ (t³ − t)), for n instances and k algorithms.
        var tieTerm = rankings.Sum(ranking => ranking.TieTerm);
        var denominator = (n * ((k * k * k) - k)) - tieTerm;
        var everythingTies = denominator == 0;
        if (everythingTies)
        {
            return new Friedman(meanRanks, ChiSquared: 0, P: 1);
        }

        var expectedRank = (k + 1) / 2;
        var sumOfSquares = meanRanks.Sum(rank => (rank - expectedRank) * (rank - expectedRank));
        var chiSquared = 12 * n * n * (k - 1) * sumOfSquares / denominator;
        var p = UpperTail(chiSquared, degreesOfFreedom: k - 1);
        return new Friedman(meanRanks, chiSquared, Rounding.Probability(p));
    }

    private static double UpperTail(double chiSquared, double degreesOfFreedom) =>
        SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2, chiSquared / 2);
}
