using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The paper's Figure 12, for total and for avoidable carbon.</summary>
internal static class CarbonFigure
{
    // A share of the step from one number of factories to the next.
    private const double BarWidth = 0.36;

    // Above the tallest bar, as a share of its height.
    private const double RoomForLabels = 0.12;
    private const double GapUnderLabel = 3;

    private static readonly Bars WithSwitching = new(Style.Blue);
    private static readonly Bars WithoutSwitching = new(Style.Pale);

    public static Figure Of(CarbonByFactories carbon)
    {
        PlotModel[] panels = [.. CarbonByFactories.Metrics.Select(metric => Panel(carbon, metric))];
        return new Figure(
            "carbon",
            CarbonByFactories.Title,
            CarbonByFactories.Note,
            panels,
            Columns: 2,
            PanelHeight: 160
        )
        {
            Legend = new Legend([new(carbon.With.Title, WithSwitching), new(carbon.Without.Title, WithoutSwitching)]),
        };
    }

    private static PlotModel Panel(CarbonByFactories carbon, Metric metric)
    {
        double[] Means(Entrant entrant) => [.. carbon.Parts.Select(part => part.Board.Mean(metric, entrant))];
        var with = Means(carbon.With);
        var without = Means(carbon.Without);

        var factories = Plots.Names("Factories", [.. carbon.Parts.Select(part => Numbers.Count(part.Key))]);
        var kilograms = Plots.Values($"{metric.Title} (kg)", [.. with, .. without], fromZero: true, RoomForLabels);
        var leftBars = with.Select((mean, place) => new RectangleBarItem(place - BarWidth, 0, place, mean));
        var rightBars = without.Select((mean, place) => new RectangleBarItem(place, 0, place + BarWidth, mean));
        var panel = Plots.Panel(factories, kilograms, [WithSwitching.Of(leftBars), WithoutSwitching.Of(rightBars)]);
        for (var place = 0; place < with.Length; place++)
        {
            panel.Annotations.Add(ChangeLabel(place, with[place], without[place]));
        }

        return panel;
    }

    private static TextAnnotation ChangeLabel(int place, double with, double without) =>
        new()
        {
            Text = Numbers.PercentChange(with, baseline: without, decimals: 1),
            TextPosition = new DataPoint(place, Math.Max(with, without)),
            Offset = new ScreenVector(0, -GapUnderLabel),
            FontSize = 7,
            StrokeThickness = 0,
        };
}
