using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>What each row of times stands for.</summary>
public enum RowsAre
{
    /// <summary>A row per job, a column per machine.</summary>
    Jobs,

    /// <summary>A row per machine, a column per job.</summary>
    Machines,
}

/// <summary>The character between a number's whole and decimal places.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>What a time such as 1:30 means.</summary>
public enum ClockReading
{
    /// <summary>90 minutes.</summary>
    HoursAndMinutes,

    /// <summary>90 seconds.</summary>
    MinutesAndSeconds,
}

/// <summary>What to do with the rows and columns that a sheet hides or filters out.</summary>
public enum HiddenCells
{
    /// <summary>They count like any others.</summary>
    Keep,

    /// <summary>They are left out.</summary>
    Skip,
}

/// <summary>What a date such as 03/04/2026 means.</summary>
public enum DateOrder
{
    /// <summary>3 April.</summary>
    DayFirst,

    /// <summary>4 March.</summary>
    MonthFirst,
}

/// <summary>The unit of a grid's emissions.</summary>
public enum GridUnit
{
    /// <summary>Grams per kWh.</summary>
    Grams,

    /// <summary>Kilograms per kWh.</summary>
    Kilograms,
}

/// <summary>What a file does not say, or what should replace what it says. Null leaves it to the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The number of factories. A file that names none has one.</summary>
    public int? Factories { get; init; }

    /// <summary>The unit of the times.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>One instance of a benchmark file of many: its name, or its number from 1.</summary>
    public string? Instance { get; init; }

    /// <summary>The sheet of a workbook that holds the times: its name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>What each row of times stands for.</summary>
    public RowsAre? Rows { get; init; }

    /// <summary>
    /// The columns of a table that are machines (the rows, if machines are rows), in the order that jobs pass them:
    /// names, patterns such as <c>time_*</c>, numbers from 1, or ranges such as <c>2-6</c>.
    /// </summary>
    public IReadOnlyList<string>? Machines { get; init; }

    /// <summary>The column of job names, named as in <see cref="Machines"/>, or <c>none</c>.</summary>
    public string? JobNames { get; init; }

    /// <summary>The column that counts each job's pieces, by which the times are multiplied, or <c>none</c>.</summary>
    public string? Quantity { get; init; }

    /// <summary>
    /// The rows that are no jobs (the columns, if machines are rows): numbers in the file, ranges or names.
    /// </summary>
    public IReadOnlyList<string>? Skip { get; init; }

    /// <summary>The rows that are jobs whatever they look like, named as in <see cref="Skip"/>.</summary>
    public IReadOnlyList<string>? Keep { get; init; }

    /// <summary>What to do with hidden rows and columns.</summary>
    public HiddenCells? Hidden { get; init; }

    /// <summary>One of several tables on a sheet: its number from 1, or <c>all</c> if they are one.</summary>
    public string? Block { get; init; }

    /// <summary>
    /// The columns of a table with a row per operation: the job, the machine, and one or more times that add up.
    /// </summary>
    public IReadOnlyList<string>? Operations { get; init; }

    /// <summary>The column that numbers each job's operations, or <c>none</c> for the order of the rows.</summary>
    public string? Step { get; init; }

    /// <summary>The machines of a table with a row per operation, in the order that jobs pass them.</summary>
    public IReadOnlyList<string>? Route { get; init; }

    /// <summary>The column that gives the unit of each row's times, or <c>none</c>.</summary>
    public string? UnitColumn { get; init; }

    /// <summary>What a time such as 1:30 means.</summary>
    public ClockReading? Clock { get; init; }

    /// <summary>Whether a table begins with a row of names.</summary>
    public bool? Header { get; init; }

    /// <summary>The decimal mark of a table.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The encoding of text without a byte-order mark, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table of processing power, laid out like the times.</summary>
    public InputFile? PowerFile { get; init; }

    /// <summary>A table with a row per machine and a column per energy value.</summary>
    public InputFile? MachineFile { get; init; }

    /// <summary>Energy values that replace those of any file.</summary>
    public EnergyValues Energy { get; init; } = new();

    /// <summary>The column of due dates, named as in <see cref="Machines"/>, or <c>none</c>.</summary>
    public string? Due { get; init; }

    /// <summary>The column of release times, or <c>none</c>.</summary>
    public string? Release { get; init; }

    /// <summary>The column of product families, or <c>none</c>.</summary>
    public string? Family { get; init; }

    /// <summary>The order of day and month, where the dates leave it open.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>A table of changeover times between families or jobs.</summary>
    public InputFile? SetupFile { get; init; }

    /// <summary>Whether to leave out any release times.</summary>
    public bool NoReleaseTimes { get; init; }

    /// <summary>Whether to leave out any setup times.</summary>
    public bool NoSetups { get; init; }

    /// <summary>When the plan starts, such as <c>2026-03-02T06:00</c>. Dates in any file need it.</summary>
    public string? Start { get; init; }

    /// <summary>
    /// The zone of the start, the shifts and all local times, such as <c>Europe/Berlin</c>; else UTC.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>When work goes on, such as <c>Mon-Fri 06:00-22:00; Sat 06:00-14:00</c>; else always.</summary>
    public string? Shifts { get; init; }

    /// <summary>The days on which no shift begins, such as <c>2026-04-03, 2026-12-24..2026-12-31</c>.</summary>
    public string? Holidays { get; init; }

    /// <summary>The grid's emissions over time: one file for all factories, or one for each.</summary>
    public IReadOnlyList<InputFile> GridFiles { get; init; } = [];

    /// <summary>The area to take from a grid's file of several: one for all factories, or one for each.</summary>
    public IReadOnlyList<string> GridAreas { get; init; } = [];

    /// <summary>The column of the grid's emissions: its heading, or its number from 1.</summary>
    public string? GridColumn { get; init; }

    /// <summary>The unit of the grid's emissions, whatever their heading says.</summary>
    public GridUnit? GridUnit { get; init; }

    /// <summary>Whether due dates that cannot be read are an error, as they are the objective.</summary>
    internal bool NeedsDueDates { get; init; }

    /// <summary>One of the flags given that only a table has a use for; null if there is none.</summary>
    internal string? TableFlag() =>
        this switch
        {
            { Machines: not null } => "--machines",
            { JobNames: not null } => "--job-names",
            { Quantity: not null } => "--quantity",
            { Skip: not null } => "--skip",
            { Keep: not null } => "--keep",
            { Block: not null } => "--block",
            { Operations: not null } => "--operations",
            { Step: not null } => "--step",
            { Route: not null } => "--route",
            { UnitColumn: not null } => "--unit-column",
            { Due: not null } => "--due",
            { Release: not null } => "--release",
            { Family: not null } => "--family",
            _ => null,
        };
}
