namespace Kdma.Reports;

/// <summary>The paper's Tables 4 to 6, for any indicator: a row per class of instances and a column per algorithm.</summary>
internal static class IndicatorTable
{
    public static Table Of(Standings standings, Metric metric)
    {
        var board = standings.Board;
        var classes = board
            .Split(row => row.Class)
            .Select(part => (Size: part.Board.Instances[0], Means: standings.Means(metric, part.Board, part.Key)))
            .ToArray();

        // A generated class is known by its size, and they stand in the paper's order. Files keep their names and their order.
        var named = classes.Any(each =>
            each.Size.Class != $"f{each.Size.Factories}-n{each.Size.Jobs}-m{each.Size.Machines}"
        );
        Column[] headings = named ? [Column.Text("Class"), "F", "m", "n"] : ["F", "m", "n"];
        TableCell[] Heading(MeanRow size) =>
            named ? [size.Class, size.Factories, size.Machines, size.Jobs] : [size.Factories, size.Machines, size.Jobs];
        var groups = classes
            .OrderBy(each => named ? default : (each.Size.Factories, each.Size.Machines, each.Size.Jobs))
            .GroupBy(
                each => named ? 0 : each.Size.Factories,
                TableCell[] (each) => [.. Heading(each.Size), .. each.Means]
            );

        List<TableCell[]> footer = [];
        void Summarise(string title, IEnumerable<TableCell> cells) =>
            footer.Add([new TableCell(title, Span: headings.Length), .. cells]);
        IEnumerable<TableCell> PerColumn(Func<IEnumerable<TableCell>, TableCell> summary) =>
            board.Entrants.Select((_, column) => summary(classes.Select(each => each.Means[column])));

        Summarise("Mean", standings.Means(metric, board));
        Summarise("Best in", PerColumn(cells => cells.Count(cell => cell.Bold)));
        if (standings.HasTests)
        {
            Summarise("+ / ≈ / −", PerColumn(Tally));
            Summarise(
                "Mean rank",
                standings
                    .Ranks.Where(rank => rank.Indicator == metric.Name)
                    .Select(rank => new TableCell(Numbers.Fixed(rank.MeanRank, 2)))
            );
        }

        return new Table(
            metric.Name,
            $"{metric.Title} by class of instances",
            $"Means over instances and runs with F factories, m machines and n jobs; {metric.Direction}, and the best is in bold.{standings.MarksExplained}",
            [.. headings, .. standings.Columns],
            [.. groups.Select(group => group.ToArray())]
        )
        {
            Footer = footer,
        };
    }

    private static TableCell Tally(IEnumerable<TableCell> cells)
    {
        int Count(string outcome) => cells.Count(cell => cell.Mark == Standings.Mark(outcome));
        return cells.First().Mark == ""
            ? ""
            : $"{Count(PairedTest.Win)} / {Count(PairedTest.Tie)} / {Count(PairedTest.Loss)}";
    }
}
