using System.CommandLine;
using Kdma.Files;
using Kdma.Files.Tables;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary>The file and the flags that describe a shop, for every command that reads one.</summary>
internal sealed class ShopFlags
{
    private readonly Argument<string> file = Flags.File(
        "FILE",
        "The jobs: CSV, TSV, xlsx, instance JSON or a benchmark file; - for standard input."
    );
    private readonly Option<int?> factories = Flags.Number(
        "--factories",
        "N",
        "The number of identical factories. Default: the file's, else 1.",
        1,
        Limits.Factories
    );
    private readonly Option<TimeUnit?> timeUnit = Flags.Choice(
        "--time-unit",
        "The unit of bare times and of the results; other units are converted. Default: the file's, else h.",
        ("h", TimeUnit.Hours),
        ("min", TimeUnit.Minutes),
        ("s", TimeUnit.Seconds)
    );

    private readonly Option<IdleWindow?> idleWindow = Flags.Choice(
        "--idle-window",
        "A machine is powered until its factory finishes (default), or from its first job to its last.",
        ("factory", IdleWindow.Factory),
        ("machine", IdleWindow.Machine)
    );

    private readonly Option<bool> noSwitching = Flags.Switch("--no-switching", "Never switch a waiting machine off.");
    private readonly Option<decimal[]?> power = Flags.PerMachine(
        "--power",
        "KW",
        "Power while working: one value, or one per machine.",
        Limits.EnergyValue
    );
    private readonly Option<decimal[]?> idlePower = Flags.PerMachine(
        "--idle-power",
        "KW",
        "Power while waiting.",
        Limits.EnergyValue
    );
    private readonly Option<decimal[]?> auxiliary = Flags.PerMachine(
        "--auxiliary-emission",
        "KG",
        "Carbon from coolant and lubricant, per hour of work.",
        Limits.EnergyValue
    );
    private readonly Option<decimal[]?> switchEmission = Flags.PerMachine(
        "--switch-emission",
        "KG",
        "Carbon from switching off and on again.",
        Limits.EnergyValue
    );
    private readonly Option<decimal[]?> switchTime = Flags.PerMachine(
        "--switch-time",
        "TIME",
        "How long switching off and on again takes.",
        Limits.Time
    );
    private readonly Option<decimal?> electricity = Flags.Number(
        "--electricity-emission",
        "KG",
        "Carbon per kWh.",
        0,
        Limits.EnergyValue
    );
    private readonly Option<string?> powerFile = Flags.Text(
        "--power-file",
        "FILE",
        "A table of power in kW per job and machine, laid out like the times."
    );
    private readonly Option<string?> machineFile = Flags.Text(
        "--machine-file",
        "FILE",
        "A table with a row per machine and columns such as 'idle power'."
    );
    private readonly Option<string?> instance = Flags.Text(
        "--instance",
        "NAME|N",
        "One instance of a benchmark file of many."
    );
    private readonly Option<string?> sheet = Flags.Text("--sheet", "NAME|N", "The sheet that holds the times.");
    private readonly Option<RowsAre?> rows = Flags.Choice(
        "--rows",
        "What each row of times is.",
        ("jobs", RowsAre.Jobs),
        ("machines", RowsAre.Machines)
    );
    private readonly Option<string?> machines = Flags.Text(
        "--machines",
        "LIST",
        "The columns that are machines, in order: 'Saw,Drill', 'time_*' or 2-6."
    );
    private readonly Option<Answer?> header = Flags.Choice(
        "--header",
        "Whether the table begins with a row of names.",
        ("yes", Answer.Yes),
        ("no", Answer.No)
    );

    private readonly ConditionFlags conditions = new();
    private readonly TableFlags table = new();
    private readonly TextFlags text = new();

    private enum Answer
    {
        Yes,
        No,
    }

    public void AddTo(Command command)
    {
        command.Arguments.Add(file);
        command.AddAll(
            factories,
            timeUnit,
            idleWindow,
            noSwitching,
            power,
            idlePower,
            auxiliary,
            switchEmission,
            switchTime,
            electricity,
            powerFile,
            machineFile
        );
        command.AddAll([.. conditions.All, instance, sheet, rows, machines, header, .. table.All, .. text.All]);
    }

    /// <summary>The paths of the files that are read.</summary>
    public IEnumerable<string?> Inputs(ParseResult parsed) =>
        [parsed.GetValue(file), parsed.GetValue(powerFile), parsed.GetValue(machineFile), .. conditions.Inputs(parsed)];

    public DateOrder? Dates(ParseResult parsed) => conditions.Dates(parsed);

    public CarbonRules Rules(ParseResult parsed) =>
        new()
        {
            IdleWindow = parsed.GetValue(idleWindow) ?? IdleWindow.Factory,
            Switching = !parsed.GetValue(noSwitching),
        };

    public ReadOptions TextOptions(ParseResult parsed) => text.Options(parsed);

    /// <summary>Reads the instance, and says what was read and assumed.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Where the notes go.</param>
    /// <param name="account">Gains the role of each part of a table.</param>
    /// <param name="needsDueDates">Whether due dates that cannot be read are an error.</param>
    public LoadedInstance Load(
        ParseResult parsed,
        Terminal terminal,
        Account? account = null,
        bool needsDueDates = false
    )
    {
        var options = conditions.AddTo(InstanceOptions(parsed), parsed) with { NeedsDueDates = needsDueDates };
        var loaded = InstanceReader.Read(
            TextFlags.Load(parsed.GetRequiredValue(file)),
            options,
            account ?? new Account()
        );
        foreach (var note in loaded.Notes)
        {
            terminal.Note(note);
        }

        return loaded;
    }

    /// <summary>The same shop with its grid laid out until a time, and a note if that runs past a file's end.</summary>
    public static LoadedInstance Until(LoadedInstance loaded, decimal? time, Terminal terminal)
    {
        var longer = time is null ? loaded : loaded.Until(time.Value);
        foreach (var note in longer.Notes.Except(loaded.Notes))
        {
            terminal.Note(note);
        }

        return longer;
    }

    private static InputFile? LoadIfNamed(string? path) => path is null ? null : TextFlags.Load(path);

    private ReadOptions InstanceOptions(ParseResult parsed)
    {
        var hasHeader = parsed.GetValue(header);
        return table.AddTo(text.Options(parsed), parsed) with
        {
            Factories = parsed.GetValue(factories),
            TimeUnit = parsed.GetValue(timeUnit),
            Instance = parsed.GetValue(instance),
            Sheet = parsed.GetValue(sheet),
            Rows = parsed.GetValue(rows),
            Machines = parsed.GetValue(machines)?.Split(','),
            Header = hasHeader is null ? null : hasHeader == Answer.Yes,
            PowerFile = LoadIfNamed(parsed.GetValue(powerFile)),
            MachineFile = LoadIfNamed(parsed.GetValue(machineFile)),
            Energy = GivenEnergy(parsed),
        };
    }

    private EnergyValues GivenEnergy(ParseResult parsed)
    {
        decimal[]? Given(Option<decimal[]?> option)
        {
            var values = parsed.GetValue(option);
            return values is [] ? null : values;
        }

        var powerPerMachine = Given(power);
        return new EnergyValues
        {
            ProcessingPower = powerPerMachine is null ? null : [powerPerMachine],
            IdlePower = Given(idlePower),
            AuxiliaryEmission = Given(auxiliary),
            SwitchEmission = Given(switchEmission),
            SwitchTime = Given(switchTime),
            ElectricityEmission = parsed.GetValue(electricity),
        };
    }
}
