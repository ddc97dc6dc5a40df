using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Experiments;

/// <summary>
/// Reads and writes tables of <see cref="InstanceRow"/>, with the column of conditions where there are any.
/// </summary>
internal static class InstanceTable
{
    private const string ConditionsColumn = "conditions";

    public static IEnumerable<Instance> Instances(StepInput table) => InstanceRow.ToInstances(Rows(table));

    public static bool HasConditions(StepInput table) => table.HasColumn(ConditionsColumn);

    public static IEnumerable<InstanceRow> Rows(StepInput table)
    {
        var rows = table.Rows<InstanceRow>();
        return HasConditions(table)
            ? rows.Zip(table.Rows<OnlyConditions>(), (row, own) => row with { Conditions = own.Conditions })
            : rows;
    }

    public static void Write(Stream stream, InstanceRow[] rows)
    {
        if (rows.Any(row => row.Conditions is not null))
        {
            ParquetTable.Write(stream, rows.Select(RealShopRow.Of));
        }
        else
        {
            ParquetTable.Write(stream, rows);
        }
    }

    private sealed record OnlyConditions(string? Conditions);
}

/// <summary>An <see cref="InstanceRow"/> as it is stored in a table that has conditions.</summary>
internal sealed record RealShopRow(
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    int Job,
    int Machine,
    long Ticks,
    long TicksPerUnit,
    string TimeUnit,
    double ProcessingPower,
    double AuxiliaryEmission,
    double IdlePower,
    double SwitchEmission,
    double SwitchTime,
    double ElectricityEmission,
    string? Conditions
)
{
    public static RealShopRow Of(InstanceRow row) =>
        new(
            row.Instance,
            row.Factories,
            row.Jobs,
            row.Machines,
            row.Job,
            row.Machine,
            row.Ticks,
            row.TicksPerUnit,
            row.TimeUnit,
            row.ProcessingPower,
            row.AuxiliaryEmission,
            row.IdlePower,
            row.SwitchEmission,
            row.SwitchTime,
            row.ElectricityEmission,
            row.Conditions
        );
}
