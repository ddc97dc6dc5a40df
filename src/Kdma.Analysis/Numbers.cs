using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Analysis;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>The decimals that tables show of an indicator.</summary>
    public const int IndicatorDecimals = 6;

    private const double LeastProbabilityShown = 0.001;

    public static string Fixed(double value, int decimals)
    {
        // Adding zero turns a negative zero into zero.
        var rounded = Portable.Round(value, decimals) + 0.0;
        return Minus(rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture));
    }

    public static string Signed(double value, int decimals)
    {
        var plus = Portable.Round(value, decimals) > 0 ? "+" : "";
        return plus + Fixed(value, decimals);
    }

    public static string Plain(double value) => Minus(value.ToString("0.#########", CultureInfo.InvariantCulture));

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 run" or "4,500 runs".</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Indicator(double value) => Fixed(value, IndicatorDecimals);

    public static string MeanRank(double rank) => Fixed(rank, 2);

    public static string EffectSize(double effect) => Signed(effect, 2);

    public static string Probability(double p) =>
        p < LeastProbabilityShown ? $"< {Plain(LeastProbabilityShown)}" : Fixed(p, 3);

    public static string Percent(double percentage) => $"{Fixed(percentage, 1)}%";

    /// <summary>How far a value lies from its baseline, such as "−2.5%".</summary>
    public static string PercentChange(double value, double baseline, int decimals) =>
        $"{Signed(-Saving(value, baseline), decimals)}%";

    /// <summary>What share of the baseline is saved, as a percentage.</summary>
    public static double Saving(double value, double baseline) =>
        baseline == 0 ? 0 : 100 * (baseline - value) / baseline;

    private static string Minus(string number) => number.Replace('-', '−');
}
