namespace Kdma.Reports;

/// <summary>An experiment's means again, each with the standard deviation between runs.</summary>
internal sealed class DeviationTables(Standings standings, IEnumerable<DeviationRow> deviations)
{
    private const string Undefined = "–";

    private readonly Dictionary<(string Instance, string Algorithm), DeviationRow> cells = deviations.ToDictionary(
        row => (row.Instance, row.Algorithm)
    );

    private string Explained
    {
        get
        {
            var isComplete = standings.Board.Entrants.All(entrant => RowsOf(standings.Board, entrant) is not null);
            return "In brackets is the sample standard deviation over the runs on one instance, averaged over the "
                + "row's instances, so it leaves out how instances differ."
                + (isComplete ? "" : $" A single run has none ({Undefined}).");
        }
    }

    /// <summary>Null if no algorithm ran more than once.</summary>
    public static DeviationTables? Of(Standings standings, Summaries results) =>
        results.Deviations(standings.Experiment) is [_, ..] rows ? new DeviationTables(standings, rows) : null;

    public Table Overall()
    {
        TableCell[] Row(Metric metric) => [metric.Title, .. Cells(metric, standings.Board)];

        var note =
            $"Means over {Numbers.Count(standings.Board.Instances.Count, "instance")}. {Explained} "
            + $"Lower is better, except for hypervolume; the best mean is in bold.{standings.MarksExplained}";
        return new Table(
            $"{standings.Experiment}-deviations",
            $"Indicators of the {standings.Experiment}, with standard deviations",
            note,
            [Column.Text("Indicator"), .. standings.Columns],
            [Metric.Indicators.Select(Row).ToArray()]
        );
    }

    public Table ByClass(Metric metric)
    {
        var classes = new ClassRows(standings.Board);
        var note =
            $"Means over instances and runs with {ClassRows.SizesExplained}; {metric.Direction}, and the best is in "
            + $"bold. {Explained}{standings.MarksOfClassesExplained}";
        return new Table(
            $"{metric.Name}-deviations",
            $"{metric.Title} with standard deviations, by class of instances",
            note,
            [.. classes.Headings, .. standings.Columns],
            classes.Groups(part => Cells(metric, part.Board, part.Key))
        )
        {
            Footer = [classes.Summary("Mean", Cells(metric, standings.Board))],
        };
    }

    private IEnumerable<TableCell> Cells(Metric metric, Scoreboard part, string? @class = null)
    {
        TableCell WithDeviation(TableCell mean, Entrant entrant)
        {
            var average = RowsOf(part, entrant)?.Average(row => metric.In(row.Quality));
            var deviation = average is { } value ? Numbers.Indicator(value) : Undefined;
            return mean with { Text = $"{mean.Text} ({deviation})" };
        }

        return standings.Means(metric, part, @class).Zip(standings.Board.Entrants, WithDeviation);
    }

    /// <summary>Null if the entrant has a single run on any of the instances.</summary>
    private DeviationRow[]? RowsOf(Scoreboard part, Entrant entrant)
    {
        var keys = part.Instances.Select(row => (row.Instance, entrant.Label)).ToArray();
        return keys.All(cells.ContainsKey) ? [.. keys.Select(key => cells[key])] : null;
    }
}
