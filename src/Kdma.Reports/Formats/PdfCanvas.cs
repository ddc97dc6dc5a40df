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
    private const int IdentifierBytes = 16;

    private readonly HashSet<char> otherLetters = [];
    private readonly PdfDocumentBuilder document = new() { IncludeDocumentInformation = false };
    private readonly PdfPageBuilder page;
    private readonly PdfDocumentBuilder.AddedFont font;

    private PdfCanvas(double width, double height)
    {
        page = document.AddPage(width, height);
        font = document.AddTrueTypeFont(Typeface.File);
    }

    public static byte[] Render(Figure figure)
    {
        using var canvas = new PdfCanvas(Figure.Width, figure.Height);
        figure.Draw(canvas);
        var pdf = canvas.document.Build();
        ReplaceIdentifier(pdf);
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
    )
    {
        SetPen(stroke, thickness, dashArray);
        LayPath(points);
        Add(LeavesMark(stroke, thickness) ? StrokePath.Value : EndPath.Value);
    }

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
        SetFill(fill);
        SetPen(stroke, thickness, dashArray);
        LayPath(points);
        IGraphicsStateOperation paint = (fill.IsVisible(), LeavesMark(stroke, thickness)) switch
        {
            (true, true) => CloseFillPathNonZeroWindingAndStroke.Value,
            (true, false) => FillPathNonZeroWinding.Value,
            (false, true) => CloseAndStrokePath.Value,
            _ => EndPath.Value,
        };
        Add(paint);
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
        Add(Push.Value, new ModifyCurrentTransformationMatrix([cos, sin, -sin, cos, Round(p.X), FromBottom(p.Y)]));
        SetFill(fill);
        page.AddText(Admit(Typeface.Printable(text)), fontSize, start, font);
        Add(Pop.Value);
    }

    public void Dispose() => document.Dispose();

    protected override void SetClip(OxyRect rect) =>
        Add(
            Push.Value,
            new AppendRectangle(Round(rect.Left), FromBottom(rect.Bottom), Round(rect.Width), Round(rect.Height)),
            ModifyClippingByNonZeroWindingIntersect.Value,
            EndPath.Value
        );

    protected override void ResetClip() => Add(Pop.Value);

    // PdfPig draws the two halves of the file's identifier at random; a hash of the content takes their place.
    private static void ReplaceIdentifier(byte[] pdf)
    {
        var opening = "/ID [ <"u8;
        var start = pdf.AsSpan().LastIndexOf(opening) + opening.Length;
        var hash = SHA256.HashData(pdf.AsSpan(0, start));
        var half = Convert.ToHexString(hash, 0, IdentifierBytes);
        Encoding.ASCII.GetBytes($"{half}><{half}").CopyTo(pdf, start);
    }

    private static double Round(double value) => Portable.Round(value, 2);

    private static double Intensity(byte channel) => Portable.Round(channel / 255.0, 3);

    private static bool LeavesMark(OxyColor stroke, double thickness) => stroke.IsVisible() && thickness > 0;

    // Gives each letter a place in the font, or a question mark once the font is full.
    private string Admit(string text)
    {
        var admitted = new StringBuilder();
        foreach (var letter in text)
        {
            if (!char.IsAscii(letter) && otherLetters.Count < MostOtherLetters)
            {
                otherLetters.Add(letter);
            }

            var hasPlace = char.IsAscii(letter) || otherLetters.Contains(letter);
            admitted.Append(hasPlace ? letter : '?');
        }

        return admitted.ToString();
    }

    private void SetFill(OxyColor color) =>
        Add(new SetNonStrokeColorDeviceRgb(Intensity(color.R), Intensity(color.G), Intensity(color.B)));

    private void SetPen(OxyColor color, double thickness, double[]? dashes)
    {
        var dashLengths = (dashes ?? []).Select(dash => dash * thickness);
        Add(new SetStrokeColorDeviceRgb(Intensity(color.R), Intensity(color.G), Intensity(color.B)));
        Add(new SetLineWidth(thickness));
        Add(new SetLineDashPattern([.. dashLengths], 0));
    }

    private void LayPath(IList<ScreenPoint> points)
    {
        foreach (var (index, point) in points.Index())
        {
            var x = Round(point.X);
            var y = FromBottom(point.Y);
            Add(index == 0 ? new BeginNewSubpath(x, y) : new AppendStraightLineSegment(x, y));
        }
    }

    // OxyPlot measures down from the top of the page, and PDF up from the bottom.
    private double FromBottom(double y) => Round(page.PageSize.Height - y);

    private void Add(params ReadOnlySpan<IGraphicsStateOperation> operations) =>
        page.CurrentStream.Operations.AddRange(operations);
}
