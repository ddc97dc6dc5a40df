using Kdma.Files.Calendar;
using Kdma.Files.Conditions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>What one file says about an instance, before options and defaults complete it.</summary>
/// <param name="Times">A row per job.</param>
/// <param name="Layout">The format and orientation, for the user to check.</param>
internal sealed record Shop(decimal[][] Times, string Layout)
{
    public string? Name { get; init; }

    public int? Factories { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public string[]? JobNames { get; init; }

    public string[]? MachineNames { get; init; }

    public EnergyValues Energy { get; init; } = new();

    public ShopConditions Conditions { get; init; } = new();

    /// <summary>A table's due dates, release times and families, still as cells.</summary>
    public JobColumn[] Columns { get; init; } = [];

    public Grid? ChangeoverSheet { get; init; }

    public Grid? GridSheet { get; init; }

    public CalendarSettings Calendar { get; init; } = new();

    public int Jobs => Times.Length;

    public int Machines => Times[0].Length;
}
