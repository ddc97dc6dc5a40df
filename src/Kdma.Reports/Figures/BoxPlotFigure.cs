using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The paper's Figures 9 to 11, and the same for the other indicators.</summary>
internal static class BoxPlotFigure
{
    public const string Explained = "Boxes show the quartiles, and whiskers the 5th and 95th percentiles.";

    private const double HeightPerEntrant = 16;

    public static Figure Of(Scoreboard board)
    {
        var note =
            $"Each of the {Numbers.Count(board.Instances.Count, "instance")} counts with its mean over the runs. "
            + Explained;
        return new Figure(
            board.Experiment,
            $"Indicators of the {board.Experiment} over instances",
            note,
            [.. Metric.Indicators.Select(metric => Panel(board, metric))],
            Columns: 2,
            PanelHeight(board.Entrants.Count)
        );
    }

    public static double PanelHeight(int boxes) => Plots.AxisHeight + (HeightPerEntrant * boxes);

    /// <summary>A box for each entrant's sample.</summary>
    public static PlotModel Panel(Axis values, IReadOnlyList<Entrant> entrants, IReadOnlyList<double[]> samples)
    {
        var names = Plots.Names(title: null, [.. entrants.Select(entrant => entrant.Title)], downwards: true);

        // The boxes lie on their sides because the series takes the vertical axis as its x.
        values.Key = nameof(values);
        names.Key = nameof(names);
        var series = new BoxPlotSeries
        {
            Items = [.. samples.Select(Box)],
            XAxisKey = names.Key,
            YAxisKey = values.Key,
            Fill = Style.Pale,
            StrokeThickness = 0.6,
            BoxWidth = 0.6,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        return Plots.Panel(values, names, [series]);
    }

    private static PlotModel Panel(Scoreboard board, Metric metric)
    {
        double[][] samples = [.. board.Entrants.Select(entrant => board.Values(metric, entrant))];
        var whiskers = samples.Select(Box).SelectMany(box => new[] { box.LowerWhisker, box.UpperWhisker });
        return Panel(Plots.Values($"{metric.Title} ({metric.Direction})", whiskers), board.Entrants, samples);
    }

    private static BoxPlotItem Box(double[] values, int place)
    {
        double Quantile(double share) => values.QuantileCustom(share, QuantileDefinition.R7);
        return new BoxPlotItem(
            place,
            lowerWhisker: Quantile(0.05),
            boxBottom: Quantile(0.25),
            median: Quantile(0.5),
            boxTop: Quantile(0.75),
            upperWhisker: Quantile(0.95)
        );
    }
}
