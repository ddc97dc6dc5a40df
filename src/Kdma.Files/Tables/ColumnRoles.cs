using Kdma.Files.Conditions;

namespace Kdma.Files.Tables;

/// <summary>Gives each column of a table with a row per job its role. Columns are places in the frame.</summary>
internal sealed class ColumnRoles
{
    private const string Flag = "--machines";

    private readonly FramedTable table;
    private readonly Frame frame;
    private readonly SortedDictionary<int, RoleFinding> roles = [];

    /// <param name="table">The rows of jobs.</param>
    /// <param name="summaries">The rows of totals and of power that were taken out of it.</param>
    public ColumnRoles(FramedTable table, List<Cell[]> summaries)
    {
        this.table = table;
        frame = table.Frame;
        try
        {
            TakeGiven();
            FindNames();
            if (Label is { } label && table.MayDoubt && table.Options.Keep is null)
            {
                RepeatedNames.Doubt(table, label);
            }

            FindPlain();
            FindPower();
            if (table.Options.Machines is null)
            {
                Machines = new MachineChoice(table, roles, Label).Find(summaries);
            }

            Assign(Open(), PartRole.Unused, $"not named by {Flag}");
            CheckPowerFits();
        }
        finally
        {
            // On a doubt too, so that 'kdma check' shows what was understood.
            foreach (var (column, finding) in roles)
            {
                table.Record(column, finding);
            }
        }
    }

    /// <summary>The column of job names or numbers, if there is one.</summary>
    public int? Label { get; private set; }

    /// <summary>The columns of times, in order.</summary>
    public List<int> Machines { get; private set; } = [];

    /// <summary>Columns of processing power: one per machine, one for all, or none.</summary>
    public List<int> Power { get; private set; } = [];

    public List<int> With(PartRole role) => [.. roles.Keys.Where(column => roles[column].Role == role)];

    private List<int> Open() => [.. table.AllColumns.Except(roles.Keys)];

    private void Assign(IEnumerable<int> columns, PartRole role, string reason)
    {
        foreach (var column in columns)
        {
            roles[column] = new RoleFinding(role, reason);
        }
    }

    private void TakeGiven()
    {
        var options = table.Options;
        if (options.Machines is not null)
        {
            Machines = Selection.Columns(table, Flag, options.Machines);
            Assign(Machines, PartRole.Machine, $"named by {Flag}");
        }

        Label = TakeGiven("--job-names", options.JobNames, PartRole.JobNames);
        TakeGiven("--quantity", options.Quantity, PartRole.Quantity);
        foreach (var (flag, name, role) in JobColumn.Given(options))
        {
            TakeGiven(flag, name, role);
        }
    }

    private int? TakeGiven(string flag, string? name, PartRole role)
    {
        var column = Selection.Column(table, flag, name);
        if (column is not null && !roles.TryAdd(column.Value, new RoleFinding(role, $"named by {flag}")))
        {
            throw table.Source.Error($"{flag} names {table.Describe(column.Value)}, which another flag names too");
        }

        return column;
    }

    private void FindNames()
    {
        var reasons = NameColumns.Find(table, roles.Keys);
        if (table.Options.JobNames is null)
        {
            Label = NameColumns.Best(frame, reasons.Keys);
        }

        foreach (var (column, reason) in reasons)
        {
            // With --job-names, a column that merely counts is left to the evidence on machines.
            var isLabel =
                table.Options.JobNames is null
                || frame.IsMostlyText(column)
                || Vocabulary.HeadsJobs(frame.Heading(column));
            if (column == Label)
            {
                roles[column] = new RoleFinding(PartRole.JobNames, reason);
            }
            else if (isLabel)
            {
                roles[column] = PlainColumns.RoleOf(table, column)
                    ?? new(PartRole.Unused, "further names or numbers of the jobs");
            }
        }
    }

    private void FindPlain()
    {
        foreach (var column in Open())
        {
            if (PlainColumns.RoleOf(table, column) is { } finding)
            {
                roles[column] = finding;
            }
        }
    }

    private void FindPower()
    {
        var numeric = Open().FindAll(frame.HoldsValues);
        var power = numeric.FindAll(column => Vocabulary.MentionsPower(frame.FullHeading(column)));
        var times = Machines.Count > 0 ? Machines : [.. numeric.Except(power)];
        if (times.Count == 0 || power.Count == 0)
        {
            return;
        }

        // One such heading may be a machine's name, as "Power press" is.
        var isBesideOneTime =
            times.Count == 1 && (Machines.Count == 1 || Vocabulary.NamesTime(frame.Heading(times[0])));
        if (
            power.Count > 1
            || isBesideOneTime
            || Vocabulary.SaysKilowatts(frame.FullHeading(power[0]))
            || Vocabulary.IsPower(frame.Heading(power[0]))
        )
        {
            Power = power;
            Assign(power, PartRole.Power, "its heading says power");
        }
    }

    private void CheckPowerFits()
    {
        var isForAll = Power.Count == 1 && Vocabulary.IsPower(frame.Heading(Power[0]));
        if (Power.Count != Machines.Count && !isForAll)
        {
            Assign(Power, PartRole.Unused, "power, but not one column for each machine");
            Power = [];
        }

        // Power goes by the machines' names where it repeats them, as their order may differ.
        int PowerOf(int machine) =>
            Power.FirstOrDefault(column => Vocabulary.IsPowerOf(frame.Heading(column), frame.Heading(machine)), -1);
        var byName = Machines.ConvertAll(PowerOf);
        if (!byName.Contains(-1) && byName.Distinct().Count() == Power.Count)
        {
            Power = byName;
        }
    }
}
