using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Analysis;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    public static string Fixed(double value, int decimals) =>
        Minus((Portable.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture));

    public static string Signed(double value, int decimals) =>
        (Portable.Round(value, decimals) > 0 ? "+" : "") + Fixed(value, decimals);

    public static string Plain(double value) => Minus(value.ToString("0.#########", CultureInfo.InvariantCulture));

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 run" or "4,500 runs".</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Probability(double p) => p < 0.001 ? "< 0.001" : Fixed(p, 3);

    /// <summary>What share of the baseline is saved, as a percentage.</summary>
    public static double Saving(double value, double baseline) =>
        baseline == 0 ? 0 : 100 * (baseline - value) / baseline;

    private static string Minus(string number) => number.Replace('-', '−');
}
