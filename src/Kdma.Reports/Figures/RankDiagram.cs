using OxyPlot;
using OxyPlot.Annotations;

namespace Kdma.Reports;

/// <summary>
/// One indicator's critical-difference diagram: an axis of ranks, from which a line leads to each algorithm's name.
/// The better half stand to the left. Lengths are in points.
/// </summary>
/// <param name="groups">What it shows.</param>
/// <param name="margin">The room for names on either side.</param>
internal sealed class RankDiagram(RankGroups groups, double margin) : Annotation
{
    // From the top of the panel.
    private const double TitleLevel = 9;
    private const double RulerLevel = 20;
    private const double AxisLevel = 36;

    private const double BarSpacing = 4.5;
    private const double NameSpacing = 10.5;
    private const double TickLength = 2.5;
    private const double Gap = 3;

    // How far the line to a name reaches beyond the axis.
    private const double NameOverhang = 6;

    private const double Thin = 0.5;
    private const double Thick = 1.6;
    private const double DotRadius = 1.6;
    private const double LeastLabelSpacing = 14;

    // A viewer that lacks the font shows an SVG in a wider one.
    private const double RoomForOtherFont = 1.08;

    private int Count => groups.Ranks.Count;

    private OxyRect Area => PlotModel.PlotBounds;

    private double WidthOfRank => (Area.Width - (2 * margin)) / (Count - 1);

    public static double Margin(RankGroups groups) =>
        (RoomForOtherFont * groups.Ranks.Max(rank => Typeface.Measure(Label(rank), Plots.FontSize).Width))
        + NameOverhang
        + (2 * Gap);

    public static double Height(RankGroups groups) => NameLevel(groups, row: LeftNames(groups)) + Gap;

    public override OxyRect GetClippingRect() => OxyRect.Everything;

    public override void Render(IRenderContext rc)
    {
        var title = $"{groups.Metric.Title} (Friedman's p{Relation(Numbers.Probability(groups.Ranks[0].P))})";
        Write(rc, Area.Center.X, TitleLevel, title, HorizontalAlignment.Center);
        DrawRuler(rc);
        DrawAxis(rc);
        DrawNames(rc);
        DrawGroups(rc);
    }

    private static string Relation(string probability) =>
        probability.StartsWith('<') ? $" {probability}" : $" = {probability}";

    private static string Label(RankRow rank) => $"{Plots.Literal(rank.Title)} ({Numbers.MeanRank(rank.MeanRank)})";

    private static IEnumerable<RankGroup> Bars(RankGroups groups) =>
        groups.Groups.Where(group => group.Last > group.First);

    private static int LeftNames(RankGroups groups) => (groups.Ranks.Count + 1) / 2;

    private static double NameLevel(RankGroups groups, int row) =>
        AxisLevel + (BarSpacing * Bars(groups).Count()) + (NameSpacing * (row + 1));

    // A critical difference that no ranks can reach is longer than the axis, and is only named.
    private void DrawRuler(IRenderContext canvas)
    {
        var text = $"CD = {Numbers.MeanRank(groups.CriticalDifference)}";
        Write(canvas, X(1) - Gap, RulerLevel, text, HorizontalAlignment.Right);
        if (groups.CriticalDifference > Count - 1)
        {
            return;
        }

        double[] ends = [X(1), X(1 + groups.CriticalDifference)];
        Line(canvas, At(ends[0], RulerLevel), At(ends[1], RulerLevel));
        foreach (var end in ends)
        {
            Line(canvas, At(end, RulerLevel - TickLength), At(end, RulerLevel + TickLength));
        }
    }

    private void DrawAxis(IRenderContext canvas)
    {
        Line(canvas, At(X(1), AxisLevel), At(X(Count), AxisLevel));
        var step = (int)Math.Ceiling(LeastLabelSpacing / WidthOfRank);
        for (var rank = 1; rank <= Count; rank += step)
        {
            Line(canvas, At(X(rank), AxisLevel - TickLength), At(X(rank), AxisLevel));
            var level = AxisLevel - TickLength - (Plots.FontSize / 2) - 1;
            Write(canvas, X(rank), level, Numbers.Count(rank), HorizontalAlignment.Center);
        }
    }

    // The outermost ranks have the highest names, so that no lines cross.
    private void DrawNames(IRenderContext canvas)
    {
        foreach (var (place, rank) in groups.Ranks.Index())
        {
            var isLeft = place < LeftNames(groups);
            var level = NameLevel(groups, row: isLeft ? place : Count - 1 - place);
            var end = isLeft ? X(1) - NameOverhang : X(Count) + NameOverhang;
            Line(canvas, At(X(rank.MeanRank), AxisLevel), At(X(rank.MeanRank), level), At(end, level));

            var alignment = isLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left;
            Write(canvas, isLeft ? end - Gap : end + Gap, level, Label(rank), alignment);
        }
    }

    // The dots tell a member from a neighbour of almost the same rank.
    private void DrawGroups(IRenderContext canvas)
    {
        const EdgeRenderingMode Exact = EdgeRenderingMode.PreferGeometricAccuracy;
        foreach (var (row, group) in Bars(groups).Index())
        {
            var level = AxisLevel + (BarSpacing * (row + 1));
            ScreenPoint[] members = [.. groups.Members(group).Select(rank => At(X(rank.MeanRank), level))];
            canvas.DrawLine([members[0], members[^1]], Style.Blue, Thick, Exact);
            foreach (var member in members)
            {
                canvas.DrawCircle(member, DotRadius, Style.Blue, OxyColors.Undefined, thickness: 0, Exact);
            }
        }
    }

    private double X(double rank) => Area.Left + margin + ((rank - 1) * WidthOfRank);

    private ScreenPoint At(double x, double level) => new(x, Area.Top + level);

    private void Write(IRenderContext canvas, double x, double level, string text, HorizontalAlignment alignment) =>
        canvas.DrawText(
            At(x, level),
            text,
            OxyColors.Black,
            Typeface.Family,
            Plots.FontSize,
            horizontalAlignment: alignment,
            verticalAlignment: VerticalAlignment.Middle
        );

    private static void Line(IRenderContext canvas, params ScreenPoint[] points) =>
        canvas.DrawLine(points, OxyColors.Black, Thin, EdgeRenderingMode.PreferGeometricAccuracy);
}
