namespace Kdma.Analysis;

/// <summary>
/// What fronts attain: a point is attained by a front that has one no worse in both objectives. Fronts are as
/// <see cref="Indicators.NonDominated"/> returns them.
/// </summary>
internal static class Dominance
{
    /// <summary>Zitzler and Thiele's C(A, B): the share of B's points that A attains.</summary>
    public static double Coverage(IReadOnlyList<FrontPoint> a, IReadOnlyList<FrontPoint> b)
    {
        var asFast = 0;
        var covered = 0;
        foreach (var point in b)
        {
            while (asFast < a.Count && a[asFast].Makespan <= point.Makespan)
            {
                asFast++;
            }

            // Of the points that are as fast, the last has the least carbon.
            if (asFast > 0 && a[asFast - 1].Carbon <= point.Carbon)
            {
                covered++;
            }
        }

        return (double)covered / b.Count;
    }

    /// <summary>The corners of the region that at least so many of the fronts attain, sorted by makespan.</summary>
    public static IReadOnlyList<FrontPoint> Surface(IReadOnlyList<IReadOnlyList<FrontPoint>> fronts, int atLeast)
    {
        var points = fronts.SelectMany((front, run) => front.Select(point => (Run: run, Point: point)));
        var leastCarbon = new double[fronts.Count];
        Array.Fill(leastCarbon, double.PositiveInfinity);

        List<FrontPoint> corners = [];
        var height = double.PositiveInfinity;
        foreach (var equallyFast in points.GroupBy(each => each.Point.Makespan).OrderBy(group => group.Key))
        {
            foreach (var (run, point) in equallyFast)
            {
                leastCarbon[run] = point.Carbon;
            }

            var attained = leastCarbon.Order().ElementAt(atLeast - 1);
            if (attained < height)
            {
                height = attained;
                corners.Add(new FrontPoint(equallyFast.Key, height));
            }
        }

        return corners;
    }
}
