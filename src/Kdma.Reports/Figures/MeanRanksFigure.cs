using OxyPlot;
using OxyPlot.Series;

namespace Kdma.Reports;

/// <summary>Each algorithm's mean rank, with a row per indicator.</summary>
internal static class MeanRanksFigure
{
    // Each algorithm keeps to a track of its own within a row, so that equal ranks do not hide each other.
    private const double ShareOfRowForTracks = 0.4;

    public static Figure Of(Standings standings)
    {
        var entrants = standings.Board.Entrants;
        var ranks = Plots.Values("Mean rank (1 is best)", [1, entrants.Count], margin: 0.03);
        var indicators = Plots.Names(
            title: null,
            [.. Metric.Indicators.Select(metric => metric.Title)],
            downwards: true
        );
        indicators.MajorGridlineStyle = LineStyle.Solid;

        Series Marks(Entrant entrant, int place)
        {
            var offset = TrackOffset(place, entrants.Count);
            var own = standings.Ranks.Where(rank => rank.Algorithm == entrant.Label);
            return Marker(place)
                .Through<LineSeries>(own.Select((rank, row) => new DataPoint(rank.MeanRank, row + offset)));
        }

        var panel = Plots.Panel(ranks, indicators, entrants.Select(Marks));
        var entries = entrants.Select((entrant, place) => new LegendEntry(entrant.Title, Marker(place)));
        return new Figure(
            "mean-ranks",
            "Mean ranks in the comparison",
            "The algorithms are ranked on each instance by their mean over the runs.",
            [panel],
            Columns: 1,
            PanelHeight: 160
        )
        {
            Legend = new Legend([.. entries]),
        };
    }

    private static Stroke Marker(int place) => new(place, Joined: false);

    // From the middle of the row to the middle of the track.
    private static double TrackOffset(int place, int tracks) => ShareOfRowForTracks * (((place + 0.5) / tracks) - 0.5);
}
