namespace Kdma.Files.Tables;

/// <summary>Whether a table's rows are jobs or machines.</summary>
internal static class Orientation
{
    public static Reading RowPerMachine { get; } =
        new("--rows", "machines", "each row is a machine, and each column a job");

    private static Reading RowPerJob { get; } = new("--rows", "jobs", "each row is a job, and each column a machine");

    /// <summary>The table with a job in each row.</summary>
    public static FramedTable Turn(FramedTable table)
    {
        var frame = table.Frame;
        var rows = table.Options.Rows ?? Of(frame);
        var isOpen = table.MayDoubt && table.Options is { Rows: null, Machines: null, JobNames: null };
        if (isOpen)
        {
            Doubt(table, rows);
        }

        if (rows == RowsAre.Jobs)
        {
            return table;
        }

        table = UnitColumn.BesideNames(table);
        var turned = table.Frame.Transposed();
        var nameColumns = frame.Width - turned.Body.Count;
        foreach (var column in Enumerable.Range(0, nameColumns))
        {
            table.Record(column, new RoleFinding(PartRole.MachineNames, "it stands before the times"));
        }

        return new FramedTable(table.Grid, turned, rows, table.Options, table.Account) { MayDoubt = table.MayDoubt };
    }

    /// <summary>
    /// Rows are jobs unless the names say otherwise. A series such as M1, M2 says more than the corner cell.
    /// </summary>
    public static RowsAre Of(Frame frame)
    {
        var labels = Names(frame.Column(0));
        var headings = Names(
            (frame.Header ?? []).Where((_, column) => column > 0 && !UnitColumn.Resembles(frame, column))
        );
        var corner = frame.Heading(0);
        var areDistinct = labels.Distinct().Count() == labels.Length;

        var forJobs =
            Weight(headings.Any(Vocabulary.NamesMachine) || IsSeries(headings, Vocabulary.LettersMachine), 3)
            + Weight(IsSeries(labels, Vocabulary.NamesJob), 3)
            + Weight(Vocabulary.HeadsJobs(corner), 1);
        var forMachines =
            Weight(IsSeries(labels, Vocabulary.NamesMachine) && Vocabulary.CountUp(labels), 2)
            + Weight(IsSeries(labels, Vocabulary.LettersMachine) && areDistinct, 2)
            + Weight(IsSeries(headings, Vocabulary.NamesJob), 2)
            + Weight(
                Vocabulary.HeadsMachines(corner)
                    && (
                        (frame.IsMostlyText(0) && areDistinct)
                        || Vocabulary.CountUp(frame.Column(0).Select(cell => cell.Text))
                    ),
                1
            );
        return forMachines > forJobs ? RowsAre.Machines : RowsAre.Jobs;
    }

    private static void Doubt(FramedTable table, RowsAre rows)
    {
        var evidence = new TurnEvidence(table.Frame);
        if (rows == RowsAre.Jobs && evidence.WhyTurned() is { } reason)
        {
            var cause = $"the rows may be machines rather than jobs: {reason}";
            throw new DoubtException(table.Source.Error(table.Top(0), cause), [RowPerMachine, RowPerJob]);
        }

        if (rows == RowsAre.Machines && evidence.MayBeProductionOrders())
        {
            var cause = "the rows are named like operations, but their heading says that they are jobs";
            throw new DoubtException(table.Source.Error(table.Top(0), cause), [RowPerJob, RowPerMachine]);
        }
    }

    /// <summary>The cells that may name a job or a machine.</summary>
    public static string[] Names(IEnumerable<Cell> cells) =>
        [
            .. cells
                .Where(cell => cell.IsText && !Vocabulary.IsExtra(cell.Text) && !Vocabulary.IsPower(cell.Text))
                .Select(cell => cell.Text),
        ];

    private static int Weight(bool evidence, int weight) => evidence ? weight : 0;

    private static bool IsSeries(string[] names, Func<string, bool> fits) => names.Length > 0 && names.All(fits);
}
