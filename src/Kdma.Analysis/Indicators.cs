namespace Kdma.Analysis;

/// <summary>
/// The quality indicators of §5.1. They use only arithmetic and square roots, so every machine gives the same bits.
/// </summary>
public static class Indicators
{
    // Just beyond the scaled reference front, so that its two ends add area too.
    private const double HypervolumeCorner = 1.1;

    /// <summary>The distinct non-dominated points, sorted by makespan.</summary>
    /// <exception cref="ArgumentException">A point is not finite.</exception>
    public static IReadOnlyList<FrontPoint> NonDominated(IEnumerable<FrontPoint> points)
    {
        var sorted = points.ToArray();
        if (!Array.TrueForAll(sorted, point => double.IsFinite(point.Makespan) && double.IsFinite(point.Carbon)))
        {
            throw new ArgumentException("makespan and carbon must be finite numbers");
        }

        Array.Sort(sorted, (a, b) => (a.Makespan, a.Carbon).CompareTo((b.Makespan, b.Carbon)));
        List<FrontPoint> front = [];
        foreach (var point in sorted)
        {
            if (front.Count == 0 || point.Carbon < front[^1].Carbon)
            {
                front.Add(point);
            }
        }

        return front;
    }

    /// <summary>
    /// Measures a front against a reference front. Dominated and repeated points of both are dropped first.
    /// </summary>
    /// <exception cref="ArgumentException">A front is empty, or a point is not finite.</exception>
    public static Quality Measure(IEnumerable<FrontPoint> front, IEnumerable<FrontPoint> reference)
    {
        var found = NonDominated(front);
        var best = NonDominated(reference);
        if (found.Count == 0)
        {
            throw new ArgumentException("the front has no points");
        }

        if (best.Count == 0)
        {
            throw new ArgumentException("the reference front has no points");
        }

        return MeasureScaled(Scaled(found, by: best), Scaled(best, by: best));
    }

    private static Quality MeasureScaled(FrontPoint[] front, FrontPoint[] reference)
    {
        // Eq. 14 and 15 sum over the wrong sets; these are the definitions that their prose describes.
        var toReference = Array.ConvertAll(front, point => Nearest(point, reference));
        return new Quality(
            Gd: Math.Sqrt(toReference.Sum(distance => distance * distance)) / front.Length,
            MeanGd: toReference.Average(),
            Igd: reference.Average(target => Nearest(target, front)),
            IgdPlus: reference.Average(target => Shortfall(target, front)),
            Spread: Spread(front, reference),
            Hypervolume: Hypervolume(front)
        );
    }

    // Puts the ideal point of a sorted front at (0, 0) and its nadir at (1, 1). A single point has no range to scale
    // by.
    private static FrontPoint[] Scaled(IReadOnlyList<FrontPoint> points, IReadOnlyList<FrontPoint> by)
    {
        var ideal = new FrontPoint(by[0].Makespan, by[^1].Carbon);
        var nadir = new FrontPoint(by[^1].Makespan, by[0].Carbon);
        var makespanRange = by.Count == 1 ? 1 : nadir.Makespan - ideal.Makespan;
        var carbonRange = by.Count == 1 ? 1 : nadir.Carbon - ideal.Carbon;

        FrontPoint Scale(FrontPoint point) =>
            new((point.Makespan - ideal.Makespan) / makespanRange, (point.Carbon - ideal.Carbon) / carbonRange);

        return [.. points.Select(Scale)];
    }

    private static double Nearest(FrontPoint point, FrontPoint[] others)
    {
        var least = double.PositiveInfinity;
        foreach (var other in others)
        {
            least = Math.Min(least, SquaredLength(other.Makespan - point.Makespan, other.Carbon - point.Carbon));
        }

        return Math.Sqrt(least);
    }

    // The distance of IGD+: to the nearest point, counting only the objectives in which that point is worse.
    private static double Shortfall(FrontPoint target, FrontPoint[] front)
    {
        var least = double.PositiveInfinity;
        foreach (var point in front)
        {
            var extraMakespan = Math.Max(point.Makespan - target.Makespan, 0);
            var extraCarbon = Math.Max(point.Carbon - target.Carbon, 0);
            least = Math.Min(least, SquaredLength(extraMakespan, extraCarbon));
        }

        return Math.Sqrt(least);
    }

    // Deb's Δ = (d_first + d_last + Σ |d − d̄|) / (d_first + d_last + Σ d), over the gaps d between neighbours.
    private static double Spread(FrontPoint[] front, FrontPoint[] reference)
    {
        var gaps = front.Zip(front.Skip(1), Distance).ToArray();
        var length = gaps.Sum();
        if (length == 0)
        {
            return 1;
        }

        var toExtremes = Distance(front[0], reference[0]) + Distance(front[^1], reference[^1]);
        var meanGap = gaps.Average();
        var unevenness = gaps.Sum(gap => Math.Abs(gap - meanGap));
        return (toExtremes + unevenness) / (toExtremes + length);
    }

    // Each point adds the horizontal strip between its carbon and that of the point before it.
    private static double Hypervolume(FrontPoint[] front)
    {
        var inside = front.Where(point => point.Makespan < HypervolumeCorner && point.Carbon < HypervolumeCorner);
        var area = 0.0;
        var ceiling = HypervolumeCorner;
        foreach (var point in inside)
        {
            area += (HypervolumeCorner - point.Makespan) * (ceiling - point.Carbon);
            ceiling = point.Carbon;
        }

        return area;
    }

    private static double Distance(FrontPoint a, FrontPoint b) =>
        Math.Sqrt(SquaredLength(a.Makespan - b.Makespan, a.Carbon - b.Carbon));

    private static double SquaredLength(double x, double y) => (x * x) + (y * y);
}
