namespace Kdma.Reports;

/// <summary>Tables over all instances of an experiment.</summary>
internal static class SummaryTables
{
    /// <summary>The columns that <see cref="TestCells"/> fills.</summary>
    public static IReadOnlyList<Column> TestColumns { get; } = ["Won", "Tied", "Lost", "r", "p"];

    public static string TestsExplained =>
        "Instances won, tied and lost, the rank-biserial effect size r (from −1 to 1), and the p-value of the two-sided Wilcoxon signed-rank test";

    public static Table Means(Standings standings) =>
        new(
            standings.Experiment,
            $"Indicators of the {standings.Experiment}",
            $"Means over {Numbers.Count(standings.Board.Instances.Count, "instance")}. Lower is better, except for hypervolume; the best is in bold."
                + standings.MarksExplained,
            [Column.Text("Indicator"), .. standings.Columns],
            [
                [
                    .. Metric.Indicators.Select(
                        TableCell[] (metric) => [metric.Title, .. standings.Means(metric, standings.Board)]
                    ),
                ],
            ]
        );

    public static Table Ranks(Standings standings)
    {
        TableCell[] Row(Metric metric)
        {
            var ranks = standings.Ranks.Where(rank => rank.Indicator == metric.Name).ToArray();
            var cells = ranks.Select(rank => new TableCell(
                Numbers.Fixed(rank.MeanRank, 2),
                rank.MeanRank == ranks.Min(each => each.MeanRank)
            ));
            return [metric.Title, .. cells, Numbers.Fixed(ranks[0].ChiSquared, 1), Numbers.Probability(ranks[0].P)];
        }

        return new Table(
            $"{standings.Experiment}-ranks",
            $"Mean ranks in the {standings.Experiment}",
            "The algorithms are ranked on each instance; 1 is best. Friedman's test asks whether they rank alike.",
            [Column.Text("Indicator"), .. standings.Columns, "χ²", "p"],
            [
                [.. Metric.Indicators.Select(Row)],
            ]
        );
    }

    public static Table Tests(Standings standings)
    {
        TableCell[] Row(Metric metric, Entrant rival)
        {
            var test = standings.Test(metric, rival)!;
            return
            [
                metric.Title,
                rival.Title,
                .. TestCells(new(test.Wins, test.Ties, test.Losses, test.Effect, test.P, test.AdjustedP)),
            ];
        }

        var entrants = standings.Board.Entrants;
        return new Table(
            $"{standings.Experiment}-tests",
            $"{entrants[0].Title} against each rival in the {standings.Experiment}",
            $"{TestsExplained}, after Holm's correction within the indicator.",
            [Column.Text("Indicator"), Column.Text("Rival"), .. TestColumns],
            [.. Metric.Indicators.Select(metric => entrants.Skip(1).Select(rival => Row(metric, rival)).ToArray())]
        );
    }

    public static TableCell[] TestCells(PairedTest test) =>
        [
            test.Wins,
            test.Ties,
            test.Losses,
            Numbers.Signed(test.Effect, 2),
            new(Numbers.Probability(test.AdjustedP), Mark: Standings.Mark(test.Outcome)),
        ];
}
