using System.Numerics;
using MathNet.Numerics.Distributions;

namespace Kdma.Analysis;

/// <summary>Mann and Whitney's two-sided test of two independent samples of costs.</summary>
/// <param name="U">The pairs in which the first sample's value is the lower one. A tied pair counts half.</param>
/// <param name="Effect">The rank-biserial correlation: 1 if the first is lower in every pair, −1 if higher.</param>
/// <param name="P">
/// The p-value, chosen as SciPy does: exact if a sample has at most 8 values and nothing ties, and otherwise by the
/// normal approximation, corrected for ties and continuity.
/// </param>
internal sealed record MannWhitney(double U, double Effect, double P)
{
    private const int MostExact = 8;
    private const double ContinuityCorrection = 0.5;

    public static MannWhitney Test(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        double m = first.Count;
        double n = second.Count;
        var ranking = Ranking.Of([.. first, .. second]);
        var u = ranking.Ranks.Skip(first.Count).Sum() - (n * (n + 1) / 2);
        var statistic = Math.Min(u, (m * n) - u);

        var isExact = ranking.TieTerm == 0 && Math.Min(m, n) <= MostExact;
        var tail = isExact
            ? ExactTail(first.Count, second.Count, (int)statistic)
            : NormalTail(m, n, ranking.TieTerm, statistic);
        return new MannWhitney(u, (2 * u / (m * n)) - 1, Rounding.Probability(2 * tail));
    }

    /// <summary>The exact p-value of two samples of these sizes that do not overlap at all.</summary>
    public static double LeastP(int m, int n) => Math.Min(1, 2 / (double)Orderings(m, n));

    // The ways to interleave the two samples: m + n choose m.
    private static BigInteger Orderings(int m, int n)
    {
        var count = BigInteger.One;
        for (var i = 1; i <= Math.Min(m, n); i++)
        {
            count = count * (Math.Max(m, n) + i) / i;
        }

        return count;
    }

    // The orderings with U = u are the coefficient of x^u in the product of (1 − x^(n + i)) / (1 − x^i), i = 1 … m.
    private static double ExactTail(int m, int n, int statistic)
    {
        var orderingsWithU = new BigInteger[statistic + 1];
        orderingsWithU[0] = 1;
        for (var i = 1; i <= Math.Min(m, n); i++)
        {
            var power = Math.Max(m, n) + i;
            for (var u = statistic; u >= power; u--)
            {
                orderingsWithU[u] -= orderingsWithU[u - power];
            }

            for (var u = i; u <= statistic; u++)
            {
                orderingsWithU[u] += orderingsWithU[u - i];
            }
        }

        return (double)orderingsWithU.Aggregate(BigInteger.Add) / (double)Orderings(m, n);
    }

    private static double NormalTail(double m, double n, double tieTerm, double statistic)
    {
        var size = m + n;
        var variance = m * n / 12 * (size + 1 - (tieTerm / (size * (size - 1))));
        var everythingTies = variance <= 0;
        return everythingTies ? 1 : Normal.CDF(m * n / 2, Math.Sqrt(variance), statistic + ContinuityCorrection);
    }
}
