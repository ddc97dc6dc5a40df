using System.CommandLine;
using Kdma.Files;

namespace Kdma.Cli;

/// <summary>
/// The flags for what a real shop has beyond the paper's model: dates, setups, a calendar and a grid.
/// </summary>
internal sealed class ConditionFlags
{
    private readonly Option<string?> start = Flags.Text(
        "--start",
        "DATE",
        "When the plan starts, such as 2026-03-02T06:00. It then speaks in dates."
    );
    private readonly Option<string?> timeZone = Flags.Text(
        "--time-zone",
        "NAME",
        "The zone of all local times, such as Europe/Berlin. Default: UTC."
    );
    private readonly Option<string[]> shifts = Flags.Repeatable(
        "--shifts",
        "HOURS",
        "When work goes on, such as \"Mon-Fri 06:00-22:00\". Default: always."
    );
    private readonly Option<string[]> holidays = Flags.Repeatable(
        "--holidays",
        "LIST",
        "Days without shifts: 2026-04-03,2026-12-24..2026-12-31."
    );
    private readonly Option<string[]> grid = Flags.Repeatable(
        "--grid",
        "FILE",
        "Carbon per kWh over time. Give it once for all factories, or once for each."
    );
    private readonly Option<string[]> gridArea = Flags.Repeatable(
        "--grid-area",
        "NAME",
        "The area in a grid's file of several: once for all factories, or once for each."
    );
    private readonly Option<string?> gridColumn = Flags.Text(
        "--grid-column",
        "COLUMN",
        "The column of a grid's file that holds the carbon."
    );
    private readonly Option<GridUnit?> gridUnit = Flags.Choice(
        "--grid-unit",
        "The unit of a grid's values, per kWh.",
        ("g", GridUnit.Grams),
        ("kg", GridUnit.Kilograms)
    );
    private readonly Option<string?> setupFile = Flags.Text(
        "--setup-file",
        "FILE",
        "A table of changeover times between product families or jobs."
    );
    private readonly Option<string?> due = Flags.Text("--due", "COLUMN", "The column of due dates, or none.");
    private readonly Option<string?> release = Flags.Text(
        "--release",
        "COLUMN",
        "The column of release times, or none."
    );
    private readonly Option<string?> family = Flags.Text(
        "--family",
        "COLUMN",
        "The column of product families, or none."
    );
    private readonly Option<DateOrder?> dates = Flags.Choice(
        "--dates",
        "Whether 03/04/2026 has the day or the month first.",
        ("dmy", DateOrder.DayFirst),
        ("mdy", DateOrder.MonthFirst)
    );
    private readonly Option<bool> noReleaseTimes = Flags.Switch(
        "--no-release-times",
        "Leave out the file's release times."
    );
    private readonly Option<bool> noSetups = Flags.Switch("--no-setups", "Leave out the file's setup times.");

    public IEnumerable<Option> All =>
        [
            start,
            timeZone,
            shifts,
            holidays,
            grid,
            gridArea,
            gridColumn,
            gridUnit,
            setupFile,
            due,
            release,
            family,
            dates,
            noReleaseTimes,
            noSetups,
        ];

    /// <summary>The paths of the files that are read.</summary>
    public IEnumerable<string?> Inputs(ParseResult parsed) =>
        [parsed.GetValue(setupFile), .. parsed.GetValue(grid) ?? []];

    public DateOrder? Dates(ParseResult parsed) => parsed.GetValue(dates);

    public ReadOptions AddTo(ReadOptions options, ParseResult parsed)
    {
        string? Joined(Option<string[]> option) =>
            parsed.GetValue(option) is [_, ..] values ? string.Join("; ", values) : null;

        return options with
        {
            Start = parsed.GetValue(start),
            TimeZone = parsed.GetValue(timeZone),
            Shifts = Joined(shifts),
            Holidays = Joined(holidays),
            GridFiles = [.. (parsed.GetValue(grid) ?? []).Select(TextFlags.Load)],
            GridAreas = parsed.GetValue(gridArea) ?? [],
            GridColumn = parsed.GetValue(gridColumn),
            GridUnit = parsed.GetValue(gridUnit),
            SetupFile = parsed.GetValue(setupFile) is { } path ? TextFlags.Load(path) : null,
            Due = parsed.GetValue(due),
            Release = parsed.GetValue(release),
            Family = parsed.GetValue(family),
            Dates = Dates(parsed),
            NoReleaseTimes = parsed.GetValue(noReleaseTimes),
            NoSetups = parsed.GetValue(noSetups),
        };
    }
}
