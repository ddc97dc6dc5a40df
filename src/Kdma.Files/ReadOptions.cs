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
}
