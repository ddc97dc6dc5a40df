using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>One run's front of each algorithm, with a panel per instance.</summary>
internal static class FrontsFigure
{
    private const string Note =
        "The first run of each algorithm; lower left is better, and a line bounds what its points dominate. "
        + "The low-carbon end of a front leaves factories empty, since an empty factory emits nothing.";

    public static Figure Of(IReadOnlyList<ExamplePoint> points)
    {
        var entrants = points
            .DistinctBy(point => point.Algorithm)
            .Select(point => new Entrant(point.Algorithm, point.Title))
            .ToArray();
        PlotModel[] panels = [.. points.GroupBy(point => point.Instance).Select(instance => Panel(instance, entrants))];
        var entries = entrants.Select((entrant, place) => new LegendEntry(entrant.Title, new Stroke(place)));
        return new Figure("fronts", "Example fronts", Note, panels, Columns: 1, PanelHeight: 165)
        {
            Legend = new Legend([.. entries]),
        };
    }

    private static PlotModel Panel(IGrouping<string, ExamplePoint> instance, Entrant[] entrants)
    {
        Series Front(Entrant entrant, int place)
        {
            var own = instance.Where(point => point.Algorithm == entrant.Label);
            var corners = own.Select(point => new DataPoint(point.Makespan, point.AvoidableCarbon));
            return new Stroke(place).Through<StairStepSeries>(corners);
        }

        var makespan = Plots.Values("Makespan", instance.Select(point => point.Makespan));
        var carbon = Plots.Values("Avoidable carbon (kg)", instance.Select(point => point.AvoidableCarbon));
        var anyPoint = instance.First();
        var unavoidable = Numbers.Fixed(anyPoint.Carbon - anyPoint.AvoidableCarbon, 0);
        var title = $"{Plots.Literal(instance.Key)}: total carbon = avoidable + {unavoidable} kg";

        // The first entrant is drawn last, on top.
        return Plots.Panel(makespan, carbon, entrants.Select(Front).Reverse(), title);
    }
}
