using System.Text;
using OxyPlot;

namespace Kdma.Reports;

/// <summary>OxyPlot's SVG writer, measuring text by the embedded font.</summary>
internal sealed class SvgCanvas(Stream stream, double height)
    : SvgRenderContext(
        stream,
        Figure.Width,
        height,
        isDocument: false,
        textMeasurer: new PdfRenderContext(1, 1, OxyColors.White),
        OxyColors.White,
        useVerticalTextAlignmentWorkaround: true
    )
{
    public static string Render(Figure figure)
    {
        using var stream = new MemoryStream();
        using (var canvas = new SvgCanvas(stream, figure.Height))
        {
            figure.Draw(canvas);
            canvas.Complete();
        }

        // The writer leaves out the view box, without which the figure would not scale.
        var svg = Encoding.UTF8.GetString(stream.ToArray()).ReplaceLineEndings("\n");
        var (width, height) = (Numbers.Plain(Figure.Width), Numbers.Plain(figure.Height));
        var content = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal));
        return $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"{svg[content..]}"""
            + '\n';
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Typeface.Measure(text ?? "", fontSize);
}
