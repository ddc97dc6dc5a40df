using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Reads the tables that go with the times: power per job and machine, values per machine, and settings.</summary>
internal static class EnergyTables
{
    public const string ProcessingPower = "processing power (kW)";
    public const string IdlePower = "idle power (kW)";
    public const string AuxiliaryEmission = "auxiliary emission (kg/h)";
    public const string SwitchEmission = "switch emission (kg)";
    public const string SwitchTime = "switch time";
    public const string ElectricityEmission = "electricity emission (kg/kWh)";
    public const string Factories = "factories";
    public const string Unit = "time unit";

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
        List<string> own = [];
        var table = JobTable.Read(
            grid,
            Quantity.Power,
            new ReadOptions { DecimalMark = options.DecimalMark, Rows = options.Rows },
            own
        );
        if ((table.Jobs != shop.Jobs && table.Jobs != 1) || (table.Machines != shop.Machines && table.Machines != 1))
        {
            throw grid.Source.Error(
                $"there is power for {Wording.Count(table.Jobs, "job")} on {Wording.Count(table.Machines, "machine")}, "
                    + $"but the times are for {shop.Jobs} on {shop.Machines}"
            );
        }

        var jobs = Order(table.JobNames, table.Jobs, shop.JobNames, "job", grid.Source);
        var machines = Order(table.MachineNames, table.Machines, shop.MachineNames, "machine", grid.Source);
        notes.Add($"Read processing power from {Place(grid)}.");
        notes.AddRange(
            own.Where(note => note.StartsWith("Ignored", StringComparison.Ordinal))
                .Select(note => $"{Place(grid)}: {note}")
        );
        return shop with
        {
            Energy = shop.Energy with
            {
                ProcessingPower =
                [
                    .. jobs.Select(job => machines.Select(machine => table.Times[job][machine]).ToArray()),
                ],
            },
        };
    }

    /// <summary>A row per machine and a column per value, or the other way round.</summary>
    public static Shop WithMachineValues(this Shop shop, Grid grid, ReadOptions options, List<string> notes)
    {
        var source = grid.Source;
        var frame = Framing.Find(grid, null, notes);
        frame = frame.Column(0).Any(cell => Find(PerMachine, cell.Text) is not null) ? frame.Transposed() : frame;
        frame =
            frame.Body.Count > shop.Machines
                ? Totals.DropRows(frame, options.DecimalMark ?? DecimalMark.Point, notes)
                : frame;
        if (frame.Body.Count != shop.Machines && frame.Body.Count != 1)
        {
            throw source.Error(
                $"there are values for {Wording.Count(frame.Body.Count, "machine")}, but the times are for {shop.Machines}"
            );
        }

        OrderedDictionary<string, int> columns = [];
        string[]? names = null;
        for (var column = 0; column < frame.Width; column++)
        {
            var heading = frame.Header?[column] ?? frame.Body[0][column];
            if (Find(PerMachine, heading.Text) is { } value)
            {
                columns[value] = columns.ContainsKey(value)
                    ? throw source.Error(heading, $"{value} appears twice")
                    : column;
            }
            else if (
                column == 0
                && frame.Width > 1
                && (frame.IsMostlyText(0) || frame.CountsRows(0) || Vocabulary.IsCorner(heading.Text))
            )
            {
                names = JobTable.Names(frame.Column(0));
            }
            else if (frame.Column(column).Any(cell => cell.IsNumber))
            {
                throw source.Error(
                    heading,
                    $"{Wording.Quote(heading.Text)} is not one of the headings {string.Join(", ", PerMachine)}"
                );
            }
        }

        var order = Order(names, frame.Body.Count, shop.MachineNames, "machine", source);
        var mark = options.DecimalMark ?? CellNumbers.MarkOf(frame.Body.SelectMany(row => row), grid.UsualMark);
        decimal[]? Values(string name, Quantity quantity) =>
            columns.TryGetValue(name, out var column)
                ? [.. order.Select(machine => source.Number(frame.Body[machine][column], quantity, mark))]
                : null;

        notes.Add(
            columns.Count > 0
                ? $"Read {string.Join(", ", columns.Keys)} from {Place(grid)}."
                : throw source.Error($"there is none of the headings {string.Join(", ", PerMachine)}")
        );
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

    /// <summary>A name and a value in each row.</summary>
    public static Shop WithSettings(this Shop shop, Grid grid, ReadOptions options, List<string> notes)
    {
        var source = grid.Source;
        foreach (var row in grid.Rows)
        {
            var name = row.First(cell => cell.IsFilled);
            var value = Grid.At(row, name.Column);
            switch (Find([Factories, Unit, ElectricityEmission], name.Text))
            {
                case Factories:
                    shop = value.Whole is >= 1 and <= Limits.Factories
                        ? shop with
                        {
                            Factories = (int)value.Whole,
                        }
                        : throw source.Error(
                            value,
                            $"the number of factories must be a whole number from 1 to {Limits.Factories}"
                        );
                    break;
                case Unit:
                    shop = shop with
                    {
                        TimeUnit = TimeUnits.Parse(value.Text)
                            ?? throw source.Error(value, "the time unit must be h, min or s"),
                    };
                    break;
                case ElectricityEmission:
                    var mark = options.DecimalMark ?? CellNumbers.MarkOf([value], grid.UsualMark);
                    shop = shop with
                    {
                        Energy = shop.Energy with
                        {
                            ElectricityEmission = source.Number(value, Quantity.Emission, mark),
                        },
                    };
                    break;
                default:
                    notes.Add($"Ignored {Wording.Quote(name.Text)} in {Place(grid)}: not a setting.");
                    break;
            }
        }

        return shop;
    }

    private static string Place(Grid grid) =>
        grid.Source.Sheet is { } sheet ? $"sheet {Wording.Quote(sheet)}" : grid.Source.File;

    private static string? Find(string[] known, string heading) =>
        known.FirstOrDefault(name =>
            Wording.Key(Vocabulary.WithoutBrackets(name)) == Wording.Key(Vocabulary.WithoutBrackets(heading))
        );

    // By name where both tables use the same names, and by position where they share none.
    private static int[] Order(string[]? given, int count, string[]? wanted, string what, Source source)
    {
        if (given is null || wanted is null || given.Length != wanted.Length || given.SequenceEqual(wanted))
        {
            return [.. Enumerable.Range(0, count)];
        }

        int[] order =
        [
            .. wanted.Select(name =>
                Array.FindIndex(given, each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
            ),
        ];
        return order.All(index => index < 0) ? [.. Enumerable.Range(0, count)]
            : Array.IndexOf(order, -1) is >= 0 and var missing
                ? throw source.Error($"the {what} {Wording.Quote(wanted[missing])} is missing")
            : order.Distinct().Count() < count
                ? throw source.Error($"the {what}s are in another order than in the times, and their names repeat")
            : order;
    }
}
