using MathNet.Numerics.Distributions;

namespace Kdma.Analysis;

/// <summary>Wilcoxon's two-sided signed-rank test of paired differences. Zero differences are dropped.</summary>
/// <param name="Effect">The matched-pairs rank-biserial correlation: 1 if every difference is positive, −1 if negative.</param>
/// <param name="P">The p-value: exact up to 50 non-zero differences, ties included, and by the normal approximation beyond.</param>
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
        var total = ranking.Ranks.Sum();
        var positive = ranking.Ranks.Where((_, index) => nonZero[index] > 0).Sum();
        var smaller = Math.Min(positive, total - positive);
        var tail = nonZero.Length <= MostExact ? ExactTail(ranking.Ranks, smaller) : NormalTail(ranking, smaller);
        return new Wilcoxon(((2 * positive) - total) / total, Rounding.Probability(2 * tail));
    }

    // The share of all sign patterns whose positive ranks sum to at most this. Doubling makes tied ranks whole.
    private static double ExactTail(double[] ranks, double sum)
    {
        var patterns = new long[(int)(2 * sum) + 1];
        patterns[0] = 1;
        foreach (var rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var reached = patterns.Length - 1; reached >= rank; reached--)
            {
                patterns[reached] += patterns[reached - rank];
            }
        }

        return (double)patterns.Sum() / (1L << ranks.Length);
    }

    private static double NormalTail(Ranking ranking, double sum)
    {
        double n = ranking.Ranks.Length;
        var variance = (n * (n + 1) * ((2 * n) + 1) / 24) - (ranking.TieTerm / 48);
        return Normal.CDF(n * (n + 1) / 4, Math.Sqrt(variance), sum);
    }
}
