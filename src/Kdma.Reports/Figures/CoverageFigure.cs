using OxyPlot;

namespace Kdma.Reports;

/// <summary>Box plots of the set coverage, with a panel for each direction.</summary>
internal static class CoverageFigure
{
    // What fits under a panel that the rivals' names have narrowed.
    private const int LongestTitle = 12;

    public static Figure Of(SetCoverage coverage)
    {
        PlotModel Panel(string title, Func<CoverageRow, double> share)
        {
            var samples = coverage.Rivals.Select(rival => coverage.Against(rival).Select(share).ToArray());
            return BoxPlotFigure.Panel(Plots.Values(title, [0, 1]), coverage.Rivals, [.. samples]);
        }

        var subject = Plots.Literal(coverage.Subject.Title, LongestTitle);
        return new Figure(
            "coverage",
            coverage.Title,
            $"{SetCoverage.Explained} Each instance counts once. {BoxPlotFigure.Explained}",
            [Panel($"C({subject}, rival)", row => row.Covers), Panel($"C(rival, {subject})", row => row.Covered)],
            Columns: 2,
            BoxPlotFigure.PanelHeight(coverage.Rivals.Count)
        );
    }
}
