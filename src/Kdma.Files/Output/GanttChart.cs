using Kdma.Scheduling;
using static System.FormattableString;
using static Kdma.Files.Output.BarStyle;

namespace Kdma.Files.Output;

/// <summary>
/// One factory's machines over time. Work, setups, idle and off time differ in height as well as in colour.
/// </summary>
internal sealed class GanttChart
{
    // In pixels. The left margin is as wide as the machines' names need.
    private const double LeastWidth = 1100;
    private const double TitleHeight = 48;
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

    // The time axis, measured from the rows' edge.
    private const int TimeTicks = 12;
    private const int DateTicks = 8;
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

    private readonly Instance instance;
    private readonly Evaluation evaluation;
    private readonly PlanClock clock;
    private readonly ChartLabels labels;
    private readonly long makespan;
    private readonly double width;
    private readonly double left;
    private readonly double top;
    private readonly Svg svg;

    private GanttChart(
        Instance instance,
        Evaluation evaluation,
        PlanClock clock,
        ChartLabels labels,
        double width,
        string title
    )
    {
        this.instance = instance;
        this.evaluation = evaluation;
        this.clock = clock;
        this.labels = labels;
        this.width = width;
        makespan = Math.Max(1, evaluation.Score.Makespan);
        top = TitleHeight + (instance.Grid is null ? 0 : GridCurve.Height);
        left =
            NameMargin
            + labels.Machines.Append(instance.Grid is null ? "" : GridCurve.Label(grams: 100)).Max(Svg.Width);
        svg = new Svg(width, RowsBottom + Bottom, title);
        svg.Text(TitleLeft, TitleBaseline, title, "start", more: TitleSize + " font-weight=\"bold\"");
    }

    private double RowsBottom => top + (RowHeight * instance.Machines);

    /// <summary>A chart per factory, all on the same time axis.</summary>
    public static IEnumerable<string> Draw(Instance instance, Evaluation evaluation, PlanClock clock)
    {
        var operations = evaluation.Operations.ToLookup(operation => operation.Factory);
        var names = new Names(instance);
        string[] machines = [.. ShortNames.Of(names.Machines).Select(MachineLabel)];
        var labels = new ChartLabels(ShortNames.Of(names.Jobs), machines, names.JobsAreRows);
        var width = WidthFor(instance, evaluation);
        string DrawUsedFactory(Operation[] own)
        {
            var jobs = Wording.Count(own.Length / instance.Machines, "job");
            var title = $"Factory {own[0].Factory + 1}: {jobs}, done at {clock.End(own[^1].End)}";
            return new GanttChart(instance, evaluation, clock, labels, width, title).Draw(own);
        }

        for (var factory = 0; factory < instance.Factories; factory++)
        {
            yield return operations.Contains(factory)
                ? DrawUsedFactory([.. operations[factory]])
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

    private double Middle(int machine) => top + (RowHeight * (machine + 0.5));

    private string Draw(Operation[] operations)
    {
        var factory = operations[0].Factory;
        var gaps = evaluation
            .Gaps.Where(gap => gap.Factory == factory)
            .Select(gap => new Bar(gap.SwitchedOff ? Off : Idle, gap.Machine, gap.Start, gap.End));
        var setups = evaluation
            .Setups.Where(setup => setup.Factory == factory)
            .Select(setup => new Bar(SetUp, setup.Machine, setup.Start, setup.End));
        long[] breaks = [.. clock.Pieces(makespan - 1).Where(piece => piece.FollowsBreak).Select(piece => piece.From)];

        GanttLegend.Draw(svg, evaluation, hasBreaks: breaks.Length > 0, LeastWidth - Right, TitleBaseline);
        DrawAxes();
        if (instance.Grid is not null)
        {
            new GridCurve(instance, makespan).Draw(svg, factory, TitleHeight, left, width - Right);
        }

        if (IsDetailed(operations.Length / instance.Machines, evaluation))
        {
            DrawInDetail(operations, [.. gaps, .. setups]);
        }
        else
        {
            DrawMerged([
                .. gaps,
                .. setups,
                .. operations.Select(work => new Bar(IsLate(work) ? Late : Work, work.Machine, work.Start, work.End)),
            ]);
        }

        foreach (var x in breaks.Select(seconds => X(clock.Ticks(seconds))))
        {
            svg.Line(x, TitleHeight, x, RowsBottom + TickOverhang, Break.Colour, Dashed);
        }

        return svg.ToString();
    }

    // A job is late when it leaves its last machine.
    private bool IsLate(Operation work) =>
        work.Machine == instance.Machines - 1 && instance.TardinessOf(work.Job, work.End) > 0;

    private IEnumerable<AxisMark> Marks() =>
        clock.HasDates
            ? ClockMarks.Of(clock, makespan, (int)(DateTicks * width / LeastWidth))
            : Svg.Ticks(0, instance.ToTime(makespan), (int)(TimeTicks * width / LeastWidth))
                .Select(time => new AxisMark(time * instance.TicksPerUnit, Wording.Number(time)));

    private void DrawAxes()
    {
        foreach (var (ticks, label) in Marks())
        {
            var x = X(ticks);
            svg.Line(x, top - TickOverhang, x, RowsBottom + TickOverhang);
            svg.Text(Math.Min(x, width - (Svg.Width(label) / 2)), RowsBottom + TickLabelDrop, label, fill: Svg.Faint);
        }

        var middle = (left + width - Right) / 2;
        var title = clock.HasDates ? $"Working hours, in {clock.Zone}" : clock.Heading("Time");
        svg.Text(middle, RowsBottom + AxisTitleDrop, title, fill: Svg.Faint);
        foreach (var (machine, name) in labels.Machines.Index())
        {
            svg.Text(left - NameGap, Middle(machine) + Svg.BaselineShift, name, "end");
        }
    }

    private void DrawInDetail(Operation[] operations, Bar[] others)
    {
        foreach (var bar in others.GroupBy(bar => (bar.Machine, bar.Style)).SelectMany(alike => alike))
        {
            DrawBar(bar, bar.Style.Name);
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
        var lateness = IsLate(operation) ? $", {clock.Length(instance.TardinessOf(job, end))} late" : "";
        DrawBar(
            new Bar(IsLate(operation) ? Late : Work with { Colour = colour }, machine, start, end),
            what + lateness
        );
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

    private void DrawBar(Bar bar, string what)
    {
        var (style, machine, start, end) = bar;
        var y = Middle(machine) - (style.Height / 2);
        var length = Math.Max(ThinnestBar, X(end) - X(start) - BarGap);
        var tip = $"{Svg.Escape(what)}: {clock.Period(start, end)}";
        svg.Append($"""<rect x="{X(start):0.##}" y="{y}" width="{length:0.##}" height="{style.Height}" """);
        svg.Add($"""fill="{style.Colour}"><title>{tip}</title></rect>""");
    }

    private void DrawMerged(Bar[] bars)
    {
        foreach (var alike in bars.GroupBy(bar => (bar.Machine, bar.Style)))
        {
            DrawPath(alike.Key.Style, alike.Key.Machine, alike.Select(bar => Pixels(bar.Start, bar.End)));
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

    private readonly record struct Bar(BarStyle Style, int Machine, long Start, long End);

    private readonly record struct PixelSpan(double From, double To);
}
