using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>How a series looks. No two differ by colour alone.</summary>
internal abstract record Style
{
    // Okabe and Ito's palette for colour-blind readers.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Pale = OxyColor.Parse("#D5EAF7");

    protected static readonly OxyColor[] Palette =
    [
        Blue,
        OxyColor.Parse("#D55E00"),
        OxyColor.Parse("#009E73"),
        OxyColors.Black,
        OxyColor.Parse("#CC79A7"),
        Orange,
        OxyColor.Parse("#56B4E9"),
    ];

    /// <summary>Draws a sample for the legend, rightwards from a point.</summary>
    public abstract void DrawSample(IRenderContext canvas, ScreenPoint left, double width);
}

/// <summary>
/// The line and marker of the entrant at this place: four shapes, filled or hollow, and three kinds of dashes.
/// </summary>
internal sealed record Stroke(int Place, bool Joined = true) : Style
{
    private const double Thickness = 0.7;
    private const double MarkerOnLine = 2;
    private const double MarkerAlone = 3;

    // A square looks larger than the other shapes of its size.
    private const double SquareScale = 0.85;

    private static readonly MarkerType[] Shapes =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    private OxyColor Color => Palette[Place % Palette.Length];

    private MarkerType Shape => Shapes[Place % Shapes.Length];

    // Filled and hollow alternate, and change places each time the shapes start over.
    private bool IsFilled => (Place + (Place / Shapes.Length)) % 2 == 0;

    private OxyColor Fill => IsFilled ? Color : OxyColors.White;

    private double ShapeScale => Shape == MarkerType.Square ? SquareScale : 1;

    private double Size => ShapeScale * (Joined ? MarkerOnLine : MarkerAlone);

    private LineStyle Line => Joined ? Dashes[Place % Dashes.Length] : LineStyle.None;

    public TSeries Through<TSeries>(IEnumerable<DataPoint> points)
        where TSeries : LineSeries, new() =>
        new()
        {
            ItemsSource = points.ToArray(),
            Color = Color,
            StrokeThickness = Thickness,
            LineStyle = Line,
            MarkerType = Shape,
            MarkerSize = Size,
            MarkerFill = Fill,
            MarkerStroke = Color,
            MarkerStrokeThickness = Thickness,
        };

    public override void DrawSample(IRenderContext canvas, ScreenPoint left, double width)
    {
        if (Joined)
        {
            var right = new ScreenPoint(left.X + width, left.Y);
            canvas.DrawLine([left, right], Color, Thickness, EdgeRenderingMode.Automatic, Line.GetDashArray());
        }

        var middle = new ScreenPoint(left.X + (width / 2), left.Y);
        canvas.DrawMarker(middle, Shape, outline: null, Size, Fill, Color, Thickness, EdgeRenderingMode.Automatic);
    }
}

/// <summary>Bars, told apart by their lightness and their thickness, a share of the room that they have.</summary>
internal sealed record Bars(OxyColor Fill, double Thickness = 0.8) : Style
{
    private const double Outline = 0.4;
    private const double LabelFontSize = 6.5;
    private const double FullSampleHeight = 10;

    // OxyPlot's placeholder for a bar's title.
    private const string TitleAsLabel = "{4}";

    public RectangleBarSeries Of(IEnumerable<RectangleBarItem> bars)
    {
        var series = new RectangleBarSeries
        {
            FillColor = Fill,
            StrokeColor = OxyColors.Black,
            StrokeThickness = Outline,
            FontSize = LabelFontSize,
            LabelFormatString = TitleAsLabel,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        foreach (var bar in bars)
        {
            series.Items.Add(bar);
        }

        return series;
    }

    public override void DrawSample(IRenderContext canvas, ScreenPoint left, double width)
    {
        var height = FullSampleHeight * Thickness;
        var bar = new OxyRect(left.X, left.Y - (height / 2), width, height);
        canvas.DrawRectangle(bar, Fill, OxyColors.Black, Outline, EdgeRenderingMode.PreferGeometricAccuracy);
    }
}
