using OxyPlot;

namespace Kdma.Reports;

/// <summary>What a style stands for.</summary>
internal sealed record LegendEntry(string Title, Style Style);

/// <summary>The entries above a figure, in centred lines. Lengths are in points.</summary>
internal sealed class Legend(IReadOnlyList<LegendEntry> entries)
{
    private const double LineHeight = 13;
    private const double SampleWidth = 18;
    private const double GapAfterSample = 4;
    private const double GapAfterEntry = 12;
    private const double TextIndent = SampleWidth + GapAfterSample;

    // How far down its line the middle of an entry lies, as a share of the line's height.
    private const double Midline = 0.6;

    public double Height => Lines().Count * LineHeight;

    public void Draw(IRenderContext canvas)
    {
        foreach (var (index, line) in Lines().Index())
        {
            // The gap after the last entry does not count in centring the line.
            var x = (Figure.Width + GapAfterEntry - line.Sum(Width)) / 2;
            var y = (index + Midline) * LineHeight;
            foreach (var entry in line)
            {
                entry.Style.DrawSample(canvas, new ScreenPoint(x, y), SampleWidth);
                canvas.DrawText(
                    new ScreenPoint(x + TextIndent, y),
                    Plots.Literal(entry.Title),
                    OxyColors.Black,
                    Typeface.Family,
                    Plots.FontSize,
                    verticalAlignment: VerticalAlignment.Middle
                );
                x += Width(entry);
            }
        }
    }

    private static double Width(LegendEntry entry) =>
        TextIndent + Typeface.Measure(Plots.Literal(entry.Title), Plots.FontSize).Width + GapAfterEntry;

    private List<List<LegendEntry>> Lines()
    {
        List<List<LegendEntry>> lines = [];
        foreach (var entry in entries)
        {
            var needsNewLine = lines.Count == 0 || lines[^1].Sum(Width) + Width(entry) > Figure.Width;
            if (needsNewLine)
            {
                lines.Add([]);
            }

            lines[^1].Add(entry);
        }

        return lines;
    }
}
