using MathNet.Numerics.Distributions;

namespace Kdma.Analysis;

/// <summary>Wilcoxon's two-sided signed-rank test of paired differences. Zero differences are dropped.</summary>
/// <param name="Effect">
/// The matched-pairs rank-biserial correlation: 1 if every difference is positive, −1 if negative.
/// </param>
/// <param name="P">
/// The p-value: exact up to 50 non-zero differences, ties included, and by the normal approximation beyond.
/// </param>
internal sealed record Wilcoxon(double Effect, double P)
{
    private const int MostExact = 50;

    public static Wilcoxon Test(IEnumerable<double> differences)
    {
        var nonZero = differences.Where(difference => difference != 0).ToArray();
        if (nonZero.Length == 0)
        {
            return new Wilcoxon(Effect: 0, P: 1);
        }

        var ranking = Ranking.Of([.. nonZero.Select(Math.Abs)]);
        var rankSum = ranking.Ranks.Sum();
        var positiveRankSum = ranking.Ranks.Where((_, index) => nonZero[index] > 0).Sum();
        var negativeRankSum = rankSum - positiveRankSum;
        var effect = (positiveRankSum - negativeRankSum) / rankSum;

        var statistic = Math.Min(positiveRankSum, negativeRankSum);
        var tail = nonZero.Length <= MostExact ? ExactTail(ranking.Ranks, statistic) : NormalTail(ranking, statistic);
        return new Wilcoxon(effect, Rounding.Probability(2 * tail));
    }

    // The share of all sign patterns whose positive ranks sum to at most the statistic.
    private static double ExactTail(double[] ranks, double statistic)
    {
        // Doubling makes tied ranks whole, so that a sum can be an index.
        var doubledRanks = ranks.Select(rank => (int)(2 * rank));
        var doubledStatistic = (int)(2 * statistic);

        var patternsWithSum = new long[doubledStatistic + 1];
        patternsWithSum[0] = 1;
        foreach (var rank in doubledRanks)
        {
            for (var sum = doubledStatistic; sum >= rank; sum--)
            {
                patternsWithSum[sum] += patternsWithSum[sum - rank];
            }
        }

        var allPatterns = 1L << ranks.Length;
        return (double)patternsWithSum.Sum() / allPatterns;
    }

    private static double NormalTail(Ranking ranking, double statistic)
    {
        double n = ranking.Ranks.Length;
        var mean = n * (n + 1) / 4;
        var variance = (n * (n + 1) * ((2 * n) + 1) / 24) - (ranking.TieTerm / 48);
        return Normal.CDF(mean, Math.Sqrt(variance), statistic);
    }
}
