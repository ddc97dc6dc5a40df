namespace Kdma.Reports;

/// <summary>
/// The paper's Tables 4 to 6, for any indicator: a row per class of instances and a column per algorithm.
/// </summary>
internal static class IndicatorTable
{
    public static Table Of(Standings standings, Metric metric)
    {
        var classes = new ClassRows(standings.Board);
        var groups = classes.Groups(part => standings.Means(metric, part.Board, part.Key));

        var title = $"{metric.Title} by class of instances";
        var note =
            $"Means over instances and runs with {ClassRows.SizesExplained}; "
            + $"{metric.Direction}, and the best is in bold.{standings.MarksOfClassesExplained}";
        return new Table(metric.Name, title, note, [.. classes.Headings, .. standings.Columns], groups)
        {
            Footer = [.. Footer(standings, metric, classes, [.. groups.SelectMany(group => group)])],
        };
    }

    private static IEnumerable<TableCell[]> Footer(
        Standings standings,
        Metric metric,
        ClassRows classes,
        TableCell[][] rows
    )
    {
        TableCell[] ColumnOf(int index) => [.. rows.Select(row => row[index])];

        var columns = Enumerable.Range(classes.Headings.Length, standings.Board.Entrants.Count).Select(ColumnOf);
        yield return classes.Summary("Mean", standings.Means(metric, standings.Board));
        yield return classes.Summary("Best in", columns.Select(TimesBest));
        if (standings.HasTests)
        {
            var ranks = standings.RanksBy(metric).Select(rank => new TableCell(Numbers.MeanRank(rank.MeanRank)));
            yield return classes.Summary("+ / ≈ / −", columns.Select(TallyOfMarks));
            yield return classes.Summary("Mean rank", ranks);
        }
    }

    private static TableCell TimesBest(TableCell[] column) => column.Count(cell => cell.Bold);

    private static TableCell TallyOfMarks(TableCell[] column)
    {
        int Count(string outcome) => column.Count(cell => cell.Mark == Standings.Mark(outcome));
        var isRival = column[0].Mark != "";
        return isRival ? $"{Count(PairedTest.Win)} / {Count(PairedTest.Tie)} / {Count(PairedTest.Loss)}" : "";
    }
}
