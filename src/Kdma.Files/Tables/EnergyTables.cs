namespace Kdma.Files.Tables;

/// <summary>
/// Reads the tables that go with the times: power per job and machine, and values per machine.
/// </summary>
internal static class EnergyTables
{
    public const string ProcessingPower = "processing power (kW)";
    public const string IdlePower = "idle power (kW)";
    public const string AuxiliaryEmission = "auxiliary emission (kg/h)";
    public const string SwitchEmission = "switch emission (kg)";
    public const string SwitchTime = "switch time";
    public const string ElectricityEmission = "electricity emission (kg/kWh)";

    private static readonly string[] PerMachine =
    [
        ProcessingPower,
        IdlePower,
        AuxiliaryEmission,
        SwitchEmission,
        SwitchTime,
    ];

    /// <summary>A table like the times, or with one row for all jobs, or with one column for all machines.</summary>
    public static Shop WithPower(this Shop shop, Grid grid, ReadOptions options, List<string> notes)
    {
        List<string> tableNotes = [];
        var table = TableReader.ReadPower(grid, options, tableNotes);
        var jobsFit = table.Jobs == shop.Jobs || table.Jobs == 1;
        var machinesFit = table.Machines == shop.Machines || table.Machines == 1;
        if (!jobsFit || !machinesFit)
        {
            throw grid.Source.Error(
                $"there is power for {Wording.Count(table.Jobs, "job")} on {Wording.Count(table.Machines, "machine")}, "
                    + $"but the times are for {shop.Jobs} on {shop.Machines}"
            );
        }

        var jobs = Order(table.JobNames, table.Jobs, shop.JobNames, "job", grid.Source);
        var machines = Order(table.MachineNames, table.Machines, shop.MachineNames, "machine", grid.Source);
        notes.Add($"Read processing power from {grid.Place}.");
        notes.AddRange(tableNotes.Select(note => $"{grid.Place}: {note}"));

        decimal[][] power = [.. jobs.Select(job => machines.Select(machine => table.Times[job][machine]).ToArray())];
        return shop with { Energy = shop.Energy with { ProcessingPower = power } };
    }

    /// <summary>A row per machine and a column per value, or the other way round.</summary>
    public static Shop WithMachineValues(this Shop shop, Grid grid, ReadOptions options, List<string> notes)
    {
        var source = grid.Source;
        var frame = RowPerMachine(grid, shop.Machines, options, notes);
        var (columns, names) = FindColumns(frame, source);
        var order = Order(names, frame.Body.Count, shop.MachineNames, "machine", source);
        if (columns.Count == 0)
        {
            throw source.Error($"there is none of the headings {string.Join(", ", PerMachine)}");
        }

        notes.Add($"Read {string.Join(", ", columns.Keys)} from {grid.Place}.");

        var mark = options.DecimalMark ?? CellNumbers.MarkOf(frame.Body.SelectMany(row => row), grid.UsualMark);
        decimal[]? Values(string name, Quantity quantity) =>
            columns.TryGetValue(name, out var column)
                ? [.. order.Select(machine => source.Number(frame.Body[machine][column], quantity, mark))]
                : null;

        var values = new EnergyValues
        {
            ProcessingPower = Values(ProcessingPower, Quantity.Power) is { } power ? [power] : null,
            IdlePower = Values(IdlePower, Quantity.Power),
            AuxiliaryEmission = Values(AuxiliaryEmission, Quantity.Emission),
            SwitchEmission = Values(SwitchEmission, Quantity.Emission),
            SwitchTime = Values(SwitchTime, Quantity.Time),
        };
        return shop with { Energy = values.Over(shop.Energy) };
    }

    /// <summary>The table without totals, turned so that it has a row per machine or one row for all.</summary>
    private static Frame RowPerMachine(Grid grid, int machines, ReadOptions options, List<string> notes)
    {
        var account = new Account();
        var frame = Framing.Find(grid, grid.Rows, hasHeader: null, account, notes);
        if (frame.Column(0).Any(cell => Find(PerMachine, cell.Text) is not null))
        {
            frame = frame.Transposed();
        }

        if (frame.Body.Count > machines)
        {
            var table = new FramedTable(
                grid,
                frame,
                RowsAre.Jobs,
                new() { DecimalMark = options.DecimalMark },
                account
            );
            frame = table.Without(new Totals(table, kept: []).Found).Frame;
        }

        notes.AddRange(account.IgnoredNotes());
        var rows = frame.Body.Count;
        if (rows != machines && rows != 1)
        {
            throw grid.Source.Error(
                $"there are values for {Wording.Count(rows, "machine")}, but the times are for {machines}"
            );
        }

        return frame;
    }

    private static MachineColumns FindColumns(Frame frame, Source source)
    {
        OrderedDictionary<string, int> columns = [];
        string[]? names = null;
        for (var column = 0; column < frame.Width; column++)
        {
            var heading = frame.Header?[column] ?? frame.Body[0][column];
            if (Find(PerMachine, heading.Text) is { } value)
            {
                if (!columns.TryAdd(value, column))
                {
                    throw source.Error(heading, $"{value} appears twice");
                }
            }
            else if (column == 0 && BeginsWithNames(frame, heading.Text))
            {
                names = JobTable.Names(frame.Column(0));
            }
            else if (frame.Column(column).Any(cell => cell.IsNumber))
            {
                var known = string.Join(", ", PerMachine);
                throw source.Error(heading, $"{Wording.Quote(heading.Text)} is not one of the headings {known}");
            }
        }

        return new MachineColumns(columns, names);
    }

    private static bool BeginsWithNames(Frame frame, string corner) =>
        frame.Width > 1 && (frame.IsMostlyText(0) || frame.CountsRows(0) || Vocabulary.IsCorner(corner));

    public static string? Find(string[] known, string heading) =>
        known.FirstOrDefault(name => Vocabulary.HeadingKey(name) == Vocabulary.HeadingKey(heading));

    // By name where both tables use the same names, and by position where they share none.
    private static int[] Order(string[]? given, int count, string[]? wanted, string what, Source source)
    {
        int[] byPosition = [.. Enumerable.Range(0, count)];
        if (given is null || wanted is null || given.Length != wanted.Length || given.SequenceEqual(wanted))
        {
            return byPosition;
        }

        int IndexOf(string name) =>
            Array.FindIndex(given, each =>
                what == "machine"
                    ? Vocabulary.AreOneName(each, name)
                    : each.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
        int[] byName = [.. wanted.Select(IndexOf)];
        if (byName.All(index => index < 0))
        {
            return byPosition;
        }

        var missing = Array.IndexOf(byName, -1);
        if (missing >= 0)
        {
            throw source.Error($"the {what} {Wording.Quote(wanted[missing])} is missing");
        }

        if (byName.Distinct().Count() < count)
        {
            throw source.Error($"the {what}s are in another order than in the times, and their names repeat");
        }

        return byName;
    }

    /// <summary>The column of each value by its heading, and the machines' names if the table has them.</summary>
    private sealed record MachineColumns(OrderedDictionary<string, int> Columns, string[]? Names);
}
