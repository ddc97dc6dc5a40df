namespace Kdma.Files.Tables;

/// <summary>
/// Understands a sheet or a text table, step by step. Each step enters the roles that it gives into the account, and
/// throws a <see cref="DoubtException"/> where its evidence conflicts.
/// </summary>
internal static class TableReader
{
    public static Shop ReadTimes(Grid grid, ReadOptions options, Account account, List<string> notes)
    {
        var block = Blocks.Choose(grid, options, account);
        var frame = Framing.Find(grid, block, options.Header, account, notes);
        RefusePairs(frame, grid.Source);
        if (options is { Machines: null, Operations: null })
        {
            RefuseOwnResults(frame, grid.Source);
        }

        var table = new FramedTable(grid, frame, RowsAre.Jobs, options, account);
        var shop = ReadOperations(table, notes) ?? JobTable.ReadTimes(Orientation.Turn(table), notes);

        account.CheckCovers(grid);
        notes.AddRange(account.IgnoredNotes());
        if (shop.TimeUnit is null)
        {
            NoteMentionedUnit(grid, frame, notes);
        }

        return shop;
    }

    /// <summary>A table of power, laid out like the times. Its notes say only what was ignored.</summary>
    public static Shop ReadPower(Grid grid, ReadOptions options, List<string> notes)
    {
        var account = new Account();
        var frame = Framing.Find(grid, grid.Rows, hasHeader: null, account, []);
        var shared = new ReadOptions { DecimalMark = options.DecimalMark, Rows = options.Rows };
        var table = new FramedTable(grid, frame, RowsAre.Jobs, shared, account) { MayDoubt = false };
        var power = JobTable.ReadPower(Orientation.Turn(table));

        account.CheckCovers(grid);
        notes.AddRange(account.IgnoredNotes());
        return power;
    }

    private static Shop? ReadOperations(FramedTable table, List<string> notes)
    {
        var options = table.Options;
        var saysOtherwise = options.Rows is not null || options.Machines is not null;
        if (options.Operations is not null && (saysOtherwise || options.JobNames is not null))
        {
            throw table.Source.Error("--operations does not go with --rows, --machines or --job-names");
        }

        if (!saysOtherwise && (options.Operations is not null || Orientation.Of(table.Frame) == RowsAre.Jobs))
        {
            var others = RowRoles.Given(table);
            var kept = Selection.Rows(table, "--keep", options.Keep);
            foreach (var row in table.AllRows.Except(kept).Where(row => Totals.IsCalledTotal(table.Frame.Body[row])))
            {
                others.TryAdd(row, new RoleFinding(PartRole.Total, "called a total or an average"));
            }

            List<int> rest = [.. table.AllRows.Except(others.Keys)];
            if (rest.Count > 0 && OperationColumns.Find(table.Only(rest)) is { } columns)
            {
                return OperationTable.Read(table.Without(others), columns, notes);
            }
        }

        if (options.Step is not null || options.Route is not null)
        {
            throw table.Source.Error("--step and --route apply only to a table with a row per operation");
        }

        return null;
    }

    // A benchmark's rows are all numbers, and would pass for a table of times.
    private static void RefusePairs(Frame frame, Source source)
    {
        static bool IsPairs(Cell[] row) =>
            row.Chunk(2).Index().All(pair => pair.Item.Length == 2 && pair.Item[0].Whole == pair.Index);
        if (frame.Header is null && frame.Width >= 4 && frame.Body.Count > 1 && frame.Body.All(IsPairs))
        {
            throw source.Error(
                frame.Body[0][0],
                "these rows are pairs of machine and time, "
                    + "but the line above them that gives the numbers of jobs and machines is missing or damaged"
            );
        }
    }

    // Starts, ends and makespans would pass for times.
    private static void RefuseOwnResults(Frame frame, Source source)
    {
        string[] headings = [.. (frame.Header ?? []).Select(cell => cell.Text)];
        var result = headings switch
        {
            ["job", "factory", "machine", "start", "end", ..] =>
                "a schedule, which 'kdma evaluate' takes with --schedule",
            ["factory", "machine", "off", "on", ..] => "a plan's switching times",
            ["makespan", "carbon", ..] => "a front, which 'kdma indicators' takes",
            _ => null,
        };
        if (result is not null)
        {
            throw source.Error($"this is not a shop's times but {result}");
        }
    }

    // A title is too loose a place to take the unit from.
    private static void NoteMentionedUnit(Grid grid, Frame frame, List<string> notes)
    {
        var mentioned = grid
            .Rows.Where(row => row[0].Line < frame.Body[0][^1].Line || row[0].Line > frame.Body[^1][^1].Line)
            .SelectMany(row => row)
            .SelectMany(cell => cell.Text.Split([' ', '(', ')', '[', ']', '_', ',', '.'], 20))
            .Where(word => word.Length > 1)
            .Select(UnitWords.TimeUnitOf)
            .FirstOrDefault(unit => unit is not null);
        if (mentioned is { } unit and not Scheduling.TimeUnit.Hours)
        {
            notes.Add(
                $"The file mentions '{unit.Symbol()}'; "
                    + $"if that is the unit of the times, give --time-unit {unit.Symbol()}."
            );
        }
    }
}
