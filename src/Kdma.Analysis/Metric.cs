namespace Kdma.Analysis;

/// <summary>Something that algorithms are compared by.</summary>
/// <param name="Name">Its name in results and file names.</param>
/// <param name="Title">Its name in tables and figures.</param>
/// <param name="Of">Reads its value.</param>
/// <param name="HigherIsBetter">Which way it points.</param>
internal sealed record Metric(string Name, string Title, Func<MeanRow, double> Of, bool HigherIsBetter = false)
{
    public static readonly Metric Spread = new("spread", "Spread", row => row.Spread);
    public static readonly Metric Gd = new("gd", "GD", row => row.Gd);
    public static readonly Metric MeanGd = new("mean-gd", "Mean GD", row => row.MeanGd);
    public static readonly Metric Igd = new("igd", "IGD", row => row.Igd);
    public static readonly Metric IgdPlus = new("igd-plus", "IGD+", row => row.IgdPlus);
    public static readonly Metric Hypervolume = new(
        "hypervolume",
        "Hypervolume",
        row => row.Hypervolume,
        HigherIsBetter: true
    );
    public static readonly Metric Carbon = new("carbon", "Total carbon", row => row.Carbon);
    public static readonly Metric AvoidableCarbon = new("avoidable-carbon", "Avoidable carbon", row =>
        row.AvoidableCarbon
    );

    public static IReadOnlyList<Metric> Indicators { get; } = [Spread, Gd, MeanGd, Igd, IgdPlus, Hypervolume];

    public string Direction => HigherIsBetter ? "higher is better" : "lower is better";

    /// <summary>Reads one of the <see cref="Indicators"/> from a front's quality.</summary>
    public double In(Quality quality) =>
        Name switch
        {
            "spread" => quality.Spread,
            "gd" => quality.Gd,
            "mean-gd" => quality.MeanGd,
            "igd" => quality.Igd,
            "igd-plus" => quality.IgdPlus,
            "hypervolume" => quality.Hypervolume,
            _ => throw new InvalidOperationException($"{Name} is no indicator"),
        };

    /// <summary>The value, turned so that lower is better.</summary>
    public double Cost(double value) => HigherIsBetter ? -value : value;
}
