using Kdma.Scheduling;
using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>IGD and hypervolume against the share of the budget.</summary>
internal static class ConvergenceFigure
{
    // The last digits of a logarithm differ between systems, and must not move a point.
    private const int DecimalsOfPosition = 6;

    // As a share of the axis: the width of a label such as "0.5%", with a gap.
    private const double LeastTickDistance = 0.125;

    public static Figure Of(ConvergenceCurves curves)
    {
        PlotModel[] panels = [Panel(curves, ConvergenceCurves.Igd), Panel(curves, ConvergenceCurves.Hypervolume)];
        var entries = curves.Entrants.Select((entrant, place) => new LegendEntry(entrant.Title, new Stroke(place)));
        return new Figure(
            ConvergenceCurves.Name,
            ConvergenceCurves.Title,
            curves.Explained,
            panels,
            Columns: 2,
            PanelHeight: 185
        )
        {
            Legend = new Legend([.. entries]),
        };
    }

    private static PlotModel Panel(ConvergenceCurves curves, CurveIndicator indicator)
    {
        DataPoint[] Curve(Entrant entrant) =>
            [.. curves.Shares.Select(share => new DataPoint(Position(share), curves.Mean(indicator, entrant, share)))];

        var lines = curves.Entrants.Select(Curve).ToArray();
        var budget = Plots.Marked("Share of the budget (logarithmic)", Ticks(curves.Shares));
        var title = $"{indicator.Metric.Title} ({indicator.Metric.Direction})";
        var values = Plots.Values(title, lines.SelectMany(line => line).Select(point => point.Y), fromZero: true);

        // The first entrant is drawn last, on top.
        var series = lines.Select((line, place) => new Stroke(place).Through<LineSeries>(line));
        return Plots.Panel(budget, values, series.Reverse());
    }

    // Both ends, and the shares between whose labels have room.
    private static Dictionary<double, string> Ticks(IReadOnlyList<double> shares)
    {
        var end = Position(shares[^1]);
        var room = LeastTickDistance * (end - Position(shares[0]));
        List<double> marked = [shares[0]];
        foreach (var share in shares.Skip(1))
        {
            var hasRoom = Position(share) - Position(marked[^1]) >= room && end - Position(share) >= room;
            if (hasRoom || share == shares[^1])
            {
                marked.Add(share);
            }
        }

        return marked.DistinctBy(Position).ToDictionary(Position, ConvergenceCurves.Percent);
    }

    private static double Position(double share) => Portable.Round(Math.Log10(share), DecimalsOfPosition);
}
