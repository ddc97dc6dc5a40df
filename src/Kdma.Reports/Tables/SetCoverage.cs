using Kdma.Scheduling;

namespace Kdma.Reports;

/// <summary>The C-metric between an experiment's first algorithm and each rival, in both directions.</summary>
internal sealed class SetCoverage(Scoreboard board, IEnumerable<CoverageRow> coverage)
{
    public const string Explained =
        "C(A, B) is the share of B's points that a point of A dominates or equals, as a mean over all pairs of their "
        + "runs on an instance.";

    private const int Decimals = 3;

    private readonly Dictionary<(string Instance, string Rival), CoverageRow> cells = coverage.ToDictionary(row =>
        (row.Instance, row.Rival)
    );

    public string Name => $"{board.Experiment}-coverage";

    public string Title => $"Set coverage in the {board.Experiment}";

    public Entrant Subject => board.Entrants[0];

    public IReadOnlyList<Entrant> Rivals => [.. board.Entrants.Skip(1)];

    /// <summary>Null if the first algorithm has no rival, or if the results hold no coverage.</summary>
    public static SetCoverage? Of(Scoreboard board, Summaries results) =>
        board.Entrants.Count > 1 && results.Coverage(board.Experiment) is [_, ..] rows
            ? new SetCoverage(board, rows)
            : null;

    /// <summary>A row per instance.</summary>
    public CoverageRow[] Against(Entrant rival) => Against(rival, board);

    public Table Overall()
    {
        TableCell[] Row(Entrant rival)
        {
            var rows = Against(rival);
            var covers = Portable.Round(rows.Average(row => row.Covers), Decimals);
            var covered = Portable.Round(rows.Average(row => row.Covered), Decimals);
            return
            [
                rival.Title,
                new(Numbers.Fixed(covers, Decimals), Bold: covers >= covered),
                new(Numbers.Fixed(covered, Decimals), Bold: covered >= covers),
                rows.Count(row => row.Covers > row.Covered),
                rows.Count(row => row.Covers == row.Covered),
                rows.Count(row => row.Covers < row.Covered),
            ];
        }

        var note =
            $"{Explained} Means over {Numbers.Count(board.Instances.Count, "instance")}, with the higher in bold. "
            + $"{Subject.Title} wins an instance if it covers more of the rival than the rival does of it.";
        Column[] directions = [$"C({Subject.Title}, rival)", $"C(rival, {Subject.Title})"];
        Column[] columns = [Column.Text("Rival"), .. directions, "Won", "Tied", "Lost"];
        return new Table(Name, Title, note, columns, [Rivals.Select(Row).ToArray()]);
    }

    public Table ByClass()
    {
        IEnumerable<TableCell> Cells(Scoreboard part) => Rivals.Select(rival => BothWays(Against(rival, part)));

        var classes = new ClassRows(board);
        var note =
            $"Each cell is C({Subject.Title}, rival) / C(rival, {Subject.Title}), averaged over the instances with "
            + $"{ClassRows.SizesExplained}. {Explained}";
        Column[] columns = [.. classes.Headings, .. Rivals.Select(rival => new Column(rival.Title))];
        var groups = classes.Groups(part => Cells(part.Board));
        return new Table("coverage", "Set coverage by class of instances", note, columns, groups)
        {
            Footer = [classes.Summary("Mean", Cells(board))],
        };
    }

    private static TableCell BothWays(CoverageRow[] rows)
    {
        var covers = Numbers.Fixed(rows.Average(row => row.Covers), Decimals);
        var covered = Numbers.Fixed(rows.Average(row => row.Covered), Decimals);
        return $"{covers} / {covered}";
    }

    private CoverageRow[] Against(Entrant rival, Scoreboard part) =>
        [.. part.Instances.Select(row => cells[(row.Instance, rival.Label)])];
}
