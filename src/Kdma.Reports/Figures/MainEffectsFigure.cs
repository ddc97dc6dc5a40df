using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The paper's Figure 8.</summary>
internal static class MainEffectsFigure
{
    public static Figure Of(IReadOnlyList<EffectRow> effects)
    {
        PlotModel[] panels = [.. effects.GroupBy(effect => effect.Factor).Select(factor => Panel(factor, effects))];
        return new Figure(
            "main-effects",
            "Main effects of the parameters",
            "Mean IGD at each level, on one scale; lower is better.",
            panels,
            Columns: panels.Length,
            PanelHeight: 155
        );
    }

    private static PlotModel Panel(IGrouping<string, EffectRow> factor, IReadOnlyList<EffectRow> allEffects)
    {
        var levels = Plots.Names(Plots.Literal(factor.Key), [.. factor.Select(level => Numbers.Plain(level.Value))]);
        var igd = Plots.Values("Mean IGD", allEffects.Select(effect => effect.MeanIgd));
        var points = factor.Select(level => new DataPoint(level.Level - 1, level.MeanIgd));
        return Plots.Panel(levels, igd, [new Stroke(Place: 0).Through<LineSeries>(points)]);
    }
}
