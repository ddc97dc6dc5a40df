using OxyPlot;

namespace Kdma.Reports;

/// <summary>A grid of plots under one legend. Lengths are in points.</summary>
/// <param name="Name">Its file name and label.</param>
/// <param name="Title">A few words.</param>
/// <param name="Note">How to read it.</param>
/// <param name="Panels">The plots, row by row.</param>
/// <param name="Columns">Plots per row.</param>
/// <param name="PanelHeight">The height of a row.</param>
internal sealed record Figure(
    string Name,
    string Title,
    string Note,
    IReadOnlyList<PlotModel> Panels,
    int Columns,
    double PanelHeight
)
{
    /// <summary>About 17 cm: the text width of a two-column page.</summary>
    public const double Width = 480;

    private const double LegendLine = 13,
        Swatch = 22,
        LegendGap = 12;

    public IReadOnlyList<(string Title, Style Style)> Legend { get; init; } = [];

    public double Height => LegendHeight + (Panels.Chunk(Columns).Count() * PanelHeight);

    private double LegendHeight => LegendLines().Count * LegendLine;

    public string File(string format) => $"figures/{Name}.{format}";

    public void Draw(IRenderContext canvas)
    {
        DrawLegend(canvas);
        foreach (var (index, panel) in Panels.Index<IPlotModel>())
        {
            var (row, column) = Math.DivRem(index, Columns);
            panel.Update(updateData: true);
            panel.Render(
                canvas,
                new OxyRect(column * Width / Columns, LegendHeight + (row * PanelHeight), Width / Columns, PanelHeight)
            );

            // OxyPlot would paint the error into the figure.
            if (Panels[index].GetLastPlotException() is { } error)
            {
                throw new InvalidOperationException($"the figure {Name} cannot be drawn: {error.Message}", error);
            }
        }
    }

    private static double KeyWidth(string title) =>
        Swatch + Typeface.Measure(Plots.Literal(title), Plots.FontSize).Width + LegendGap;

    private List<List<(string Title, Style Style)>> LegendLines()
    {
        List<List<(string Title, Style Style)>> lines = [];
        foreach (var key in Legend)
        {
            if (lines.Count == 0 || lines[^1].Append(key).Sum(each => KeyWidth(each.Title)) > Width)
            {
                lines.Add([]);
            }

            lines[^1].Add(key);
        }

        return lines;
    }

    private void DrawLegend(IRenderContext canvas)
    {
        foreach (var (index, line) in LegendLines().Index())
        {
            var (x, y) = ((Width + LegendGap - line.Sum(key => KeyWidth(key.Title))) / 2, (index + 0.6) * LegendLine);
            foreach (var (title, style) in line)
            {
                style.DrawKey(canvas, new ScreenPoint(x, y), Swatch - 4);
                canvas.DrawText(
                    new ScreenPoint(x + Swatch, y),
                    Plots.Literal(title),
                    OxyColors.Black,
                    Typeface.Family,
                    Plots.FontSize,
                    verticalAlignment: VerticalAlignment.Middle
                );
                x += KeyWidth(title);
            }
        }
    }
}
