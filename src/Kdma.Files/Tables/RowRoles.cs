namespace Kdma.Files.Tables;

/// <summary>Takes the rows that are no jobs out of a table.</summary>
/// <param name="Jobs">The table without them.</param>
/// <param name="Power">The row that gives each machine's power, if there is one.</param>
/// <param name="Suspected">Why a row that was left in may be no job, by the row's number in the file.</param>
/// <param name="Kept">The numbers in the file of the rows that the user says are jobs.</param>
internal sealed record RowRoles(FramedTable Jobs, Cell[]? Power, Dictionary<int, string> Suspected, HashSet<int> Kept)
{
    /// <summary>The rows of totals and of power, which have a figure for each machine.</summary>
    public List<Cell[]> Summaries { get; private init; } = [];

    public static RowRoles Assign(FramedTable table, List<string> notes)
    {
        var kept = Selection.Rows(table, "--keep", table.Options.Keep);
        var given = Given(table);
        var roles = new SortedDictionary<int, RoleFinding>();
        var power = PowerRow(table, kept, given);
        if (power is not null)
        {
            roles[power.Value] = new RoleFinding(PartRole.Power, "its name says power");
            notes.Add($"Took {table.RowWord} {table.DescribeRow(power.Value)} for processing power in kW.");
        }

        foreach (var row in SectionTitles(table).Except(kept))
        {
            roles[row] = new RoleFinding(PartRole.Remark, "the title of a group of rows");
        }

        // A total may count the rows that are left out, as with a filter, or not, as with a row of capacities.
        var suspected = FindTotals(table, roles, kept);
        foreach (var (row, finding) in given)
        {
            roles[row] = finding;
        }

        if (given.Count > 0)
        {
            suspected = FindTotals(table, roles, kept);
        }

        var jobs = table.Without(roles);
        NoteHidden(jobs, notes);
        var powerCells = power is null ? null : table.Frame.Body[power.Value];
        var summaries = roles.Keys.Where(row => roles[row].Role is PartRole.Total or PartRole.Power);
        return new RowRoles(jobs, powerCells, suspected, [.. kept.Select(table.RowNumber)])
        {
            Summaries = [.. summaries.Select(row => table.Frame.Body[row])],
        };
    }

    /// <summary>The rows that the options leave out.</summary>
    public static SortedDictionary<int, RoleFinding> Given(FramedTable table)
    {
        SortedDictionary<int, RoleFinding> roles = [];
        if (table.Options.Hidden == HiddenCells.Skip)
        {
            var kept = Selection.Rows(table, "--keep", table.Options.Keep);
            foreach (var row in table.AllRows.Where(table.IsRowHidden).Except(kept))
            {
                roles[row] = new RoleFinding(PartRole.Unused, "hidden");
            }
        }

        foreach (var row in Selection.Rows(table, "--skip", table.Options.Skip))
        {
            roles[row] = new RoleFinding(PartRole.Unused, "named by --skip");
        }

        return roles;
    }

    public static void NoteHidden(FramedTable table, List<string> notes)
    {
        var hidden = table.AllRows.Where(table.IsRowHidden).ToList();
        if (hidden.Count > 0 && table.Options.Hidden is null)
        {
            var places = Wording.List(hidden.Select(table.DescribeRow));
            var advice = hidden.Count < table.Height ? "; --hidden skip leaves out what is hidden" : "";
            notes.Add($"Counted the hidden {table.RowWord} {places}{advice}.");
        }
    }

    private static Dictionary<int, string> FindTotals(
        FramedTable table,
        SortedDictionary<int, RoleFinding> roles,
        HashSet<int> kept
    )
    {
        List<int> rest = [.. table.AllRows.Except(roles.Keys)];
        if (rest.Count == 0)
        {
            return [];
        }

        HashSet<int> keptOfRest = [.. Enumerable.Range(0, rest.Count).Where(index => kept.Contains(rest[index]))];
        var totals = new Totals(table.Only(rest), keptOfRest);
        foreach (var (index, finding) in totals.Found)
        {
            roles[rest[index]] = finding;
        }

        return totals
            .Suspected.DistinctBy(each => table.RowNumber(rest[each.Index]))
            .ToDictionary(each => table.RowNumber(rest[each.Index]), each => each.Reason);
    }

    // A row per machine that gives power is a column here, which ColumnRoles finds.
    private static int? PowerRow(FramedTable table, HashSet<int> kept, SortedDictionary<int, RoleFinding> given)
    {
        bool SaysPower(int row) =>
            table.Frame.Body[row].Label() is { IsText: true } label && Vocabulary.IsPower(label.Text);
        var rows = table.AllRows.Except(kept).Except(given.Keys).Where(SaysPower).ToList();
        return table.MayDoubt && table.Height > 1 && rows.Count == 1 ? rows[0] : null;
    }

    // A name alone may also be a job whose times are missing, so something must set it off.
    private static List<int> SectionTitles(FramedTable table)
    {
        var body = table.Frame.Body;
        bool IsTitle(int row) =>
            body[row].FilledCount() == 1 && body[row].Label().IsText && body[row + 1].ValueCount() > 0;
        bool IsSetOff(int row) =>
            (row > 0 && body[row].IsApartFrom(body[row - 1]))
            || table.Grid.Merges.Any(merge =>
                merge.FirstLine == body[row][0].Line && merge.LastColumn > merge.FirstColumn
            );

        if (table.Rows == RowsAre.Machines || table.Frame.Width == 1)
        {
            return [];
        }

        var titles = table.AllRows.SkipLast(1).Where(IsTitle).ToList();
        var setOff = titles.FindAll(row =>
            IsSetOff(row) && !Vocabulary.AreSiblings(body[row][0].Text, body[row + 1][0].Text)
        );
        return setOff.Count > 0 && titles[0] == 0 ? [.. setOff.Union([0])] : setOff;
    }
}
