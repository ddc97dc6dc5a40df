namespace Kdma.Files.Tables;

/// <summary>Whether a table's rows are jobs or machines.</summary>
internal static class Orientation
{
    // Machines are numbered 1, 2, 3 or 10, 20, 30, and orders with more digits.
    private const int DigitsOfOrderNumber = 4;

    public static Reading RowPerMachine { get; } =
        new("--rows", "machines", "each row is a machine, and each column a job");

    /// <summary>The table with a job in each row.</summary>
    public static FramedTable Turn(FramedTable table)
    {
        var frame = table.Frame;
        var rows = table.Options.Rows ?? Of(frame);
        var isOpen = table.MayDoubt && table.Options is { Rows: null, Machines: null, JobNames: null };
        if (rows == RowsAre.Jobs && isOpen && WhyTurned(frame) is { } reason)
        {
            throw new DoubtException(
                table.Source.Error(table.Top(0), $"the rows may be machines rather than jobs: {reason}"),
                [RowPerMachine, new("--rows", "jobs", "each row is a job, and each column a machine")]
            );
        }

        if (rows == RowsAre.Jobs)
        {
            return table;
        }

        var turned = frame.Transposed();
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
        var headings = Names((frame.Header ?? []).Skip(1));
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

    private static string? WhyTurned(Frame frame)
    {
        var labels = Names(frame.Column(0));
        string[] headings =
        [
            .. (frame.Header ?? []).Skip(1).Select(cell => cell.Text).Where(text => !Vocabulary.IsExtra(text)),
        ];
        bool IsMachine(string name) =>
            Vocabulary.IsMachineName(name) || Vocabulary.NamesMachine(name) || Vocabulary.LettersMachine(name);
        if (!frame.IsMostlyText(0) || headings.Any(IsMachine) || IsSeries(labels, Vocabulary.NamesJob))
        {
            return null;
        }

        if (labels.Length > 1 && labels.Count(IsMachine) * 2 > labels.Length)
        {
            return "they are named like machines";
        }

        if (labels.Length < 2 || headings.Length <= labels.Length)
        {
            return null;
        }

        var areOrders = headings.All(heading => heading.Count(char.IsDigit) >= DigitsOfOrderNumber);
        if (areOrders && !labels.All(label => label.Count(char.IsDigit) >= DigitsOfOrderNumber))
        {
            return "the columns are named like orders";
        }

        // "Kone A, Kone B" beside "1, 2, 3, 4, 5", in a language that no list knows.
        var words = labels.Select(label => label.Split(' ')).ToList();
        var shareWord = words.TrueForAll(each => each.Length == 2 && each[0] == words[0][0] && each[1].Length <= 2);
        var areBare = headings.All(heading => heading.Length == 1 || heading.All(char.IsDigit));
        var isUnknownKind = shareWord && !Vocabulary.HeadsJobs(words[0][0]);
        return isUnknownKind && areBare
            ? "there are few of them, all of one kind, and the columns are merely numbered"
            : null;
    }

    private static string[] Names(IEnumerable<Cell> cells) =>
        [
            .. cells
                .Where(cell => cell.IsText && !Vocabulary.IsExtra(cell.Text) && !Vocabulary.IsPower(cell.Text))
                .Select(cell => cell.Text),
        ];

    private static int Weight(bool evidence, int weight) => evidence ? weight : 0;

    private static bool IsSeries(string[] names, Func<string, bool> fits) => names.Length > 0 && names.All(fits);
}
