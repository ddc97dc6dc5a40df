namespace Kdma.Analysis;

/// <summary>Holm's step-down correction for a family of tests.</summary>
internal static class Holm
{
    /// <summary>The adjusted p-values, in the order given.</summary>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        var adjusted = new double[pValues.Count];
        var (remaining, floor) = (pValues.Count, 0.0);
        foreach (var (index, p) in pValues.Index().OrderBy(test => test.Item))
        {
            adjusted[index] = floor = Math.Max(floor, Rounding.Probability(p * remaining--));
        }

        return adjusted;
    }
}
