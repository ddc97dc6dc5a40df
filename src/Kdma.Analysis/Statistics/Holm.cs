namespace Kdma.Analysis;

/// <summary>Holm's step-down correction for a family of tests.</summary>
internal static class Holm
{
    /// <summary>The adjusted p-values, in the order given.</summary>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        // Of m p-values, the least is multiplied by m, the next by m − 1, and so on. None may fall below an earlier
        // one.
        var adjusted = new double[pValues.Count];
        var multiplier = pValues.Count;
        var highestSoFar = 0.0;
        foreach (var (index, p) in pValues.Index().OrderBy(test => test.Item))
        {
            highestSoFar = Math.Max(highestSoFar, Rounding.Probability(p * multiplier));
            adjusted[index] = highestSoFar;
            multiplier--;
        }

        return adjusted;
    }
}
