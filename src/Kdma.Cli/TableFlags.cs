using System.CommandLine;
using Kdma.Files;

namespace Kdma.Cli;

/// <summary>The flags that say outright what a part of a table is for.</summary>
internal sealed class TableFlags
{
    private readonly Option<string?> jobNames = Flags.Text(
        "--job-names",
        "COLUMN",
        "The column of job names, or none."
    );
    private readonly Option<string?> quantity = Flags.Text(
        "--quantity",
        "COLUMN",
        "The column of pieces that the times are multiplied by, or none."
    );

    // One doubt about rows may follow another, and its flag is pasted after the first.
    private readonly Option<string[]> skip = Flags.Repeatable(
        "--skip",
        "LIST",
        "The lines that are no jobs: 7, 9-12 or Capacity. It may be repeated."
    );
    private readonly Option<string[]> keep = Flags.Repeatable(
        "--keep",
        "LIST",
        "The lines that are jobs, whatever they look like. It may be repeated."
    );
    private readonly Option<HiddenCells?> hidden = Flags.Choice(
        "--hidden",
        "Whether the rows and columns that a sheet hides count.",
        ("keep", HiddenCells.Keep),
        ("skip", HiddenCells.Skip)
    );
    private readonly Option<string?> block = Flags.Text(
        "--block",
        "N",
        "One of several tables on a sheet, or all if they are one."
    );
    private readonly Option<string?> operations = Flags.Text(
        "--operations",
        "JOB,MACHINE,TIME",
        "The columns of a table with a row per operation. Further times are added."
    );
    private readonly Option<string?> step = Flags.Text(
        "--step",
        "COLUMN",
        "The column that numbers each job's operations, or none."
    );
    private readonly Option<string?> route = Flags.Text(
        "--route",
        "LIST",
        "The machines of a table with a row per operation, in order."
    );
    private readonly Option<string?> unitColumn = Flags.Text(
        "--unit-column",
        "COLUMN",
        "The column that gives the unit of each row's times, or none."
    );
    private readonly Option<ClockReading?> clock = Flags.Choice(
        "--clock",
        "What a time such as 1:30 means.",
        ("h:mm", ClockReading.HoursAndMinutes),
        ("m:ss", ClockReading.MinutesAndSeconds)
    );

    public IEnumerable<Option> All =>
        [jobNames, quantity, skip, keep, hidden, block, operations, step, route, unitColumn, clock];

    public ReadOptions AddTo(ReadOptions options, ParseResult parsed)
    {
        string[]? Joined(Option<string[]> option) =>
            parsed.GetValue(option) is { Length: > 0 } lists ? string.Join(',', lists).Split(',') : null;

        return options with
        {
            JobNames = parsed.GetValue(jobNames),
            Quantity = parsed.GetValue(quantity),
            Skip = Joined(skip),
            Keep = Joined(keep),
            Hidden = parsed.GetValue(hidden),
            Block = parsed.GetValue(block),
            Operations = parsed.GetValue(operations)?.Split(','),
            Step = parsed.GetValue(step),
            Route = parsed.GetValue(route)?.Split(','),
            UnitColumn = parsed.GetValue(unitColumn),
            Clock = parsed.GetValue(clock),
        };
    }
}
