using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The panels and axes that all figures share.</summary>
internal static class Plots
{
    public const double FontSize = 8;

    /// <summary>The height of a panel that its horizontal axis takes, with labels and title.</summary>
    public const double AxisHeight = 42;

    private const double TickSpacingAcross = 36;
    private const double TickSpacingUp = 22;
    private const double TitleHeight = 10;
    private const double Hairline = 0.5;

    // The room at each end of an axis: a share of its range, or at least so many units if all values are equal.
    private const double UsualMargin = 0.06;
    private const double LeastRoom = 0.5;

    private const int LongestName = 32;

    // In points. A name of wider letters is shortened further, or it would leave its panel no room.
    private const double WidestMeanLetter = 5;

    public static PlotModel Panel(Axis across, Axis up, IEnumerable<Series> series, string? title = null)
    {
        across.Position = AxisPosition.Bottom;
        across.IntervalLength = TickSpacingAcross;
        up.Position = AxisPosition.Left;
        up.IntervalLength = TickSpacingUp;
        var panel = new PlotModel
        {
            Title = title,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = Typeface.Family,
            DefaultFontSize = FontSize,
            TitleFontSize = FontSize,
            TitleFontWeight = FontWeights.Normal,
            TitlePadding = 0,
            ClipTitle = false,
            Padding = new OxyThickness(left: 3, top: title is null ? 0 : TitleHeight, right: 4, bottom: 2),
            PlotAreaBorderThickness = new OxyThickness(left: Hairline, top: 0, right: 0, bottom: Hairline),
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            Axes = { across, up },
        };
        foreach (var each in series)
        {
            panel.Series.Add(each);
        }

        return panel;
    }

    /// <summary>An axis of numbers that covers these values with a margin, or that starts at zero.</summary>
    public static Axis Values(
        string? title,
        IEnumerable<double> values,
        bool fromZero = false,
        double margin = UsualMargin
    )
    {
        var least = fromZero ? 0 : values.Min();
        var most = values.Max();
        var room = most > least ? margin * (most - least) : Math.Max(Math.Abs(most) * margin, LeastRoom);
        var axis = Axis(title, fromZero ? 0 : least - room, most + room, Numbers.Plain);
        axis.MajorGridlineStyle = LineStyle.Solid;
        return axis;
    }

    /// <summary>An axis with these labels at these positions, and no others.</summary>
    public static Axis Marked(string title, IReadOnlyDictionary<double, string> labels)
    {
        var range = Values(title, labels.Keys);
        var axis = Styled(new MarkedAxis([.. labels.Keys.Order()]), title, range.Minimum, range.Maximum);
        axis.LabelFormatter = position => labels.GetValueOrDefault(position, "");
        axis.MajorGridlineStyle = LineStyle.Solid;
        return axis;
    }

    /// <summary>An axis with a name at 0, 1, 2, …; downwards, it reads like a list.</summary>
    public static Axis Names(string? title, IReadOnlyList<string> names, bool downwards = false)
    {
        string NameAt(double place) => Literal(names.ElementAtOrDefault((int)Math.Round(place)) ?? "");

        // Each name has half a step of room on either side.
        var axis = Axis(title, -0.5, names.Count - 0.5, NameAt);
        axis.MajorStep = 1;
        axis.MinorStep = 1;
        axis.StartPosition = downwards ? 1 : 0;
        axis.EndPosition = downwards ? 0 : 1;
        return axis;
    }

    /// <summary>A user's name as one short line of text that is never markup.</summary>
    public static string Literal(string name, int longest = LongestName)
    {
        var letters = name.EnumerateRunes().Select(rune => IsUnprintable(rune) ? " " : rune.ToString()).ToArray();
        var fitting = Enumerable
            .Range(1, longest)
            .Reverse()
            .Select(length => Shortened(letters, length))
            .First(text => Typeface.Measure(text, FontSize).Width <= longest * WidestMeanLetter);
        return fitting.Replace("{", Typeface.Joiner + "{", StringComparison.Ordinal);
    }

    // Control characters, and the two non-characters that XML forbids.
    private static bool IsUnprintable(Rune rune) => rune.Value is < ' ' or 0xFFFE or 0xFFFF;

    private static string Shortened(string[] letters, int longest)
    {
        var head = longest / 2;
        var tail = longest - head - 1;
        if (letters.Length <= longest)
        {
            return string.Concat(letters);
        }

        return $"{string.Concat(letters[..head])}…{string.Concat(letters[^tail..])}";
    }

    private static LinearAxis Axis(string? title, double least, double most, Func<double, string> label) =>
        Styled(new LinearAxis { LabelFormatter = label }, title, least, most);

    private static LinearAxis Styled(LinearAxis axis, string? title, double least, double most)
    {
        axis.Title = title;
        axis.Minimum = least;
        axis.Maximum = most;
        axis.ClipTitle = false;
        axis.MajorTickSize = 2.5;
        axis.MinorTickSize = 0;
        axis.TicklineColor = OxyColors.Gray;
        axis.AxisTickToLabelDistance = 3;
        axis.AxisTitleDistance = 10;
        axis.MajorGridlineColor = OxyColor.Parse("#E6E6E6");
        axis.MajorGridlineThickness = Hairline;
        axis.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
        return axis;
    }

    private sealed class MarkedAxis(double[] positions) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = positions;
            majorTickValues = positions;
            minorTickValues = [];
        }
    }
}
