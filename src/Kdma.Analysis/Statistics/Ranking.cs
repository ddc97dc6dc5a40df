namespace Kdma.Analysis;

/// <summary>The ranks of a sample, from 1 for the least value. Equal values share the mean of their places.</summary>
/// <param name="Ranks">A rank per value, in the sample's order.</param>
/// <param name="TieTerm">
/// The sum of t³ − t over the groups of t equal values, which corrects variances for ties.
/// </param>
internal sealed record Ranking(double[] Ranks, double TieTerm)
{
    public static Ranking Of(IReadOnlyList<double> values)
    {
        var ranks = new double[values.Count];
        var placed = 0.0;
        var tieTerm = 0.0;
        var groupsOfEquals = Enumerable.Range(0, values.Count).GroupBy(index => values[index]);
        foreach (var tied in groupsOfEquals.OrderBy(group => group.Key))
        {
            double size = tied.Count();
            foreach (var index in tied)
            {
                ranks[index] = placed + ((size + 1) / 2);
            }

            placed += size;
            tieTerm += (size * size * size) - size;
        }

        return new Ranking(ranks, tieTerm);
    }
}
