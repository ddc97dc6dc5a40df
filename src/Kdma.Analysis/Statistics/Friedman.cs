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
        var rankings = instances.Select(Ranking.Of).ToArray();
        double n = instances.Count,
            k = instances[0].Length;
        double[] meanRanks =
        [
            .. instances[0].Select((_, algorithm) => rankings.Average(ranking => ranking.Ranks[algorithm])),
        ];

        var untied = (n * ((k * k * k) - k)) - rankings.Sum(ranking => ranking.TieTerm);
        if (untied == 0)
        {
            return new Friedman(meanRanks, ChiSquared: 0, P: 1);
        }

        var scatter = meanRanks.Select(rank => rank - ((k + 1) / 2)).Sum(offset => offset * offset);
        var chiSquared = 12 * n * n * (k - 1) * scatter / untied;
        return new Friedman(
            meanRanks,
            chiSquared,
            Rounding.Probability(SpecialFunctions.GammaUpperRegularized((k - 1) / 2, chiSquared / 2))
        );
    }
}
