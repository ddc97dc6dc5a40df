using System.Security.Cryptography;
using System.Text;
using Kdma.Scheduling;
using OxyPlot;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Graphics.Operations.ClippingPaths;
using UglyToad.PdfPig.Graphics.Operations.General;
using UglyToad.PdfPig.Graphics.Operations.PathConstruction;
using UglyToad.PdfPig.Graphics.Operations.PathPainting;
using UglyToad.PdfPig.Graphics.Operations.SpecialGraphicsState;
using UglyToad.PdfPig.Writer;

namespace Kdma.Reports;

/// <summary>Lets OxyPlot draw on a PDF page with an embedded font, which its own exporter cannot do.</summary>
internal sealed class PdfCanvas : ClippingRenderContext, IDisposable
{
    // A PDF font holds 255 characters, and ASCII keeps its places.
    private const int MostOtherLetters = 150;

    private readonly HashSet<char> otherLetters = [];
    private readonly PdfDocumentBuilder document = new() { IncludeDocumentInformation = false };
    private readonly PdfPageBuilder page;
    private readonly PdfDocumentBuilder.AddedFont font;

    private PdfCanvas(double width, double height) =>
        (page, font) = (document.AddPage(width, height), document.AddTrueTypeFont(Typeface.File));

    public static byte[] Render(Figure figure)
    {
        using var canvas = new PdfCanvas(Figure.Width, figure.Height);
        figure.Draw(canvas);
        var pdf = canvas.document.Build();

        // PdfPig draws the two halves of the file's identifier at random; a hash of the content takes their place.
        var at = pdf.AsSpan().LastIndexOf("/ID [ <"u8) + "/ID [ <"u8.Length;
        var id = Convert.ToHexString(SHA256.HashData(pdf.AsSpan(0, at)), 0, 16);
        Encoding.ASCII.GetBytes($"{id}><{id}").CopyTo(pdf, at);
        return pdf;
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Typeface.Measure(text ?? "", fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Add(Trace(points, stroke, thickness, dashArray) ? StrokePath.Value : EndPath.Value);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        Fill(fill);
        Add(
            (fill.IsVisible(), Trace(points, stroke, thickness, dashArray)) switch
            {
                (true, true) => CloseFillPathNonZeroWindingAndStroke.Value,
                (true, false) => FillPathNonZeroWinding.Value,
                (false, true) => CloseAndStrokePath.Value,
                _ => EndPath.Value,
            }
        );
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        // Both alignments count −1, 0, 1, from the left and from the top.
        var size = Typeface.Measure(text, fontSize);
        var start = new PdfPoint(
            Round(-size.Width * ((int)halign + 1) / 2),
            Round(size.Height * ((int)valign - 1) / 2)
        );
        var (sin, cos) = double.SinCosPi(-rotate / 180);
        Add(Push.Value, new ModifyCurrentTransformationMatrix([cos, sin, -sin, cos, Round(p.X), Up(p.Y)]));
        Fill(fill);
        page.AddText(string.Concat(Typeface.Printable(text).Select(Admit)), fontSize, start, font);
        Add(Pop.Value);
    }

    public void Dispose() => document.Dispose();

    protected override void SetClip(OxyRect rect) =>
        Add(
            Push.Value,
            new AppendRectangle(Round(rect.Left), Up(rect.Bottom), Round(rect.Width), Round(rect.Height)),
            ModifyClippingByNonZeroWindingIntersect.Value,
            EndPath.Value
        );

    protected override void ResetClip() => Add(Pop.Value);

    private static double Round(double value) => Portable.Round(value, 2);

    private static double Share(byte channel) => Portable.Round(channel / 255.0, 3);

    private char Admit(char letter) =>
        char.IsAscii(letter)
        || otherLetters.Contains(letter)
        || (otherLetters.Count < MostOtherLetters && otherLetters.Add(letter))
            ? letter
            : '?';

    private void Fill(OxyColor color) =>
        Add(new SetNonStrokeColorDeviceRgb(Share(color.R), Share(color.G), Share(color.B)));

    // Sets the pen and lays the path. Returns whether the pen leaves a mark.
    private bool Trace(IList<ScreenPoint> points, OxyColor stroke, double thickness, double[]? dashes)
    {
        Add(new SetStrokeColorDeviceRgb(Share(stroke.R), Share(stroke.G), Share(stroke.B)));
        Add(
            new SetLineWidth(thickness),
            new SetLineDashPattern([.. (dashes ?? []).Select(dash => dash * thickness)], 0)
        );
        foreach (var (index, point) in points.Index())
        {
            Add(
                index == 0
                    ? new BeginNewSubpath(Round(point.X), Up(point.Y))
                    : new AppendStraightLineSegment(Round(point.X), Up(point.Y))
            );
        }

        return stroke.IsVisible() && thickness > 0;
    }

    private double Up(double y) => Round(page.PageSize.Height - y);

    private void Add(params ReadOnlySpan<IGraphicsStateOperation> operations) =>
        page.CurrentStream.Operations.AddRange(operations);
}
