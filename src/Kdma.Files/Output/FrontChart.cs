using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>Avoidable carbon against makespan, with a point to pick for each schedule.</summary>
internal static class FrontChart
{
    private const double Width = 560,
        Height = 340,
        Left = 72,
        Right = 24,
        Top = 20,
        Bottom = 50;

    public static string Draw(TradeOff tradeOff)
    {
        var instance = tradeOff.Instance;
        (decimal Time, decimal Carbon)[] points =
        [
            .. tradeOff.Points.Select(point =>
                (instance.ToTime(point.Score.Makespan), Portable.ToDecimal(point.Score.AvoidableCarbon))
            ),
        ];
        var (times, carbons) = (
            Padded(points[0].Time, points[^1].Time),
            Padded(points.Min(point => point.Carbon), points.Max(point => point.Carbon))
        );
        double X(decimal time) => Left + ((Width - Left - Right) * Share(time - times.Least, times));
        double Y(decimal carbon) => Top + ((Height - Top - Bottom) * Share(carbons.Most - carbon, carbons));

        var svg = new Svg(Width, Height, "Avoidable carbon against makespan", role: "group");
        foreach (var tick in Svg.Ticks(Math.Max(0, times.Least), times.Most, 7))
        {
            svg.Line(X(tick), Top, X(tick), Height - Bottom);
            svg.Text(X(tick), Height - Bottom + 17, Wording.Number(tick), fill: Svg.Faint);
        }

        foreach (var tick in Svg.Ticks(Math.Max(0, carbons.Least), carbons.Most, 7))
        {
            svg.Line(Left, Y(tick), Width - Right, Y(tick));
            svg.Text(Left - 8, Y(tick) + 4, Wording.Number(tick), "end", Svg.Faint);
        }

        svg.Text((Left + Width - Right) / 2, Height - 10, $"Makespan ({instance.TimeUnit.Symbol()})");
        svg.Text(-(Top + Height - Bottom) / 2, 16, "Avoidable carbon (kg)", more: " transform=\"rotate(-90)\"");
        foreach (var (before, after) in points.Zip(points.Skip(1)))
        {
            svg.Add(
                $"""<path d="M{X(before.Time):0.#} {Y(before.Carbon):0.#}H{X(after.Time):0.#}V{Y(after.Carbon):0.#}" fill="none" stroke="#aab2bb"/>"""
            );
        }

        foreach (var (index, (time, carbon)) in points.Index())
        {
            svg.Add($"""<circle data-point="{index}" cx="{X(time):0.#}" cy="{Y(carbon):0.#}" r="5.5">""");
            svg.Add(
                $"""<title>Schedule {index + 1}: {Wording.Number(time)} {instance.TimeUnit.Symbol()}, {carbon:0.000} kg</title></circle>"""
            );
            var marks = string.Join(", ", tradeOff.Marks(index).Except(["chosen"]));
            var nearEdge = X(time) + Svg.Width(marks) > Width - Right;
            if (marks != "")
            {
                svg.Text(
                    X(time) + (nearEdge ? -8 : 9),
                    Y(carbon) + (nearEdge ? 17 : -8),
                    marks,
                    nearEdge ? "end" : "start",
                    more: " pointer-events=\"none\""
                );
            }
        }

        return svg.ToString();
    }

    private static double Share(decimal distance, (decimal Least, decimal Most) axis) =>
        Portable.ToDouble(distance / (axis.Most - axis.Least));

    private static (decimal Least, decimal Most) Padded(decimal least, decimal most)
    {
        var margin = most > least ? (most - least) * 0.08m : 1;
        return (least - margin, most + margin);
    }
}
