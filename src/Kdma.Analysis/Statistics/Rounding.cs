using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Analysis;

/// <summary>Rounds what is stored, so that no tie and no byte of a result hangs on a last bit.</summary>
internal static class Rounding
{
    private const int Decimals = 9;
    private const double LeastProbability = 1e-300;

    /// <summary>Nine decimal places, and no negative zero.</summary>
    public static double Value(double value) => Portable.Round(value, Decimals) + 0.0;

    /// <summary>
    /// Four significant digits, between 1e-300 and 1: the last digits of exp and log differ between systems.
    /// </summary>
    public static double Probability(double p)
    {
        var fourDigits = Math.Clamp(p, LeastProbability, 1).ToString("E3", CultureInfo.InvariantCulture);
        return double.Parse(fourDigits, CultureInfo.InvariantCulture);
    }
}
