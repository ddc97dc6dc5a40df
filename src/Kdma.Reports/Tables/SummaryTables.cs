namespace Kdma.Reports;

/// <summary>Tables over all instances of an experiment.</summary>
internal static class SummaryTables
{
    private const string RunTestsExplained =
        "The pairs of a run of each on the one instance; U, the pairs that the rival loses, with ties counting half; "
        + "the rank-biserial effect size r (from −1 to 1); and the p-value of the two-sided Mann–Whitney U test";

    private static readonly IReadOnlyList<Column> RunTestColumns = ["Pairs", "U", "r", "p"];

    /// <summary>The columns that <see cref="TestCells"/> fills.</summary>
    public static IReadOnlyList<Column> TestColumns { get; } = ["Won", "Tied", "Lost", "r", "p"];

    public static string TestsExplained =>
        "Instances won, tied and lost, the rank-biserial effect size r (from −1 to 1), "
        + "and the p-value of the two-sided Wilcoxon signed-rank test";

    public static Table Means(Standings standings)
    {
        TableCell[] Row(Metric metric) => [metric.Title, .. standings.Means(metric, standings.Board)];

        var note =
            $"Means over {Numbers.Count(standings.Board.Instances.Count, "instance")}. "
            + $"Lower is better, except for hypervolume; the best is in bold.{standings.MarksExplained}";
        Column[] columns = [Column.Text("Indicator"), .. standings.Columns];
        var rows = Metric.Indicators.Select(Row).ToArray();
        return new Table(standings.Experiment, $"Indicators of the {standings.Experiment}", note, columns, [rows]);
    }

    public static Table Ranks(Standings standings)
    {
        TableCell[] Row(Metric metric)
        {
            var ranks = standings.RanksBy(metric);
            var friedman = ranks[0];
            var best = ranks.Min(rank => rank.MeanRank);
            var cells = ranks.Select(rank => new TableCell(
                Numbers.MeanRank(rank.MeanRank),
                Bold: rank.MeanRank == best
            ));
            return [metric.Title, .. cells, Numbers.Fixed(friedman.ChiSquared, 1), Numbers.Probability(friedman.P)];
        }

        return new Table(
            $"{standings.Experiment}-ranks",
            $"Mean ranks in the {standings.Experiment}",
            "The algorithms are ranked on each instance; 1 is best. Friedman's test asks whether they rank alike.",
            [Column.Text("Indicator"), .. standings.Columns, "χ²", "p"],
            [Metric.Indicators.Select(Row).ToArray()]
        );
    }

    public static Table Tests(Standings standings)
    {
        var subject = standings.Board.Entrants[0];
        var rivals = standings.Board.Entrants.Skip(1);
        var overRuns = standings.IsTestedOverRuns;

        TableCell[] Row(Metric metric, Entrant rival)
        {
            var cells = overRuns ? RunTestCells(standings, metric, rival) : InstanceTestCells(standings, metric, rival);
            return [metric.Title, rival.Title, .. cells];
        }

        TableCell[][] Group(Metric metric) => [.. rivals.Select(rival => Row(metric, rival))];

        return new Table(
            $"{standings.Experiment}-tests",
            $"{subject.Title} against each rival in the {standings.Experiment}",
            $"{(overRuns ? RunTestsExplained : TestsExplained)}, after Holm's correction within the indicator.",
            [Column.Text("Indicator"), Column.Text("Rival"), .. overRuns ? RunTestColumns : TestColumns],
            [.. Metric.Indicators.Select(Group)]
        );
    }

    public static TableCell[] TestCells(PairedTest test) =>
        [
            test.Wins,
            test.Ties,
            test.Losses,
            Numbers.EffectSize(test.Effect),
            new(Numbers.Probability(test.AdjustedP), Mark: Standings.Mark(test.Outcome)),
        ];

    private static TableCell[] RunTestCells(Standings standings, Metric metric, Entrant rival)
    {
        var test = standings.RunTests.Single(each =>
            each.Class is null && each.Indicator == metric.Name && each.Rival == rival.Label
        );
        return
        [
            Numbers.Count((long)test.Runs * test.RivalRuns),
            Numbers.Fixed(test.U, 1),
            Numbers.EffectSize(test.Effect),
            new(Numbers.Probability(test.AdjustedP), Mark: Standings.Mark(test.Outcome)),
        ];
    }

    private static TableCell[] InstanceTestCells(Standings standings, Metric metric, Entrant rival)
    {
        var row = standings.Test(metric, rival)!;
        return TestCells(new PairedTest(row.Wins, row.Ties, row.Losses, row.Effect, row.P, row.AdjustedP));
    }
}
