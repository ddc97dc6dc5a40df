namespace Kdma.Reports;

/// <summary>
/// The paper's Tables 4 to 6, for any indicator: a row per class of instances and a column per algorithm.
/// </summary>
internal static class IndicatorTable
{
    public static Table Of(Standings standings, Metric metric)
    {
        ClassMeans MeansOf(ScoreboardPart<string> part) =>
            new(part.Board.Instances[0], standings.Means(metric, part.Board, part.Key));

        var classes = standings.Board.Split(row => row.Class).Select(MeansOf).ToArray();

        // A generated class is known by its size, and they stand in the paper's order. Files keep their names and their
        // order.
        var allGenerated = classes.All(means => means.IsGenerated);
        Column[] headings = allGenerated ? ["F", "m", "n"] : [Column.Text("Class"), "F", "m", "n"];
        var groups = allGenerated ? GroupsByFactories(classes) : [RowsByName(classes)];

        var title = $"{metric.Title} by class of instances";
        var note =
            "Means over instances and runs with F factories, m machines and n jobs; "
            + $"{metric.Direction}, and the best is in bold.{standings.MarksExplained}";
        return new Table(metric.Name, title, note, [.. headings, .. standings.Columns], groups)
        {
            Footer = [.. Footer(standings, metric, classes, headings.Length)],
        };
    }

    private static TableCell[][][] GroupsByFactories(ClassMeans[] classes)
    {
        var groups = classes
            .OrderBy(means => (means.Sample.Factories, means.Sample.Machines, means.Sample.Jobs))
            .GroupBy(means => means.Sample.Factories, means => means.RowBySize);
        return [.. groups.Select(group => group.ToArray())];
    }

    private static TableCell[][] RowsByName(ClassMeans[] classes) => [.. classes.Select(means => means.RowByName)];

    private static IEnumerable<TableCell[]> Footer(
        Standings standings,
        Metric metric,
        ClassMeans[] classes,
        int titleSpan
    )
    {
        TableCell[] Row(string title, IEnumerable<TableCell> cells) =>
            [new TableCell(title, Span: titleSpan), .. cells];
        TableCell[] ColumnOf(int entrant) => [.. classes.Select(means => means.Cells[entrant])];

        var columns = Enumerable.Range(0, standings.Board.Entrants.Count).Select(ColumnOf).ToArray();
        yield return Row("Mean", standings.Means(metric, standings.Board));
        yield return Row("Best in", columns.Select(TimesBest));
        if (standings.HasTests)
        {
            var ranks = standings.RanksBy(metric).Select(rank => new TableCell(Numbers.MeanRank(rank.MeanRank)));
            yield return Row("+ / ≈ / −", columns.Select(TallyOfMarks));
            yield return Row("Mean rank", ranks);
        }
    }

    private static TableCell TimesBest(TableCell[] column) => column.Count(cell => cell.Bold);

    private static TableCell TallyOfMarks(TableCell[] column)
    {
        int Count(string outcome) => column.Count(cell => cell.Mark == Standings.Mark(outcome));
        var isRival = column[0].Mark != "";
        return isRival ? $"{Count(PairedTest.Win)} / {Count(PairedTest.Tie)} / {Count(PairedTest.Loss)}" : "";
    }

    /// <summary>A class, known by one of its instances, with a cell per algorithm.</summary>
    private sealed record ClassMeans(MeanRow Sample, TableCell[] Cells)
    {
        public bool IsGenerated => Sample.Class == $"f{Sample.Factories}-n{Sample.Jobs}-m{Sample.Machines}";

        public TableCell[] RowBySize => [Sample.Factories, Sample.Machines, Sample.Jobs, .. Cells];

        public TableCell[] RowByName => [Sample.Class, .. RowBySize];
    }
}
