namespace Kdma.Analysis;

/// <summary>The quality indicators of §5.1. They use only arithmetic and square roots, so every machine gives the same bits.</summary>
public static class Indicators
{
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

    /// <summary>Measures a front against a reference front. Dominated and repeated points of both are dropped first.</summary>
    /// <exception cref="ArgumentException">A front is empty, or a point is not finite.</exception>
    public static Quality Measure(IEnumerable<FrontPoint> front, IEnumerable<FrontPoint> reference)
    {
        var (found, best) = (NonDominated(front), NonDominated(reference));
        if (found.Count == 0 || best.Count == 0)
        {
            throw new ArgumentException(
                found.Count == 0 ? "the front has no points" : "the reference front has no points"
            );
        }

        var (p, r) = (Scaled(found, by: best), Scaled(best, by: best));

        // Eq. 14 and 15 sum over the wrong sets; these are the definitions that their prose describes.
        var toReference = Array.ConvertAll(p, point => Nearest(point, r));
        return new Quality(
            Gd: Math.Sqrt(toReference.Sum(distance => distance * distance)) / p.Length,
            MeanGd: toReference.Average(),
            Igd: r.Average(target => Nearest(target, p)),
            IgdPlus: r.Average(target => Shortfall(target, p)),
            Spread: Spread(p, r),
            Hypervolume: Hypervolume(p)
        );
    }

    private static FrontPoint[] Scaled(IReadOnlyList<FrontPoint> points, IReadOnlyList<FrontPoint> by)
    {
        var ideal = new FrontPoint(by[0].Makespan, by[^1].Carbon);
        var (width, height) = by.Count == 1 ? (1, 1) : (by[^1].Makespan - ideal.Makespan, by[0].Carbon - ideal.Carbon);
        return
        [
            .. points.Select(point => new FrontPoint(
                (point.Makespan - ideal.Makespan) / width,
                (point.Carbon - ideal.Carbon) / height
            )),
        ];
    }

    private static double Nearest(FrontPoint point, FrontPoint[] others)
    {
        var least = double.PositiveInfinity;
        foreach (var other in others)
        {
            least = Math.Min(least, Squared(other.Makespan - point.Makespan, other.Carbon - point.Carbon));
        }

        return Math.Sqrt(least);
    }

    private static double Shortfall(FrontPoint target, FrontPoint[] front)
    {
        var least = double.PositiveInfinity;
        foreach (var point in front)
        {
            least = Math.Min(
                least,
                Squared(Math.Max(point.Makespan - target.Makespan, 0), Math.Max(point.Carbon - target.Carbon, 0))
            );
        }

        return Math.Sqrt(least);
    }

    private static double Spread(FrontPoint[] front, FrontPoint[] reference)
    {
        var gaps = front.Zip(front.Skip(1), Distance).ToArray();
        if (gaps.Sum() == 0)
        {
            return 1;
        }

        var (ends, meanGap) = (Distance(front[0], reference[0]) + Distance(front[^1], reference[^1]), gaps.Average());
        return (ends + gaps.Sum(gap => Math.Abs(gap - meanGap))) / (ends + gaps.Sum());
    }

    private static double Hypervolume(FrontPoint[] front)
    {
        var (area, ceiling) = (0.0, HypervolumeCorner);
        foreach (
            var point in front.Where(point => point is { Makespan: < HypervolumeCorner, Carbon: < HypervolumeCorner })
        )
        {
            area += (HypervolumeCorner - point.Makespan) * (ceiling - point.Carbon);
            ceiling = point.Carbon;
        }

        return area;
    }

    private static double Distance(FrontPoint a, FrontPoint b) =>
        Math.Sqrt(Squared(a.Makespan - b.Makespan, a.Carbon - b.Carbon));

    private static double Squared(double x, double y) => (x * x) + (y * y);
}
