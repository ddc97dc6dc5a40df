using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The paper's Figure 8: a panel per factor. Levels with long names are listed downwards.</summary>
internal static class MainEffectsFigure
{
    private const string Response = "Mean IGD";
    private const int MostColumns = 3;
    private const double UprightHeight = 155;

    // What the vertical axis takes of an upright panel's width, and the least gap between two labels.
    private const double ValueAxisWidth = 50;
    private const double LabelGap = 3;

    // A sideways panel: its title, a line per level, and the ticks beside the names.
    private const double TitleHeight = 14;
    private const double LineHeight = 13;
    private const double TickWidth = 8;
    private const double RoomForLastTick = 12;

    // Names up to this width leave room for two sideways panels in a row.
    private const double WidestNameOfTwoColumns = 90;

    public static Figure Of(MainEffects effects)
    {
        var factors = effects.Factors.ToArray();
        var rows = Math.Ceiling((double)factors.Length / MostColumns);
        var columns = (int)Math.Ceiling(factors.Length / rows);
        var room = (Figure.Width / columns) - ValueAxisWidth;
        bool Fits(IGrouping<string, EffectRow> factor) =>
            Width(factor.Key) <= room && (WidestName(effects, factor) + LabelGap) * factor.Count() <= room;

        if (!factors.All(Fits))
        {
            return Sideways(effects, factors);
        }

        return Of(effects, [.. factors.Select(factor => UprightPanel(effects, factor))], columns, UprightHeight);
    }

    private static Figure Of(MainEffects effects, PlotModel[] panels, int columns, double height) =>
        new(
            "main-effects",
            "Main effects of the parameters",
            $"Mean IGD at each level of the {effects.DesignTitle}, on one scale; lower is better.",
            panels,
            columns,
            height
        );

    private static Figure Sideways(MainEffects effects, IGrouping<string, EffectRow>[] factors)
    {
        var widestName = WidestName(effects, effects.Rows);
        var columns = widestName <= WidestNameOfTwoColumns && factors.Length > 1 ? 2 : 1;
        var height = TitleHeight + (LineHeight * factors.Max(factor => factor.Count())) + Plots.AxisHeight;
        PlotModel[] panels = [.. factors.Select(factor => SidewaysPanel(effects, factor, widestName))];
        return Of(effects, panels, columns, height);
    }

    private static PlotModel UprightPanel(MainEffects effects, IGrouping<string, EffectRow> factor)
    {
        var levels = Plots.Names(Plots.Literal(factor.Key), [.. factor.Select(effects.Text)]);
        var igd = Plots.Values(Response, effects.Rows.Select(effect => effect.MeanIgd));
        var points = factor.Select(level => new DataPoint(level.Level - 1, level.MeanIgd));
        return Plots.Panel(levels, igd, [StrokeOf(factor).Through<LineSeries>(points)]);
    }

    private static PlotModel SidewaysPanel(MainEffects effects, IGrouping<string, EffectRow> factor, double nameWidth)
    {
        var levels = Plots.Names(title: null, [.. factor.Select(effects.Text)], downwards: true);
        var igd = Plots.Values(Response, effects.Rows.Select(effect => effect.MeanIgd));
        var points = factor.Select(level => new DataPoint(level.MeanIgd, level.Level - 1));
        var panel = Plots.Panel(igd, levels, [StrokeOf(factor).Through<LineSeries>(points)], Plots.Literal(factor.Key));

        // Equal margins keep the scale the same in every panel.
        panel.PlotMargins = new OxyThickness(nameWidth + TickWidth, double.NaN, RoomForLastTick, double.NaN);
        return panel;
    }

    // A line would suggest values between two choices.
    private static Stroke StrokeOf(IEnumerable<EffectRow> factor) =>
        new(Place: 0, Joined: factor.All(level => !double.IsNaN(level.Value)));

    private static double WidestName(MainEffects effects, IEnumerable<EffectRow> levels) =>
        levels.Max(level => Width(effects.Text(level)));

    private static double Width(string name) => Typeface.Measure(Plots.Literal(name), Plots.FontSize).Width;
}
