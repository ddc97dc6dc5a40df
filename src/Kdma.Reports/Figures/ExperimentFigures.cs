using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>The figures that summarise an experiment.</summary>
internal static class ExperimentFigures
{
    /// <summary>The paper's Figure 8.</summary>
    public static Figure MainEffects(IReadOnlyList<EffectRow> effects)
    {
        PlotModel Panel(IGrouping<string, EffectRow> factor) =>
            Plots.Panel(
                Plots.Names(Plots.Literal(factor.Key), [.. factor.Select(level => Numbers.Plain(level.Value))]),
                Plots.Values("Mean IGD", effects.Select(effect => effect.MeanIgd)),
                [
                    new Stroke(0).Through<LineSeries>(
                        factor.Select(level => new DataPoint(level.Level - 1, level.MeanIgd))
                    ),
                ]
            );

        PlotModel[] panels = [.. effects.GroupBy(effect => effect.Factor).Select(Panel)];
        return new Figure(
            "main-effects",
            "Main effects of the parameters",
            "Mean IGD at each level, on one scale; lower is better.",
            panels,
            panels.Length,
            155
        );
    }

    /// <summary>The paper's Figures 9 to 11, and the same for the other indicators.</summary>
    public static Figure Boxes(Standings standings)
    {
        var board = standings.Board;
        PlotModel Panel(Metric metric)
        {
            BoxPlotItem[] boxes =
            [
                .. board.Entrants.Select((entrant, place) => Box(place, board.Values(metric, entrant))),
            ];
            var values = Plots.Values(
                $"{metric.Title} ({metric.Direction})",
                boxes.SelectMany(box => new[] { box.LowerWhisker, box.UpperWhisker })
            );
            var names = Plots.Names(null, [.. board.Entrants.Select(entrant => entrant.Title)], downwards: true);
            (values.Key, names.Key) = (nameof(values), nameof(names));
            var series = new BoxPlotSeries
            {
                Items = boxes,
                XAxisKey = names.Key,
                YAxisKey = values.Key,
                Fill = Style.Pale,
                StrokeThickness = 0.6,
                BoxWidth = 0.6,
                EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            };
            return Plots.Panel(values, names, [series]);
        }

        return new Figure(
            standings.Experiment,
            $"Indicators of the {standings.Experiment} over instances",
            $"Each of the {Numbers.Count(board.Instances.Count, "instance")} counts with its mean over the runs. "
                + "Boxes show the quartiles, and whiskers the 5th and 95th percentiles.",
            [.. Metric.Indicators.Select(Panel)],
            Columns: 2,
            PanelHeight: 42 + (16 * board.Entrants.Count)
        );
    }

    /// <summary>The paper's Figure 12, for total and for avoidable carbon.</summary>
    public static Figure Carbon(CarbonByFactories carbon)
    {
        const double BarWidth = 0.36;
        var (with, without) = (new Bars(Style.Blue), new Bars(Style.Pale));
        PlotModel Panel(Metric metric)
        {
            double[] Means(Entrant entrant) => [.. carbon.Parts.Select(part => part.Board.Mean(metric, entrant))];
            var (lower, higher) = (Means(carbon.With), Means(carbon.Without));
            var panel = Plots.Panel(
                Plots.Names("Factories", [.. carbon.Parts.Select(part => Numbers.Count(part.Factories))]),
                Plots.Values($"{metric.Title} (kg)", [.. lower, .. higher], fromZero: true, margin: 0.12),
                [
                    with.Of(lower.Select((mean, place) => new RectangleBarItem(place - BarWidth, 0, place, mean))),
                    without.Of(higher.Select((mean, place) => new RectangleBarItem(place, 0, place + BarWidth, mean))),
                ]
            );
            foreach (var (place, (own, other)) in lower.Zip(higher).Index())
            {
                panel.Annotations.Add(
                    new TextAnnotation
                    {
                        Text = $"{Numbers.Signed(-Numbers.Saving(own, other), 1)}%",
                        TextPosition = new DataPoint(place, Math.Max(own, other)),
                        Offset = new ScreenVector(0, -3),
                        FontSize = 7,
                        StrokeThickness = 0,
                    }
                );
            }

            return panel;
        }

        PlotModel[] panels = [.. CarbonByFactories.Metrics.Select(Panel)];
        return new Figure(
            "carbon",
            "Carbon by number of factories",
            CarbonByFactories.Note,
            panels,
            Columns: 2,
            PanelHeight: 160
        )
        {
            Legend = [(carbon.With.Title, with), (carbon.Without.Title, without)],
        };
    }

    public static Figure MeanRanks(Standings standings)
    {
        var entrants = standings.Board.Entrants;

        // Each algorithm keeps to a track of its own within a row, so that equal ranks do not hide each other.
        double Track(int place) => 0.4 * (((place + 0.5) / entrants.Count) - 0.5);
        Series Marks(Entrant entrant, int place) =>
            new Stroke(place, Joined: false).Through<LineSeries>(
                standings
                    .Ranks.Where(rank => rank.Algorithm == entrant.Label)
                    .Select((rank, row) => new DataPoint(rank.MeanRank, row + Track(place)))
            );

        var indicators = Plots.Names(null, [.. Metric.Indicators.Select(metric => metric.Title)], downwards: true);
        indicators.MajorGridlineStyle = LineStyle.Solid;
        var panel = Plots.Panel(
            Plots.Values("Mean rank (1 is best)", [1, entrants.Count], margin: 0.03),
            indicators,
            entrants.Select(Marks)
        );
        return new Figure(
            "mean-ranks",
            "Mean ranks in the comparison",
            "The algorithms are ranked on each instance by their mean over the runs.",
            [panel],
            Columns: 1,
            PanelHeight: 160
        )
        {
            Legend = [.. entrants.Select((entrant, place) => (entrant.Title, (Style)new Stroke(place, Joined: false)))],
        };
    }

    private static BoxPlotItem Box(int place, double[] values)
    {
        double Quantile(double share) => values.QuantileCustom(share, QuantileDefinition.R7);
        return new BoxPlotItem(place, Quantile(0.05), Quantile(0.25), Quantile(0.5), Quantile(0.75), Quantile(0.95));
    }
}
