using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>How a Gantt chart shows one thing. Its height is in pixels.</summary>
internal sealed record BarStyle(string Name, string Colour, double Height)
{
    /// <summary>The attribute of a break's line.</summary>
    public const string Dashed = " stroke-dasharray=\"4 3\"";

    public static readonly BarStyle Work = new("work", "#2f6690", Height: 24);
    public static readonly BarStyle Idle = new("idle (powered)", "#f0a202", Height: 14);
    public static readonly BarStyle Off = new("switched off", "#aab2bb", Height: 5);
    public static readonly BarStyle SetUp = new("setup", "#8d6e4c", Height: 18);
    public static readonly BarStyle Late = new("late", "#c8402b", Height: 24);
    public static readonly BarStyle Break = new("break", Svg.Ink, Height: 24);
}

/// <summary>The legend of a Gantt chart. It has setups, late jobs and breaks only if the schedule has any.</summary>
internal static class GanttLegend
{
    // In pixels.
    private const double SwatchWidth = 22;
    private const double SwatchAndGap = 28;
    private const double SwatchScale = 0.8;
    private const double Spacing = 14;

    public static void Draw(Svg svg, Evaluation evaluation, bool hasBreaks, double right, double baseline)
    {
        BarStyle?[] fromTheRight =
        [
            hasBreaks ? BarStyle.Break : null,
            BarStyle.Off,
            BarStyle.Idle,
            evaluation.Setups.Count > 0 ? BarStyle.SetUp : null,
            evaluation.LateJobs.Count > 0 ? BarStyle.Late : null,
            BarStyle.Work,
        ];
        var x = right;
        foreach (var style in fromTheRight.OfType<BarStyle>())
        {
            x -= Svg.Width(style.Name) + SwatchAndGap;
            DrawSwatch(svg, style, x, middle: baseline - Svg.BaselineShift);
            svg.Text(x + SwatchAndGap, baseline, style.Name, "start", Svg.Faint);
            x -= Spacing;
        }
    }

    private static void DrawSwatch(Svg svg, BarStyle style, double x, double middle)
    {
        var height = style.Height * SwatchScale;
        var top = middle - (height / 2);
        if (style == BarStyle.Break)
        {
            svg.Line(x + SwatchWidth, top, x + SwatchWidth, top + height, style.Colour, BarStyle.Dashed);
            return;
        }

        svg.Append($"""<rect x="{x:0.#}" y="{top:0.#}" width="{SwatchWidth}" height="{height:0.#}" """);
        svg.Add($"""fill="{style.Colour}"/>""");
    }
}
