namespace Kdma.Reports;

/// <summary>The frame of a table with a row per class of instances.</summary>
internal sealed class ClassRows(Scoreboard board)
{
    /// <summary>What the headings mean, for a note.</summary>
    public const string SizesExplained = "F factories, m machines and n jobs";

    private readonly ScoreboardPart<string>[] classes = [.. board.Split(row => row.Class)];

    /// <summary>The columns that say which class a row is.</summary>
    public Column[] Headings => AllGenerated ? ["F", "m", "n"] : [Column.Text("Class"), "F", "m", "n"];

    // A generated class is known by its size, and they stand in the paper's order. Files keep their names and their
    // order.
    private bool AllGenerated =>
        classes.Select(Sample).All(sample => sample.Class == $"f{sample.Factories}-n{sample.Jobs}-m{sample.Machines}");

    /// <summary>The rows, each with the cells of its class after the headings.</summary>
    public TableCell[][][] Groups(Func<ScoreboardPart<string>, IEnumerable<TableCell>> cells)
    {
        TableCell[] BySize(ScoreboardPart<string> part) =>
            [Sample(part).Factories, Sample(part).Machines, Sample(part).Jobs, .. cells(part)];
        TableCell[] ByName(ScoreboardPart<string> part) => [part.Key, .. BySize(part)];

        if (!AllGenerated)
        {
            return
            [
                [.. classes.Select(ByName)],
            ];
        }

        var groups = classes
            .OrderBy(part => (Sample(part).Factories, Sample(part).Machines, Sample(part).Jobs))
            .GroupBy(part => Sample(part).Factories, BySize);
        return [.. groups.Select(group => group.ToArray())];
    }

    /// <summary>A row of the footer, with its title under the headings.</summary>
    public TableCell[] Summary(string title, IEnumerable<TableCell> cells) =>
        [new TableCell(title, Span: Headings.Length), .. cells];

    private static MeanRow Sample(ScoreboardPart<string> part) => part.Board.Instances[0];
}
