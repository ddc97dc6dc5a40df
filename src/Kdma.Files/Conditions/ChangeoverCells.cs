using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Conditions;

/// <summary>The cell of each changeover between a shop's families or jobs, as a table's rows give them.</summary>
internal sealed class ChangeoverCells
{
    public const int AllMachines = -1;

    private readonly Source source;
    private readonly string[] names;
    private readonly string[] machines;
    private readonly Dictionary<string, int> indexOfName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(int Machine, int From, int To), Cell> cells = [];
    private readonly HashSet<int> machinesGiven = [];

    /// <param name="source">The table's file.</param>
    /// <param name="kind">What the changeovers are between: "family" or "job".</param>
    /// <param name="names">Those of the shop.</param>
    /// <param name="machines">The names of the shop's machines.</param>
    public ChangeoverCells(Source source, string kind, string[] names, string[] machines)
    {
        this.source = source;
        this.names = names;
        this.machines = machines;
        Kind = kind;
        foreach (var (index, name) in names.Index())
        {
            if (!indexOfName.TryAdd(name, index))
            {
                throw source.Error(
                    $"two {kind}s are called {Wording.Quote(name)}, so their changeovers cannot be told apart"
                );
            }
        }
    }

    public string Kind { get; }

    public string ExampleName => names[0];

    /// <summary>Of the bare numbers; null if the table states none.</summary>
    public TimeUnit? StatedUnit { get; private set; }

    public IEnumerable<Cell> All => cells.Values;

    public bool AreForAllMachines => machinesGiven.All(machine => machine == AllMachines);

    public IEnumerable<string> MachinesWithout => machines.Where((_, machine) => IsWithout(machine));

    /// <summary>Whether a cell names one of the shop's families or jobs.</summary>
    public bool Knows(Cell cell) => IndexOf(cell) is not null;

    /// <summary>Where the shop only numbers its machines, Kdma's own files call them M1, M2, and so on.</summary>
    public int? MachineNamed(Cell cell)
    {
        bool IsAlike(string name) =>
            Vocabulary.AreOneName(name, cell.Text) || Vocabulary.AreOneName($"M{name}", cell.Text);

        var index = machines.Contains(cell.Text)
            ? Array.IndexOf(machines, cell.Text)
            : Array.FindIndex(machines, IsAlike);
        return index < 0 ? null : index;
    }

    /// <summary>The machine of a cell that must name one, or all.</summary>
    public int MachineIn(Cell cell)
    {
        if (MachineNamed(cell) is { } machine)
        {
            return machine;
        }

        var known = Wording.List(machines.Select(Wording.Quote));
        return cell.Text.ToUpperInvariant() is "ALL" or "*"
            ? AllMachines
            : throw source.Error(
                cell,
                $"the shop has no machine {Wording.Quote(cell.Text)}; write one of {known}, or all"
            );
    }

    public void StateUnit(Cell cell, TimeUnit? unit)
    {
        if (unit is not null && StatedUnit is not null && unit != StatedUnit)
        {
            throw source.Error(
                cell,
                "the table states several units of time; use one, or write it in each time's cell"
            );
        }

        StatedUnit ??= unit;
    }

    /// <summary>A table may know more families than are in today's orders, and those are passed over.</summary>
    public void Add(int machine, Cell from, Cell to, Cell time)
    {
        if (IndexOf(from) is not { } before || IndexOf(to) is not { } after)
        {
            return;
        }

        machinesGiven.Add(machine);
        if (!cells.TryAdd((machine, before, after), time))
        {
            throw source.Error(time, $"{Describe(machine, before, after)} is given twice");
        }
    }

    public decimal[][][] ToMatrices(Func<Cell, decimal> timeIn)
    {
        int[] covered = AreForAllMachines ? [AllMachines] : [.. Enumerable.Range(0, machines.Length)];
        if ((long)covered.Length * names.Length * names.Length > Limits.SetupTimes)
        {
            throw source.Error($"there are more setup times than the limit of {Limits.SetupTimes}; use families");
        }

        var all = Enumerable.Range(0, names.Length);
        decimal[] Row(int machine, int from) =>
            [.. all.Select(to => CellOf(machine, from, to) is { } cell ? timeIn(cell) : 0)];

        return [.. covered.Select(machine => all.Select(from => Row(machine, from)).ToArray())];
    }

    private int? IndexOf(Cell cell) => indexOfName.TryGetValue(JobTable.Name(cell.Text), out var index) ? index : null;

    private bool IsWithout(int machine) =>
        machinesGiven.Count > 0 && !machinesGiven.Contains(machine) && !machinesGiven.Contains(AllMachines);

    /// <summary>Null where there is no changeover.</summary>
    private Cell? CellOf(int machine, int from, int to)
    {
        var isGiven =
            cells.TryGetValue((machine, from, to), out var cell)
            || cells.TryGetValue((AllMachines, from, to), out cell);
        if (IsWithout(machine) || (from == to && !cell.IsFilled))
        {
            return null;
        }

        return isGiven
            ? cell
            : throw source.Error($"{Describe(machine, from, to)} is missing; write 0 if there is none");
    }

    private string Describe(int machine, int from, int to)
    {
        var on = machine == AllMachines ? "" : $" on {Wording.Quote(machines[machine])}";
        return $"the changeover from {Wording.Quote(names[from])} to {Wording.Quote(names[to])}{on}";
    }
}
