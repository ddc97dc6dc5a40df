using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The figures that show single runs.</summary>
internal static class ExampleFigures
{
    public static Figure Fronts(IReadOnlyList<ExamplePoint> points)
    {
        var entrants = points
            .DistinctBy(point => point.Algorithm)
            .Select((first, place) => (first.Algorithm, first.Title, Style: new Stroke(place)))
            .ToArray();

        static string Unavoidable(ExamplePoint point) => Numbers.Fixed(point.Carbon - point.AvoidableCarbon, 0);

        // The first entrant is drawn last, on top.
        PlotModel Panel(IGrouping<string, ExamplePoint> instance) =>
            Plots.Panel(
                Plots.Values("Makespan", instance.Select(point => point.Makespan)),
                Plots.Values("Avoidable carbon (kg)", instance.Select(point => point.AvoidableCarbon)),
                entrants
                    .Reverse()
                    .Select(entrant =>
                        entrant.Style.Through<StairStepSeries>(
                            instance
                                .Where(point => point.Algorithm == entrant.Algorithm)
                                .Select(point => new DataPoint(point.Makespan, point.AvoidableCarbon))
                        )
                    ),
                $"{Plots.Literal(instance.Key)}: total carbon = avoidable + {Unavoidable(instance.First())} kg"
            );

        PlotModel[] panels = [.. points.GroupBy(point => point.Instance).Select(Panel)];
        return new Figure(
            "fronts",
            "Example fronts",
            "The first run of each algorithm; lower left is better, and a line bounds what its points dominate. "
                + "The low-carbon end of a front leaves factories empty, since an empty factory emits nothing.",
            panels,
            Columns: 1,
            PanelHeight: 165
        )
        {
            Legend = [.. entrants.Select(entrant => (entrant.Title, (Style)entrant.Style))],
        };
    }

    /// <summary>The paper's Figure 7, for a schedule that the study found.</summary>
    public static Figure Gantt(IReadOnlyList<TimetableBar> bars)
    {
        const double CharactersAcross = 95;
        (string State, string Title, Bars Style)[] states =
        [
            (TimetableBar.Working, "Working on a job", new(Style.Pale)),
            (TimetableBar.Idle, "Idle", new(Style.Orange, Thickness: 0.5)),
            (TimetableBar.Off, "Switched off", new(OxyColors.White, Thickness: 0.2)),
        ];

        // Machine 0 is the empty lane that carries a factory's name.
        var lanes = bars.SelectMany(bar => new[] { (bar.Factory, Machine: 0), (bar.Factory, bar.Machine) })
            .Distinct()
            .ToList();
        var names = Plots.Names(
            null,
            [.. lanes.Select(lane => lane.Machine == 0 ? $"Factory {lane.Factory}" : $"M{lane.Machine}")],
            downwards: true
        );
        names.MajorTickSize = 0;
        var (first, end) = (bars[0], bars.Max(bar => bar.End));

        RectangleBarItem Item(TimetableBar bar, Bars style)
        {
            var (lane, job) = (lanes.IndexOf((bar.Factory, bar.Machine)), $"{bar.Job}");
            var fits = (bar.End - bar.Start) * CharactersAcross >= job.Length * end;
            return new RectangleBarItem(bar.Start, lane - (style.Thickness / 2), bar.End, lane + (style.Thickness / 2))
            {
                Title = fits ? job : null,
            };
        }

        var panel = Plots.Panel(
            Plots.Values($"Time ({first.TimeUnit.ToLowerInvariant()})", [end], fromZero: true, margin: 0.01),
            names,
            states.Select(each =>
                each.Style.Of(bars.Where(bar => bar.State == each.State).Select(bar => Item(bar, each.Style)))
            )
        );
        return new Figure(
            "gantt",
            "An example schedule",
            $"{(first.Complete ? "The" : "The start of the")} fastest schedule that {first.Title} found for {first.Instance} in its first run. "
                + "A machine is switched off in a wait if that emits less than idling.",
            [panel],
            Columns: 1,
            PanelHeight: 42 + (12 * lanes.Count)
        )
        {
            Legend = [.. states.Select(each => (each.Title, (Style)each.Style))],
        };
    }
}
