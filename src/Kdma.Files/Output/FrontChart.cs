using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>Avoidable carbon against makespan or tardiness, with a point to pick for each schedule.</summary>
internal sealed class FrontChart
{
    // In pixels. The plot lies within the four margins.
    private const double Width = 560;
    private const double Height = 340;
    private const double Left = 72;
    private const double Right = 24;
    private const double Top = 20;
    private const double Bottom = 50;
    private const double PointRadius = 5.5;

    // Where the axes' text stands: tick labels from the plot's edge, titles from the chart's.
    private const double TimeTickDrop = 17;
    private const double CarbonTickGap = 8;
    private const double TimeTitleInset = 10;
    private const double CarbonTitleInset = 16;

    // A point's marks stand above it to the right, or below it to the left if they would leave the plot.
    private const double MarksRight = 9;
    private const double MarksAbove = 8;
    private const double MarksLeft = 8;
    private const double MarksBelow = 17;

    private const int TicksPerAxis = 7;
    private const string StepColour = "#aab2bb";

    private readonly TradeOff tradeOff;
    private readonly string unit;
    private readonly PlottedSchedule[] points;
    private readonly AxisRange times;
    private readonly AxisRange carbons;
    private readonly string timeName;
    private readonly Svg svg;

    private FrontChart(TradeOff tradeOff)
    {
        this.tradeOff = tradeOff;
        unit = tradeOff.Instance.TimeUnit.Symbol();
        timeName = tradeOff.ByTardiness ? "Tardiness" : "Makespan";
        svg = new Svg(Width, Height, $"Avoidable carbon against {timeName.ToLowerInvariant()}", role: "group");
        points = [.. tradeOff.Points.Select((_, index) => PlottedSchedule.Of(tradeOff, index))];
        times = AxisRange.Around(points[0].Time, points[^1].Time);
        carbons = AxisRange.Around(points.Min(point => point.Carbon), points.Max(point => point.Carbon));
    }

    public static string Draw(TradeOff tradeOff) => new FrontChart(tradeOff).Draw();

    private string Draw()
    {
        DrawAxes();
        DrawSteps();
        for (var index = 0; index < points.Length; index++)
        {
            DrawPoint(index);
            DrawMarks(index);
        }

        return svg.ToString();
    }

    private double X(decimal time) => Left + ((Width - Left - Right) * times.Share(time - times.Least));

    private double Y(decimal carbon) => Top + ((Height - Top - Bottom) * carbons.Share(carbons.Most - carbon));

    private void DrawAxes()
    {
        foreach (var tick in times.Ticks())
        {
            svg.Line(X(tick), Top, X(tick), Height - Bottom);
            svg.Text(X(tick), Height - Bottom + TimeTickDrop, Wording.Number(tick), fill: Svg.Faint);
        }

        foreach (var tick in carbons.Ticks())
        {
            svg.Line(Left, Y(tick), Width - Right, Y(tick));
            svg.Text(Left - CarbonTickGap, Y(tick) + Svg.BaselineShift, Wording.Number(tick), "end", Svg.Faint);
        }

        var middleX = (Left + Width - Right) / 2;
        var middleY = (Top + Height - Bottom) / 2;
        svg.Text(middleX, Height - TimeTitleInset, $"{timeName} ({unit})");
        svg.Text(-middleY, CarbonTitleInset, "Avoidable carbon (kg)", more: " transform=\"rotate(-90)\"");
    }

    private void DrawSteps()
    {
        foreach (var (before, after) in points.Zip(points.Skip(1)))
        {
            svg.Append($"<path d=\"M{X(before.Time):0.#} {Y(before.Carbon):0.#}");
            svg.Add($"""H{X(after.Time):0.#}V{Y(after.Carbon):0.#}" fill="none" stroke="{StepColour}"/>""");
        }
    }

    private void DrawPoint(int index)
    {
        var (time, carbon) = points[index];
        svg.Add($"""<circle data-point="{index}" cx="{X(time):0.#}" cy="{Y(carbon):0.#}" r="{PointRadius}">""");
        var trade = Svg.Escape(Trade.Sentence(tradeOff, index));
        svg.Append($"<title>Schedule {index + 1}: {Wording.Number(time)} {unit}, {carbon:0.000} kg avoidable. ");
        svg.Add($"{trade}</title></circle>");
    }

    private void DrawMarks(int index)
    {
        var marks = string.Join(", ", tradeOff.Marks(index).Except(["chosen"]));
        if (marks == "")
        {
            return;
        }

        var x = X(points[index].Time);
        var y = Y(points[index].Carbon);
        var nearEdge = x + Svg.Width(marks) > Width - Right;
        if (nearEdge)
        {
            svg.Text(x - MarksLeft, y + MarksBelow, marks, "end", more: Svg.IgnoresPointer);
        }
        else
        {
            svg.Text(x + MarksRight, y - MarksAbove, marks, "start", more: Svg.IgnoresPointer);
        }
    }

    private readonly record struct PlottedSchedule(decimal Time, decimal Carbon)
    {
        public static PlottedSchedule Of(TradeOff tradeOff, int index) =>
            new(
                tradeOff.Instance.ToTime(tradeOff.TimeOf(index)),
                Portable.ToDecimal(tradeOff.Points[index].Score.AvoidableCarbon)
            );
    }

    private readonly record struct AxisRange(decimal Least, decimal Most)
    {
        // The share of the values' range that is added at each end, to keep the points off the plot's edges.
        private const decimal Padding = 0.08m;

        public static AxisRange Around(decimal least, decimal most)
        {
            var margin = most > least ? (most - least) * Padding : 1;
            return new AxisRange(least - margin, most + margin);
        }

        public double Share(decimal distance) => Portable.ToDouble(distance / (Most - Least));

        public IEnumerable<decimal> Ticks() => Svg.Ticks(Math.Max(0, Least), Most, TicksPerAxis);
    }
}
