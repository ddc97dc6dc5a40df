using Kdma.Scheduling;

namespace Kdma.Reports;

/// <summary>An indicator that the convergence stage stores.</summary>
internal sealed record CurveIndicator(Metric Metric, Func<ConvergenceRow, double> Of);

/// <summary>What the algorithms return with each share of their budget, on a set of instances.</summary>
internal sealed class ConvergenceCurves(IReadOnlyList<ConvergenceRow> rows)
{
    public const string Name = "convergence";
    public const string Title = "Convergence";

    private readonly ILookup<(string Algorithm, double Share), ConvergenceRow> points = rows.ToLookup(row =>
        (row.Algorithm, row.Share)
    );

    public static CurveIndicator Igd { get; } = new(Metric.Igd, row => row.Igd);

    public static CurveIndicator IgdPlus { get; } = new(Metric.IgdPlus, row => row.IgdPlus);

    public static CurveIndicator Hypervolume { get; } = new(Metric.Hypervolume, row => row.Hypervolume);

    public IReadOnlyList<Entrant> Entrants { get; } =
    [.. rows.DistinctBy(row => row.Algorithm).Select(row => new Entrant(row.Algorithm, row.Title))];

    /// <summary>In ascending order.</summary>
    public IReadOnlyList<double> Shares { get; } = [.. rows.Select(row => row.Share).Distinct()];

    /// <summary>The algorithms of the comparison that have no curve.</summary>
    public IReadOnlyList<Entrant> LeftOut { get; init; } = [];

    public string Explained
    {
        get
        {
            var instances = Numbers.Count(rows.DistinctBy(row => row.Instance).Count(), "instance");
            var leftOut = string.Join(", ", LeftOut.Select(entrant => entrant.Title));
            return "Each algorithm is run anew with each share of its budget. "
                + $"Means over {instances}, with {Numbers.Count(rows[0].Runs, "run")} on each. An instance has one "
                + "reference front for all shares, which is not that of the comparison."
                + (leftOut == "" ? "" : $" Imported schedules have no curve: {leftOut}.");
        }
    }

    /// <summary>Null for a study without the stage.</summary>
    public static ConvergenceCurves? Of(Summaries results)
    {
        var rows = results.Convergence;
        var leftOut = results.Comparison.Entrants.ExceptBy(rows.Select(row => row.Algorithm), each => each.Label);
        return rows is [] ? null : new ConvergenceCurves(rows) { LeftOut = [.. leftOut] };
    }

    public static string Percent(double share) => $"{Numbers.Plain(100 * share)}%";

    public double Mean(CurveIndicator indicator, Entrant entrant, double share) =>
        points[(entrant.Label, share)].Average(indicator.Of);

    public Table ToTable()
    {
        TableCell[] Row(CurveIndicator indicator, double share)
        {
            double AsPrinted(Entrant entrant) =>
                Portable.Round(Mean(indicator, entrant, share), Numbers.IndicatorDecimals);

            var means = Entrants.Select(AsPrinted).ToArray();
            var best = means.MinBy(indicator.Metric.Cost);
            var cells = means.Select(mean => new TableCell(Numbers.Indicator(mean), Bold: mean == best));
            return [indicator.Metric.Title, Percent(share), .. cells];
        }

        TableCell[][] Group(CurveIndicator indicator) => [.. Shares.Select(share => Row(indicator, share))];

        return new Table(
            Name,
            "Indicators by share of the budget",
            $"{Explained} Lower is better, except for hypervolume; the best is in bold.",
            [Column.Text("Indicator"), "Budget", .. Entrants.Select(entrant => new Column(entrant.Title))],
            [Group(Igd), Group(IgdPlus), Group(Hypervolume)]
        );
    }
}
