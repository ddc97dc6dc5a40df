using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>One factory's machines over time. Work, idle and off time differ in height as well as in colour.</summary>
internal sealed class GanttChart
{
    private const double Width = 1100,
        Top = 48,
        Right = 28,
        Bottom = 46,
        RowHeight = 32;
    private const int LongestName = 24;

    // Beyond these, single bars are too thin to see or too many to draw.
    private const int MostJobsInDetail = 150,
        MostOperationsInDetail = 5000;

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
    private static readonly Kind Work = new("work", "#2f6690", 24),
        Idle = new("idle (powered)", "#f0a202", 14),
        Off = new("switched off", "#aab2bb", 5);

    private readonly Instance instance;
    private readonly long makespan;
    private readonly bool inDetail;
    private readonly double left;
    private readonly Svg svg;

    private GanttChart(Instance instance, Evaluation evaluation, int factory, Operation[] operations, Gap[] gaps)
    {
        (this.instance, makespan) = (instance, Math.Max(1, evaluation.Score.Makespan));
        var jobs = operations.Length / instance.Machines;
        inDetail = jobs <= MostJobsInDetail && evaluation.Operations.Count <= MostOperationsInDetail;
        left = 24 + Enumerable.Range(0, instance.Machines).Max(machine => Svg.Width(MachineLabel(machine)));
        if (jobs == 0)
        {
            var idle = $"Factory {factory + 1}: no jobs, so it stays closed and emits nothing";
            svg = new Svg(Width, 40, idle);
            svg.Text(12, 25, idle, "start", Svg.Faint, " font-size=\"15\"");
            return;
        }

        var title =
            $"Factory {factory + 1}: {Wording.Count(jobs, "job")}, done at {Time(operations[^1].End)} {instance.TimeUnit.Symbol()}";
        svg = new Svg(Width, Top + (RowHeight * instance.Machines) + Bottom, title);
        svg.Text(12, 25, title, "start", more: " font-size=\"15\" font-weight=\"bold\"");
        DrawLegend();
        DrawAxes();
        DrawGaps(gaps);
        DrawWork(operations);
    }

    /// <summary>A chart per factory, all on the same time axis.</summary>
    public static IEnumerable<string> Draw(Instance instance, Evaluation evaluation)
    {
        var (operations, gaps) = (
            evaluation.Operations.ToLookup(each => each.Factory),
            evaluation.Gaps.ToLookup(each => each.Factory)
        );
        return Enumerable
            .Range(0, instance.Factories)
            .Select(factory =>
                new GanttChart(
                    instance,
                    evaluation,
                    factory,
                    [.. operations[factory]],
                    [.. gaps[factory]]
                ).svg.ToString()
            );
    }

    private static double Middle(int machine) => Top + (RowHeight * (machine + 0.5));

    private double X(decimal ticks) => left + ((Width - Right - left) * Portable.ToDouble(ticks) / makespan);

    private string Time(long ticks) => Wording.Number(instance.ToTime(ticks));

    private string MachineLabel(int machine) =>
        instance.MachineNames[machine] is var name && name.All(char.IsAsciiDigit) && name.Length < 10
            ? $"Machine {name}"
            : Svg.Shorten(name, LongestName);

    private void DrawLegend()
    {
        var x = Width - Right;
        foreach (var kind in new[] { Off, Idle, Work })
        {
            x -= Svg.Width(kind.Name) + 28;
            svg.Add(
                $"""<rect x="{x:0.#}" y="{21 - (kind.Height * 0.4):0.#}" width="22" height="{kind.Height * 0.8:0.#}" fill="{kind.Colour}"/>"""
            );
            svg.Text(x + 28, 25, kind.Name, "start", Svg.Faint);
            x -= 14;
        }
    }

    private void DrawAxes()
    {
        var bottom = Top + (RowHeight * instance.Machines);
        foreach (var tick in Svg.Ticks(0, instance.ToTime(makespan), 12))
        {
            var x = X(tick * instance.TicksPerUnit);
            svg.Line(x, Top - 4, x, bottom + 4);
            svg.Text(x, bottom + 18, Wording.Number(tick), fill: Svg.Faint);
        }

        svg.Text((left + Width - Right) / 2, bottom + 38, $"Time ({instance.TimeUnit.Symbol()})", fill: Svg.Faint);
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            svg.Text(left - 10, Middle(machine) + 4, MachineLabel(machine), "end");
        }
    }

    private void DrawGaps(Gap[] gaps)
    {
        foreach (var alike in gaps.GroupBy(gap => (gap.Machine, Kind: gap.SwitchedOff ? Off : Idle)))
        {
            var (machine, kind) = alike.Key;
            if (!inDetail)
            {
                DrawMerged(kind, machine, alike.Select(gap => (gap.Start, gap.End)));
                continue;
            }

            foreach (var gap in alike)
            {
                DrawBar(kind, machine, gap.Start, gap.End, kind.Name);
            }
        }
    }

    private void DrawWork(Operation[] operations)
    {
        if (!inDetail)
        {
            foreach (var row in operations.GroupBy(each => each.Machine))
            {
                DrawMerged(Work, row.Key, row.Select(each => (each.Start, each.End)));
            }

            return;
        }

        foreach (var (index, (job, _, machine, start, end)) in operations.Index())
        {
            var name = instance.JobNames[job];

            // By position, so that neighbours never share a colour.
            var kind = Work with { Colour = JobColours[index / instance.Machines % JobColours.Length] };
            DrawBar(
                kind,
                machine,
                start,
                end,
                name == $"{job + 1}" ? $"Job {name}" : $"{Svg.Shorten(name, 80)} (job {job + 1})"
            );
            var room = X(end) - X(start) - 2;
            var label =
                Svg.Width(name) <= room ? name
                : Svg.Shorten(name, Math.Clamp((int)(room / 9), 4, 80)) is var cut && Svg.Width(cut) <= room ? cut
                : null;
            if (label is not null)
            {
                svg.Text(
                    (X(start) + X(end)) / 2,
                    Middle(machine) + 4,
                    label,
                    fill: "#fff",
                    more: " pointer-events=\"none\""
                );
            }
        }
    }

    private void DrawBar(Kind kind, int machine, long start, long end, string what)
    {
        var (top, width) = (Middle(machine) - (kind.Height / 2), Math.Max(0.5, X(end) - X(start) - 0.5));
        var tip = $"{Svg.Escape(what)}: {Time(start)} to {Time(end)}";
        svg.Add(
            $"""<rect x="{X(start):0.##}" y="{top}" width="{width:0.##}" height="{kind.Height}" fill="{kind.Colour}"><title>{tip}</title></rect>"""
        );
    }

    // One path for the row, in which spans less than a quarter of a pixel apart are one.
    private void DrawMerged(Kind kind, int machine, IEnumerable<(long Start, long End)> spans)
    {
        List<(double From, double To)> merged = [];
        foreach (var (start, end) in spans)
        {
            if (merged.Count > 0 && X(start) - merged[^1].To < 0.25)
            {
                merged[^1] = (merged[^1].From, X(end));
            }
            else
            {
                merged.Add((X(start), X(end)));
            }
        }

        var path = string.Concat(
            merged.Select(span =>
                string.Create(CultureInfo.InvariantCulture, $"M{span.From:0.#} {Middle(machine)}H{span.To:0.#}")
            )
        );
        svg.Add($"""<path d="{path}" stroke="{kind.Colour}" stroke-width="{kind.Height}"/>""");
    }

    private sealed record Kind(string Name, string Colour, double Height);
}
