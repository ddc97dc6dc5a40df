using Kdma.Scheduling;
using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>One factory's machines over time. Work, idle and off time differ in height as well as in colour.</summary>
internal sealed class GanttChart
{
    // In pixels. The left margin is as wide as the machines' names need.
    private const double Width = 1100;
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
    private const double LabelCharacterWidth = 9;

    // In characters.
    private const int LongestMachineName = 24;
    private const int LongestMachineNumber = 9;
    private const int LongestJobName = 80;
    private const int ShortestJobLabel = 4;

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
    private readonly long makespan;
    private readonly double left;
    private readonly Svg svg;

    private GanttChart(Instance instance, long makespan, Svg svg)
    {
        this.instance = instance;
        this.makespan = Math.Max(1, makespan);
        this.svg = svg;
        left = NameMargin + instance.MachineNames.Max(name => Svg.Width(MachineLabel(name)));
    }

    /// <summary>A chart per factory, all on the same time axis.</summary>
    public static IEnumerable<string> Draw(Instance instance, Evaluation evaluation)
    {
        var operations = evaluation.Operations.ToLookup(operation => operation.Factory);
        var gaps = evaluation.Gaps.ToLookup(gap => gap.Factory);
        for (var factory = 0; factory < instance.Factories; factory++)
        {
            yield return operations.Contains(factory)
                ? DrawFactory(instance, evaluation, [.. operations[factory]], [.. gaps[factory]])
                : DrawEmptyFactory(factory);
        }
    }

    private static string DrawEmptyFactory(int factory)
    {
        var title = $"Factory {factory + 1}: no jobs, so it stays closed and emits nothing";
        var svg = new Svg(Width, EmptyFactoryHeight, title);
        svg.Text(TitleLeft, TitleBaseline, title, "start", Svg.Faint, TitleSize);
        return svg.ToString();
    }

    private static string DrawFactory(Instance instance, Evaluation evaluation, Operation[] operations, Gap[] gaps)
    {
        var jobs = operations.Length / instance.Machines;
        var last = operations[^1];
        var done = $"{Wording.Number(instance.ToTime(last.End))} {instance.TimeUnit.Symbol()}";
        var title = $"Factory {last.Factory + 1}: {Wording.Count(jobs, "job")}, done at {done}";
        var svg = new Svg(Width, Top + (RowHeight * instance.Machines) + Bottom, title);
        svg.Text(TitleLeft, TitleBaseline, title, "start", more: TitleSize + " font-weight=\"bold\"");

        var chart = new GanttChart(instance, evaluation.Score.Makespan, svg);
        chart.DrawLegend();
        chart.DrawAxes();
        if (jobs <= MostJobsInDetail && evaluation.Operations.Count <= MostOperationsInDetail)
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

    private static string MachineLabel(string name)
    {
        var isNumber = name.All(char.IsAsciiDigit) && name.Length <= LongestMachineNumber;
        return isNumber ? $"Machine {name}" : Svg.Shorten(name, LongestMachineName);
    }

    /// <summary>As much of a name as fits this width; null if too little does.</summary>
    private static string? JobLabel(string name, double room)
    {
        if (Svg.Width(name) <= room)
        {
            return name;
        }

        var characters = Math.Clamp((int)(room / LabelCharacterWidth), ShortestJobLabel, LongestJobName);
        var shortened = Svg.Shorten(name, characters);
        return Svg.Width(shortened) <= room ? shortened : null;
    }

    private double X(decimal ticks) => left + ((Width - Right - left) * Portable.ToDouble(ticks) / makespan);

    private string Time(long ticks) => Wording.Number(instance.ToTime(ticks));

    // From right to left.
    private void DrawLegend()
    {
        var x = Width - Right;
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
        foreach (var tick in Svg.Ticks(0, instance.ToTime(makespan), TimeTicks))
        {
            var x = X(tick * instance.TicksPerUnit);
            svg.Line(x, Top - TickOverhang, x, bottom + TickOverhang);
            svg.Text(x, bottom + TickLabelDrop, Wording.Number(tick), fill: Svg.Faint);
        }

        var middle = (left + Width - Right) / 2;
        svg.Text(middle, bottom + AxisTitleDrop, $"Time ({instance.TimeUnit.Symbol()})", fill: Svg.Faint);
        foreach (var (machine, name) in instance.MachineNames.Index())
        {
            svg.Text(left - NameGap, Middle(machine) + Svg.BaselineShift, MachineLabel(name), "end");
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
        var name = instance.JobNames[job];
        var what = name == $"{job + 1}" ? $"Job {name}" : $"{Svg.Shorten(name, LongestJobName)} (job {job + 1})";
        DrawBar(Work with { Colour = colour }, machine, start, end, what);

        if (JobLabel(name, X(end) - X(start) - LabelPadding) is { } label)
        {
            var middle = (X(start) + X(end)) / 2;
            svg.Text(middle, Middle(machine) + Svg.BaselineShift, label, fill: "#fff", more: Svg.IgnoresPointer);
        }
    }

    private void DrawBar(BarStyle style, int machine, long start, long end, string what)
    {
        var top = Middle(machine) - (style.Height / 2);
        var width = Math.Max(ThinnestBar, X(end) - X(start) - BarGap);
        var tip = $"{Svg.Escape(what)}: {Time(start)} to {Time(end)}";
        svg.Append($"""<rect x="{X(start):0.##}" y="{top}" width="{width:0.##}" height="{style.Height}" """);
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

    private sealed record BarStyle(string Name, string Colour, double Height);

    private readonly record struct PixelSpan(double From, double To);
}
