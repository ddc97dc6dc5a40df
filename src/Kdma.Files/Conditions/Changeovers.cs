using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Conditions;

/// <summary>
/// Reads setup times: a matrix with a row for the family before and a column for the one after, or a list with a row
/// per pair. Either may name a machine in a first column, and a matrix also in its corner or in a title above it.
/// </summary>
internal sealed class Changeovers
{
    private const int AllMachines = -1;
    private const int Unused = -1;

    private readonly Grid grid;
    private readonly string kind;
    private readonly string[] names;
    private readonly string[] machines;
    private readonly Dictionary<string, int> indexOfName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(int Machine, int From, int To), Cell> cells = [];
    private readonly List<Cell> headings = [];
    private readonly List<string> notes;

    /// <param name="grid">The table.</param>
    /// <param name="kind">What its rows stand for: "family" or "job".</param>
    /// <param name="names">Those of the shop.</param>
    /// <param name="machines">The names of the shop's machines.</param>
    /// <param name="notes">Gains what was read and ignored.</param>
    public Changeovers(Grid grid, string kind, string[] names, string[] machines, List<string> notes)
    {
        (this.grid, this.kind, this.names, this.machines, this.notes) = (grid, kind, names, machines, notes);
        foreach (var (index, name) in names.Index())
        {
            if (!indexOfName.TryAdd(name, index))
            {
                throw Source.Error(
                    $"two {kind}s are called {Wording.Quote(name)}, so their changeovers cannot be told apart"
                );
            }
        }
    }

    private Source Source => grid.Source;

    /// <summary>
    /// Whether its headings are "from" and "to", or name its rows. A sheet called Setup may hold anything.
    /// </summary>
    public static bool HasShape(Grid grid)
    {
        if (grid.Rows.Find(row => row.FilledCount() > 1) is not { } header)
        {
            return false;
        }

        var labels = grid
            .Rows.SkipWhile(row => row != header)
            .Skip(1)
            .SelectMany(row => row.Where(cell => cell.IsFilled).Take(2));
        var columns = header.Where(cell => cell.IsFilled).Skip(1).Select(cell => cell.Text);
        return header.Any(HeadsFrom)
            || columns.Intersect(labels.Select(cell => cell.Text), StringComparer.OrdinalIgnoreCase).Any();
    }

    /// <summary>Whether a table has no time but 0, as the template's has.</summary>
    public static bool IsBlank(Grid grid) =>
        !grid
            .Rows.Skip(1)
            .SelectMany(row => row.Skip(1))
            .Any(cell => cell.IsFilled && cell.Whole != 0 && cell.Kind != CellKind.Dash);

    /// <summary>A matrix per machine, or one for all.</summary>
    public decimal[][][] Read(TimeUnit unit, DecimalMark? givenMark)
    {
        var header = grid.Rows.Find(row => row.FilledCount() > 1)
            ?? throw Source.Error("there is no table of changeovers");
        var layout = ListColumns(header) is { } columns ? ReadList(header, columns) : ReadMatrices();
        var hasOwn = cells.Keys.Select(key => key.Machine).ToHashSet();
        int[] covered = hasOwn.All(machine => machine == AllMachines)
            ? [AllMachines]
            : [.. Enumerable.Range(0, machines.Length)];
        if ((long)covered.Length * names.Length * names.Length > Limits.SetupTimes)
        {
            throw Source.Error($"there are more setup times than the limit of {Limits.SetupTimes}; use families");
        }

        var stated = headings.Select(cell => StatedUnit.Of(cell.Text).Unit).OfType<TimeUnit>().Distinct().ToList();
        if (stated.Count > 1)
        {
            throw Source.Error("the headings state several units of time; use one, or write it in each cell");
        }

        var bareUnit = stated.Count == 1 ? stated[0] : unit;
        var mark = givenMark ?? CellNumbers.MarkOf(cells.Values, grid.UsualMark);
        decimal Time(int machine, int from, int to)
        {
            var isWithout = machine != AllMachines && !hasOwn.Contains(machine) && !hasOwn.Contains(AllMachines);
            return isWithout ? 0 : Calendar.WorkingTime.In(unit, Seconds(CellOf(machine, from, to), bareUnit, mark));
        }

        var all = Enumerable.Range(0, names.Length);
        decimal[][][] matrices =
        [
            .. covered.Select(machine =>
                all.Select(from => all.Select(to => Time(machine, from, to)).ToArray()).ToArray()
            ),
        ];
        var scope = covered is [AllMachines] ? ", for all machines" : "";
        notes.Add($"Read changeovers from {grid.Place}: {layout}{scope}, with bare numbers in {bareUnit.Symbol()}.");
        if (!hasOwn.Contains(AllMachines) && covered.Except(hasOwn).ToList() is [>= 0, ..] others)
        {
            notes.Add($"It has none for {Wording.List(others.Select(machine => Wording.Quote(machines[machine])))}.");
        }

        return matrices;
    }

    private static bool HeadsFrom(Cell cell) => ChangeoverWords.From.Contains(StatedUnit.FirstWord(cell.Text));

    private static bool HeadsTo(Cell cell) => ChangeoverWords.To.Contains(StatedUnit.FirstWord(cell.Text));

    private int IndexOf(Cell cell) => indexOfName.GetValueOrDefault(JobTable.Name(cell.Text), Unused);

    // Where the shop only numbers its machines, Kdma's own files call them M1, M2, and so on.
    private int? MachineNamed(Cell cell)
    {
        var index = Array.IndexOf(machines, cell.Text);
        if (index < 0)
        {
            index = Array.FindIndex(machines, name =>
                Vocabulary.AreOneName(name, cell.Text) || Vocabulary.AreOneName($"M{name}", cell.Text)
            );
        }

        return index < 0 ? null : index;
    }

    private int MachineIn(Cell cell) =>
        MachineNamed(cell)
        ?? (
            cell.Text.ToUpperInvariant() is "ALL" or "*"
                ? AllMachines
                : throw Source.Error(
                    cell,
                    $"the shop has no machine {Wording.Quote(cell.Text)}, "
                        + $"only {Wording.List(machines.Select(Wording.Quote))}"
                )
        );

    /// <summary>The places of the pair's two columns; null for a matrix.</summary>
    private (int From, int To)? ListColumns(Cell[] header)
    {
        var from = Array.FindIndex(header, HeadsFrom);
        var to = Array.FindIndex(header, HeadsTo);
        return from >= 0 && to >= 0 && !header.Any(cell => IndexOf(cell) != Unused) ? (from, to) : null;
    }

    private string ReadList(Cell[] header, (int From, int To) pair)
    {
        var body = grid.Rows.SkipWhile(row => row != header).Skip(1).ToList();
        var others = Enumerable
            .Range(0, header.Length)
            .Except([pair.From, pair.To])
            .Where(place => header[place].IsFilled)
            .ToList();
        var machineAt = others.FirstOrDefault(
            place =>
                Vocabulary.HeadsMachines(header[place].Text)
                || body.Exists(row => Grid.At(row, place) is { IsText: true } cell && MachineNamed(cell) is not null),
            Unused
        );
        var times = others.FindAll(place => place != machineAt && body.Exists(row => Grid.At(row, place).IsValue()));
        var arePerMachine = machineAt == Unused && times.TrueForAll(place => MachineNamed(header[place]) is not null);
        if (times.Count == 0 || (times.Count > 1 && !arePerMachine))
        {
            throw Source.Error(
                header[0],
                "beside the two families, there must be one column of times, or one named for each machine"
            );
        }

        headings.AddRange(times.Select(place => header[place]));
        foreach (var (row, place) in body.SelectMany(row => times.Select(place => (row, place))))
        {
            var named = arePerMachine ? header[place] : Grid.At(row, Math.Max(0, machineAt));
            var machine = (arePerMachine || machineAt != Unused) && named.IsFilled ? MachineIn(named) : AllMachines;
            Add(machine, Grid.At(row, pair.From), Grid.At(row, pair.To), Grid.At(row, place));
        }

        return "a row per pair";
    }

    private string ReadMatrices()
    {
        Cell[]? header = null;
        var labelAt = 0;
        var machine = AllMachines;
        foreach (var row in grid.Rows)
        {
            var label = Grid.At(row, labelAt);
            var isTitle = row.FilledCount() == 1 && (header is null || IndexOf(label) == Unused);
            if (isTitle)
            {
                headings.Add(row.Label());
                machine = MachineNamed(row.Label()) ?? machine;
            }
            else if (header is null || BeginsNextMatrix(row, header, labelAt))
            {
                header = row;
                labelAt = LabelColumn(row);
                headings.AddRange(row.Take(labelAt + 1));
                machine = MachineNamed(row[labelAt]) ?? machine;
            }
            else
            {
                var hasMachine = labelAt > 0 && Grid.At(row, labelAt - 1).IsFilled;
                machine = hasMachine ? MachineIn(row[labelAt - 1]) : machine;
                AddRow(machine, header, row, labelAt);
            }
        }

        return $"a row for the {kind} before, and a column for the one after";
    }

    // Families may be numbered, and then only the same numbers again make a row a header.
    private bool BeginsNextMatrix(Cell[] row, Cell[] header, int labelAt)
    {
        Cell[] Rest(Cell[] own) => [.. own.Skip(labelAt + 1).Where(cell => cell.IsFilled)];

        var namesFamilies = Rest(row).Any(cell => cell.IsText && IndexOf(cell) != Unused);
        var repeats = Rest(row).Select(cell => cell.Text).ToHashSet().SetEquals(Rest(header).Select(cell => cell.Text));
        return namesFamilies || (repeats && IndexOf(Grid.At(row, labelAt)) == Unused);
    }

    // The last column before the times. Names of families are text or numbers, so the first family's column shows it.
    private int LabelColumn(Cell[] header)
    {
        var firstRow = grid.Rows.SkipWhile(row => row != header).Skip(1).FirstOrDefault() ?? header;
        var first = Array.FindIndex(firstRow, cell => cell.IsFilled);
        var beginsWithMachine =
            Vocabulary.HeadsMachines(Grid.At(header, first).Text)
            || (MachineNamed(firstRow[first]) is not null && IndexOf(firstRow[first]) == Unused);
        var labelAt = beginsWithMachine ? first + 1 : first;
        if (!header.Skip(labelAt + 1).Any(cell => IndexOf(cell) != Unused))
        {
            var advice =
                kind == "job" ? "; if they are product families, name the jobs' column of those with --family" : "";
            throw Source.Error(
                header.Label(),
                $"this row names no {kind} of the shop, such as {Wording.Quote(names[0])}, "
                    + $"and has no columns 'from' and 'to'{advice}"
            );
        }

        return labelAt;
    }

    private void AddRow(int machine, Cell[] header, Cell[] row, int labelAt)
    {
        if (!Grid.At(row, labelAt).IsFilled)
        {
            throw Source.Error(Grid.At(row, labelAt), $"this row names no {kind}");
        }

        if (row.Skip(header.Length).FirstOrDefault(cell => cell.IsFilled) is { IsFilled: true } extra)
        {
            throw Source.Error(extra, "this row is longer than the header");
        }

        for (var place = labelAt + 1; place < header.Length; place++)
        {
            Add(machine, Grid.At(row, labelAt), header[place], Grid.At(row, place));
        }
    }

    // A table may know more families than are in today's orders.
    private void Add(int machine, Cell from, Cell to, Cell time)
    {
        var key = (machine, IndexOf(from), IndexOf(to));
        if (key is not (_, Unused, _) and not (_, _, Unused) && !cells.TryAdd(key, time))
        {
            throw Source.Error(
                time,
                $"the changeover from {Wording.Quote(from.Text)} to {Wording.Quote(to.Text)} is given twice"
            );
        }
    }

    /// <summary>Null where there is no changeover.</summary>
    private Cell? CellOf(int machine, int from, int to)
    {
        var isGiven =
            cells.TryGetValue((machine, from, to), out var cell)
            || cells.TryGetValue((AllMachines, from, to), out cell);
        if (from == to && !(isGiven && cell.IsFilled))
        {
            return null;
        }

        var on = machine == AllMachines ? "" : $" on {Wording.Quote(machines[machine])}";
        return isGiven
            ? cell
            : throw Source.Error(
                $"the changeover from {Wording.Quote(names[from])} to "
                    + $"{Wording.Quote(names[to])}{on} is missing; write 0 if there is none"
            );
    }

    private decimal Seconds(Cell? time, TimeUnit bareUnit, DecimalMark? mark) =>
        time switch
        {
            null or { Kind: CellKind.Dash } => 0,
            { Kind: CellKind.Duration } cell => cell.Seconds,
            { } cell => Source.Number(cell, Quantity.Time with { Name = "changeover" }, mark)
                * CellDuration.SecondsIn(bareUnit),
        };
}
