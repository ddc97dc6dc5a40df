using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>Each algorithm's attainment surfaces, with a row per instance and a column per surface.</summary>
internal static class AttainmentFigure
{
    private const double PanelHeight = 190;

    // Makespans have four digits or more.
    private const double TickSpacing = 42;

    // A marker on every corner would hide the lines of so small a panel.
    private const int MostMarkers = 6;

    // What fits above a panel, beside the surface's name.
    private const int LongestInstanceName = 20;

    private static readonly string[] Surfaces = [AttainmentPoint.Best, AttainmentPoint.Median, AttainmentPoint.Worst];

    /// <summary>Null if no algorithm ran more than once: the surfaces of one run are its front.</summary>
    public static Figure? Of(IReadOnlyList<AttainmentPoint> points)
    {
        if (!points.Any(point => point.Runs > 1))
        {
            return null;
        }

        var entrants = points
            .DistinctBy(point => point.Algorithm)
            .Select(point => new Entrant(point.Algorithm, point.Title))
            .ToArray();
        var panels =
            from instance in points.GroupBy(point => point.Instance)
            from surface in Surfaces
            select Panel(instance, surface, entrants);
        var entries = entrants.Select((entrant, place) => new LegendEntry(entrant.Title, new Stroke(place)));
        return new Figure("attainment", "Attainment surfaces", Note(points), [.. panels], Surfaces.Length, PanelHeight)
        {
            Legend = new Legend([.. entries]),
        };
    }

    private static string Note(IReadOnlyList<AttainmentPoint> points)
    {
        var fewest = points.Min(point => point.Runs);
        var most = points.Max(point => point.Runs);
        var runs = fewest == most ? Numbers.Count(most) : $"{Numbers.Count(fewest)} to {Numbers.Count(most)}";
        return $"A line bounds what is dominated or equalled in at least one of an algorithm's {runs} runs (best), "
            + "in at least half of them (median) and in all (worst). Lower left is better. A row has one scale, and "
            + "only some corners carry a marker.";
    }

    private static PlotModel Panel(IGrouping<string, AttainmentPoint> instance, string surface, Entrant[] entrants)
    {
        var makespan = Plots.Values("Makespan", instance.Select(point => point.Makespan));
        var carbon = Plots.Values("Avoidable carbon (kg)", instance.Select(point => point.AvoidableCarbon));

        Series[] Staircase(Entrant entrant, int place)
        {
            var own = instance.Where(point => point.Algorithm == entrant.Label && point.Surface == surface);
            DataPoint[] corners = [.. own.Select(point => new DataPoint(point.Makespan, point.AvoidableCarbon))];

            // A surface has no ends, so that even a single point bounds a region.
            var edge = new DataPoint(makespan.Maximum, carbon.Maximum);
            var line = new Stroke(place).Through<LineSeries>(Steps(corners, edge));
            line.MarkerType = MarkerType.None;

            var markers = new Stroke(place).Through<LineSeries>(Some(corners));
            markers.LineStyle = LineStyle.None;
            return [markers, line];
        }

        // The first entrant is drawn last, on top.
        var title = $"{Plots.Literal(instance.Key, LongestInstanceName)}: {surface}";
        var panel = Plots.Panel(makespan, carbon, entrants.SelectMany(Staircase).Reverse(), title);
        makespan.IntervalLength = TickSpacing;
        return panel;
    }

    private static IEnumerable<DataPoint> Steps(DataPoint[] corners, DataPoint edge)
    {
        var height = edge.Y;
        foreach (var corner in corners)
        {
            yield return new DataPoint(corner.X, height);
            yield return corner;
            height = corner.Y;
        }

        yield return new DataPoint(edge.X, height);
    }

    // Evenly spaced, from the first to the last.
    private static IEnumerable<DataPoint> Some(DataPoint[] corners) =>
        Enumerable
            .Range(0, MostMarkers)
            .Select(marker => marker * (corners.Length - 1) / (MostMarkers - 1))
            .Distinct()
            .Select(index => corners[index]);
}
