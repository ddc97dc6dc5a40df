using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The paper's Figure 7, for a schedule that the study found.</summary>
internal static class GanttFigure
{
    private const double LaneHeight = 12;

    // How many digits of a job's label fit side by side on the time axis.
    private const double CharactersAcross = 95;

    private static readonly GanttState[] States =
    [
        new(TimetableBar.Working, "Working on a job", new Bars(Style.Pale)),
        new(TimetableBar.Idle, "Idle", new Bars(Style.Orange, Thickness: 0.5)),
        new(TimetableBar.Off, "Switched off", new Bars(OxyColors.White, Thickness: 0.2)),
    ];

    public static Figure Of(IReadOnlyList<TimetableBar> bars)
    {
        var lanes = bars.SelectMany(bar => new[] { GanttLane.Heading(bar), GanttLane.Of(bar) }).Distinct().ToList();
        var end = bars.Max(bar => bar.End);

        Series SeriesOf(GanttState state)
        {
            var own = bars.Where(bar => bar.State == state.Name);
            return state.Style.Of(
                own.Select(bar => Rectangle(bar, lanes.IndexOf(GanttLane.Of(bar)), state.Style, end))
            );
        }

        var time = Plots.Values($"Time ({bars[0].TimeUnit.ToLowerInvariant()})", [end], fromZero: true, margin: 0.01);
        var panel = Plots.Panel(time, LaneAxis(lanes), States.Select(SeriesOf));
        var height = Plots.AxisHeight + (LaneHeight * lanes.Count);
        return new Figure("gantt", "An example schedule", Note(bars[0]), [panel], Columns: 1, height)
        {
            Legend = new Legend([.. States.Select(state => new LegendEntry(state.Title, state.Style))]),
        };
    }

    private static Axis LaneAxis(List<GanttLane> lanes)
    {
        var axis = Plots.Names(title: null, [.. lanes.Select(lane => lane.Name)], downwards: true);
        axis.MajorTickSize = 0;
        return axis;
    }

    private static RectangleBarItem Rectangle(TimetableBar bar, int lane, Bars style, double end)
    {
        var label = $"{bar.Job}";
        var labelFits = (bar.End - bar.Start) * CharactersAcross >= label.Length * end;
        var halfThickness = style.Thickness / 2;
        return new RectangleBarItem(bar.Start, lane - halfThickness, bar.End, lane + halfThickness)
        {
            Title = labelFits ? label : null,
        };
    }

    private static string Note(TimetableBar anyBar)
    {
        var shown = anyBar.Complete ? "The fastest schedule" : "The start of the fastest schedule";
        return $"{shown} that {anyBar.Title} found for {anyBar.Instance} in its first run. "
            + "A machine is switched off in a wait if that emits less than idling.";
    }

    private sealed record GanttState(string Name, string Title, Bars Style);

    /// <summary>A machine's row or, without a machine, the empty row that carries a factory's name.</summary>
    private sealed record GanttLane(int Factory, int? Machine)
    {
        public string Name => Machine is null ? $"Factory {Factory}" : $"M{Machine}";

        public static GanttLane Of(TimetableBar bar) => new(bar.Factory, bar.Machine);

        public static GanttLane Heading(TimetableBar bar) => new(bar.Factory, Machine: null);
    }
}
