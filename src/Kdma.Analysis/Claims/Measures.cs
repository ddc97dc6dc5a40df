namespace Kdma.Analysis;

/// <summary>What a claim may be judged by.</summary>
internal static class Measures
{
    private static readonly Metric Makespan = new("makespan", "Least makespan", row => row.LeastMakespan);

    public static IReadOnlyList<Metric> All { get; } =
    [.. Metric.Indicators, Makespan, Metric.Carbon, Metric.AvoidableCarbon];

    public static Metric Named(string name) => All.Single(metric => metric.Name == name);

    /// <summary>
    /// The metrics of one of a claim's variants. Mean GD and higher Spread are other ways to read one indicator, and
    /// replace that alone. Any other indicator replaces them all.
    /// </summary>
    public static Metric[] InVariant(IEnumerable<string> indicators, string variant)
    {
        Metric[] metrics = [.. indicators.Select(Named)];
        Metric[] Replacing(Metric usual, Metric other) =>
            [.. metrics.Select(metric => metric == usual ? other : metric)];

        return variant switch
        {
            ClaimRow.Standard or ClaimRow.AbsoluteLead => metrics,
            ClaimRow.MeanGd when metrics.Contains(Metric.Gd) => Replacing(Metric.Gd, Metric.MeanGd),
            ClaimRow.HigherSpread => Replacing(Metric.Spread, Metric.Spread with { HigherIsBetter = true }),
            _ => [Named(variant)],
        };
    }

    /// <summary>Such as "IGD is lower than with NSGA-II".</summary>
    public static string IsBetter(Metric metric, Entrant rival) =>
        $"{metric.Title} is {(metric.HigherIsBetter ? "higher" : "lower")} than with {rival.Title}";
}
