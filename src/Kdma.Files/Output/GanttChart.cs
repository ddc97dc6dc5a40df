using Kdma.Scheduling;
using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>One factory's machines over time. Work, idle and off time differ in height as well as in colour.</summary>
internal sealed class GanttChart
{
    // In pixels. The left margin is as wide as the machines' names need.
    private const double LeastWidth = 1100;
    private const double Top = 48;
    private const double Right = 28;
    private const double Bottom = 46;
    private const double RowHeight = 32;
    private const double NameMargin = 24;
    private const double NameGap = 10;
    private const double EmptyFactoryHeight = 40;

    // The title and the legend share the top line.
    private const double TitleLeft = 12;
    private const double TitleBaseline = 25;
    private const string TitleSize = " font-size=\"15\"";
    private const double SwatchWidth = 22;
    private const double SwatchAndGap = 28;
    private const double SwatchScale = 0.8;
    private const double LegendSpacing = 14;

    // The time axis, measured from the rows' edge.
    private const int TimeTicks = 12;
    private const double TickOverhang = 4;
    private const double TickLabelDrop = 18;
    private const double AxisTitleDrop = 38;

    private const double BarGap = 0.5;
    private const double ThinnestBar = 0.5;
    private const double LeastVisibleGap = 0.25;
    private const double LabelPadding = 2;
    private const double WidestMachineName = 210;

    // A chart grows with its jobs, so that a bar of average length holds the shortest form of a name.
    private const double WidthPerJob = 34;

    // In a bar too narrow for that, the name stands upright in smaller type.
    private const double UprightSize = 10;
    private const double UprightScale = 0.75;

    // In characters, for a name that has no short form.
    private const int LongestMachineName = 24;

    // Beyond these, single bars are too thin to see or too many to draw.
    private const int MostJobsInDetail = 150;
    private const int MostOperationsInDetail = 5000;

    private static readonly string[] JobColours =
    [
        "#2f6690",
        "#3a7d6b",
        "#6b5b95",
        "#1f7a8c",
        "#54733a",
        "#8a4f7d",
        "#44589c",
    ];
    private static readonly BarStyle Work = new("work", "#2f6690", Height: 24);
    private static readonly BarStyle Idle = new("idle (powered)", "#f0a202", Height: 14);
    private static readonly BarStyle Off = new("switched off", "#aab2bb", Height: 5);

    private readonly Instance instance;
    private readonly PlanClock clock;
    private readonly ChartLabels labels;
    private readonly long makespan;
    private readonly double width;
    private readonly double left;
    private readonly Svg svg;

    private GanttChart(Instance instance, ChartLabels labels, long makespan, double width, Svg svg)
    {
        this.instance = instance;
        this.labels = labels;
        this.makespan = Math.Max(1, makespan);
        this.width = width;
        this.svg = svg;
        clock = new PlanClock(instance);
        left = NameMargin + labels.Machines.Max(Svg.Width);
    }

    /// <summary>A chart per factory, all on the same time axis.</summary>
    public static IEnumerable<string> Draw(Instance instance, Evaluation evaluation)
    {
        var operations = evaluation.Operations.ToLookup(operation => operation.Factory);
        var gaps = evaluation.Gaps.ToLookup(gap => gap.Factory);
        var names = new Names(instance);
        string[] machines = [.. ShortNames.Of(names.Machines).Select(MachineLabel)];
        var labels = new ChartLabels(ShortNames.Of(names.Jobs), machines, names.JobsAreRows);
        var width = WidthFor(instance, evaluation);
        for (var factory = 0; factory < instance.Factories; factory++)
        {
            yield return operations.Contains(factory)
                ? DrawFactory(instance, evaluation, labels, width, [.. operations[factory]], [.. gaps[factory]])
                : DrawEmptyFactory(factory);
        }
    }

    private static string DrawEmptyFactory(int factory)
    {
        var title = $"Factory {factory + 1}: no jobs, so it stays closed and emits nothing";
        var svg = new Svg(LeastWidth, EmptyFactoryHeight, title);
        svg.Text(TitleLeft, TitleBaseline, title, "start", Svg.Faint, TitleSize);
        return svg.ToString();
    }

    private static string DrawFactory(
        Instance instance,
        Evaluation evaluation,
        ChartLabels labels,
        double width,
        Operation[] operations,
        Gap[] gaps
    )
    {
        var jobs = operations.Length / instance.Machines;
        var last = operations[^1];
        var done = new PlanClock(instance).Length(last.End);
        var title = $"Factory {last.Factory + 1}: {Wording.Count(jobs, "job")}, done at {done}";
        var svg = new Svg(width, Top + (RowHeight * instance.Machines) + Bottom, title);
        svg.Text(TitleLeft, TitleBaseline, title, "start", more: TitleSize + " font-weight=\"bold\"");

        var chart = new GanttChart(instance, labels, evaluation.Score.Makespan, width, svg);
        chart.DrawLegend();
        chart.DrawAxes();
        if (IsDetailed(jobs, evaluation))
        {
            chart.DrawInDetail(operations, gaps);
        }
        else
        {
            chart.DrawMerged(operations, gaps);
        }

        return svg.ToString();
    }

    private static double Middle(int machine) => Top + (RowHeight * (machine + 0.5));

    private static BarStyle StyleOf(Gap gap) => gap.SwitchedOff ? Off : Idle;

    private static IEnumerable<Gap[]> ByMachineAndStyle(Gap[] gaps) =>
        gaps.GroupBy(gap => (gap.Machine, gap.SwitchedOff)).Select(alike => alike.ToArray());

    private static bool IsDetailed(int jobs, Evaluation evaluation) =>
        jobs <= MostJobsInDetail && evaluation.Operations.Count <= MostOperationsInDetail;

    private static double WidthFor(Instance instance, Evaluation evaluation)
    {
        var operations = evaluation.Operations.CountBy(operation => operation.Factory);
        var jobs = operations.Select(factory => factory.Value / instance.Machines);
        var mostInDetail = jobs.Where(count => IsDetailed(count, evaluation)).DefaultIfEmpty().Max();
        return Math.Max(LeastWidth, mostInDetail * WidthPerJob);
    }

    private static string? WidestThatFits(string[] forms, double room) =>
        forms.FirstOrDefault(form => Svg.Width(form) <= room);

    private static string MachineLabel(string[] forms) =>
        WidestThatFits(forms, WidestMachineName) ?? Svg.Shorten(forms[^1], LongestMachineName);

    private double X(decimal ticks) => left + ((width - Right - left) * Portable.ToDouble(ticks) / makespan);

    // From right to left.
    private void DrawLegend()
    {
        var x = LeastWidth - Right;
        foreach (var style in new[] { Off, Idle, Work })
        {
            x -= Svg.Width(style.Name) + SwatchAndGap;
            var height = style.Height * SwatchScale;
            var top = TitleBaseline - Svg.BaselineShift - (height / 2);
            svg.Append($"""<rect x="{x:0.#}" y="{top:0.#}" width="{SwatchWidth}" height="{height:0.#}" """);
            svg.Add($"""fill="{style.Colour}"/>""");
            svg.Text(x + SwatchAndGap, TitleBaseline, style.Name, "start", Svg.Faint);
            x -= LegendSpacing;
        }
    }

    private void DrawAxes()
    {
        var bottom = Top + (RowHeight * instance.Machines);
        var tickCount = (int)(TimeTicks * width / LeastWidth);
        foreach (var tick in Svg.Ticks(0, instance.ToTime(makespan), tickCount))
        {
            var x = X(tick * instance.TicksPerUnit);
            svg.Line(x, Top - TickOverhang, x, bottom + TickOverhang);
            svg.Text(x, bottom + TickLabelDrop, Wording.Number(tick), fill: Svg.Faint);
        }

        var middle = (left + width - Right) / 2;
        svg.Text(middle, bottom + AxisTitleDrop, clock.Heading("Time"), fill: Svg.Faint);
        foreach (var (machine, name) in labels.Machines.Index())
        {
            svg.Text(left - NameGap, Middle(machine) + Svg.BaselineShift, name, "end");
        }
    }

    private void DrawInDetail(Operation[] operations, Gap[] gaps)
    {
        foreach (var gap in ByMachineAndStyle(gaps).SelectMany(alike => alike))
        {
            var style = StyleOf(gap);
            DrawBar(style, gap.Machine, gap.Start, gap.End, style.Name);
        }

        foreach (var (index, operation) in operations.Index())
        {
            // By position, so that neighbours never share a colour.
            var position = index / instance.Machines;
            DrawOperation(operation, JobColours[position % JobColours.Length]);
        }
    }

    private void DrawOperation(Operation operation, string colour)
    {
        var (job, _, machine, start, end) = operation;
        var name = labels.Jobs[job][0];
        var what = labels.JobsAreRows ? $"Job {name}" : $"{name} (row {job + 1})";
        DrawBar(Work with { Colour = colour }, machine, start, end, what);
        DrawLabel(labels.Jobs[job], Pixels(start, end), Middle(machine));
    }

    private void DrawLabel(string[] forms, PixelSpan bar, double y)
    {
        var x = (bar.From + bar.To) / 2;
        var room = bar.To - bar.From;
        if (WidestThatFits(forms, room - LabelPadding) is { } label)
        {
            svg.Text(x, y + Svg.BaselineShift, label, fill: "#fff", more: Svg.IgnoresPointer);
        }
        else if (room >= UprightSize && WidestThatFits(forms, Work.Height / UprightScale) is { } upright)
        {
            var turned = Invariant($" font-size=\"{UprightSize}\" transform=\"rotate(-90)\"");
            var baseline = x + (Svg.BaselineShift * UprightScale);
            svg.Text(-y, baseline, upright, fill: "#fff", more: turned + Svg.IgnoresPointer);
        }
    }

    private void DrawBar(BarStyle style, int machine, long start, long end, string what)
    {
        var top = Middle(machine) - (style.Height / 2);
        var length = Math.Max(ThinnestBar, X(end) - X(start) - BarGap);
        var tip = $"{Svg.Escape(what)}: {clock.Moment(start)} to {clock.Moment(end)}";
        svg.Append($"""<rect x="{X(start):0.##}" y="{top}" width="{length:0.##}" height="{style.Height}" """);
        svg.Add($"""fill="{style.Colour}"><title>{tip}</title></rect>""");
    }

    private void DrawMerged(Operation[] operations, Gap[] gaps)
    {
        foreach (var alike in ByMachineAndStyle(gaps))
        {
            DrawPath(StyleOf(alike[0]), alike[0].Machine, alike.Select(gap => Pixels(gap.Start, gap.End)));
        }

        foreach (var row in operations.GroupBy(operation => operation.Machine))
        {
            DrawPath(Work, row.Key, row.Select(operation => Pixels(operation.Start, operation.End)));
        }
    }

    // One path for the row, in which spans that are not visibly apart are one.
    private void DrawPath(BarStyle style, int machine, IEnumerable<PixelSpan> spans)
    {
        List<PixelSpan> merged = [];
        foreach (var span in spans)
        {
            if (merged.Count > 0 && span.From - merged[^1].To < LeastVisibleGap)
            {
                merged[^1] = new PixelSpan(merged[^1].From, span.To);
            }
            else
            {
                merged.Add(span);
            }
        }

        var y = Middle(machine);
        var path = string.Concat(merged.Select(span => Invariant($"M{span.From:0.#} {y}H{span.To:0.#}")));
        svg.Add($"""<path d="{path}" stroke="{style.Colour}" stroke-width="{style.Height}"/>""");
    }

    private PixelSpan Pixels(long start, long end) => new(X(start), X(end));

    private sealed record ChartLabels(string[][] Jobs, string[] Machines, bool JobsAreRows);

    private sealed record BarStyle(string Name, string Colour, double Height);

    private readonly record struct PixelSpan(double From, double To);
}
