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

        var svg = Encoding.UTF8.GetString(stream.ToArray()).ReplaceLineEndings("\n");
        return WithViewBox(svg, figure) + '\n';
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Typeface.Measure(text ?? "", fontSize);

    // The writer leaves out the view box, without which the figure would not scale.
    private static string WithViewBox(string svg, Figure figure)
    {
        var width = Numbers.Plain(Figure.Width);
        var height = Numbers.Plain(figure.Height);
        var size = $"width=\"{width}pt\" height=\"{height}pt\" viewBox=\"0 0 {width} {height}\"";
        var startOfTag = svg.IndexOf("<svg", StringComparison.Ordinal);
        var endOfTag = svg.IndexOf('>', startOfTag);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size}{svg[endOfTag..]}";
    }
}
