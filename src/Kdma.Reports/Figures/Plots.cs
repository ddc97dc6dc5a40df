using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The panels and axes that all figures share.</summary>
internal static class Plots
{
    public const double FontSize = 8;
    private const int LongestName = 32;

    public static PlotModel Panel(Axis across, Axis up, IEnumerable<Series> series, string? title = null)
    {
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (across.IntervalLength, up.IntervalLength) = (36, 22);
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
            Padding = new OxyThickness(3, title is null ? 0 : 10, 4, 2),
            PlotAreaBorderThickness = new OxyThickness(0.5, 0, 0, 0.5),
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
    public static Axis Values(string? title, IEnumerable<double> values, bool fromZero = false, double margin = 0.06)
    {
        var (least, most) = (fromZero ? 0 : values.Min(), values.Max());
        var room = most > least ? margin * (most - least) : Math.Max(Math.Abs(most) * margin, 0.5);
        var axis = Axis(title, fromZero ? 0 : least - room, most + room, Numbers.Plain);
        axis.MajorGridlineStyle = LineStyle.Solid;
        return axis;
    }

    /// <summary>An axis with a name at 0, 1, 2, …; downwards, it reads like a list.</summary>
    public static Axis Names(string? title, IReadOnlyList<string> names, bool downwards = false)
    {
        var axis = Axis(title, -0.5, names.Count - 0.5, place =>
            Literal(names.ElementAtOrDefault((int)Math.Round(place)) ?? "")
        );
        (axis.MajorStep, axis.MinorStep) = (1, 1);
        (axis.StartPosition, axis.EndPosition) = downwards ? (1, 0) : (0, 1);
        return axis;
    }

    /// <summary>A user's name as one short line of text that is never markup.</summary>
    public static string Literal(string name)
    {
        var runes = name.EnumerateRunes()
            .Select(rune => rune.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : rune.ToString())
            .ToArray();
        var line =
            runes.Length > LongestName
                ? string.Concat([.. runes[..(LongestName / 2)], "…", .. runes[^((LongestName / 2) - 1)..]])
                : string.Concat(runes);
        return line.Replace("{", Typeface.Joiner + "{", StringComparison.Ordinal);
    }

    private static LinearAxis Axis(string? title, double least, double most, Func<double, string> label) =>
        new()
        {
            Title = title,
            Minimum = least,
            Maximum = most,
            LabelFormatter = label,
            ClipTitle = false,
            MajorTickSize = 2.5,
            MinorTickSize = 0,
            TicklineColor = OxyColors.Gray,
            AxisTickToLabelDistance = 3,
            AxisTitleDistance = 10,
            MajorGridlineColor = OxyColor.Parse("#E6E6E6"),
            MajorGridlineThickness = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
}
