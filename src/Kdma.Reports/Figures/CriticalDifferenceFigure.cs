using OxyPlot;

namespace Kdma.Reports;

/// <summary>Demšar's critical-difference diagram, with a panel per indicator.</summary>
internal static class CriticalDifferenceFigure
{
    // A shorter axis has no room to tell the ranks apart, so the panels then take the whole width.
    private const double ShortestAxis = 70;
    private const double LeastWidthOfRank = 18;

    public static Figure Of(RankGroups[] indicators)
    {
        var ranks = indicators[0].Ranks;
        var needed = Math.Max(ShortestAxis, LeastWidthOfRank * (ranks.Count - 1));
        var margin = indicators.Max(RankDiagram.Margin);
        var columns = needed + (2 * margin) <= Figure.Width / 2 ? 2 : 1;
        return new Figure(
            "critical-difference",
            $"Critical differences in the {ranks[0].Experiment}",
            "Mean ranks; 1 is best. A thick line joins algorithms that do not differ significantly. "
                + RankGroups.Explained(indicators[0]),
            [.. indicators.Select(each => Panel(each, margin))],
            columns,
            PanelHeight: indicators.Max(RankDiagram.Height)
        );
    }

    private static PlotModel Panel(RankGroups groups, double margin)
    {
        var across = Plots.Values(title: null, [0, 1]);
        var up = Plots.Values(title: null, [0, 1]);
        across.IsAxisVisible = false;
        up.IsAxisVisible = false;

        var panel = Plots.Panel(across, up, series: []);
        panel.PlotAreaBorderThickness = new OxyThickness(0);
        panel.Annotations.Add(new RankDiagram(groups, margin));
        return panel;
    }
}
