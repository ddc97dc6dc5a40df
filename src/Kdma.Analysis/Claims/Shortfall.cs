namespace Kdma.Analysis;

/// <summary>A claim has so few instances that it could not hold even if every one of them agreed with it.</summary>
/// <param name="Instances">The instances in its smallest test.</param>
/// <param name="Needed">How many in each test would do.</param>
internal sealed record Shortfall(int Instances, int Needed)
{
    /// <summary>Null if the tests of this claim have enough instances.</summary>
    public static Shortfall? Of(IEnumerable<ClaimTestRow> tests)
    {
        int[] sizes = [.. tests.Select(test => test.Wins + test.Ties + test.Losses)];
        if (CouldHold(sizes))
        {
            return null;
        }

        var needed = sizes.Min();
        while (!CouldHold(Enumerable.Repeat(needed, sizes.Length)))
        {
            needed++;
        }

        return new Shortfall(sizes.Min(), needed);
    }

    // Of the 2ⁿ ways to sign n differences, two are as one-sided as a clean sweep.
    private static bool CouldHold(IEnumerable<int> sizes)
    {
        double[] leastP = [.. sizes.Select(size => Math.ScaleB(2, -size))];
        return Holm.Adjust(leastP).All(p => p < PairedTest.Significance);
    }
}
