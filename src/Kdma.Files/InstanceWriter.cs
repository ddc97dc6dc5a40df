using System.Text.Json;
using Kdma.Files.Output;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>
/// Writes instances in forms that <see cref="InstanceReader"/> reads back, and that serve as templates.
/// </summary>
public static class InstanceWriter
{
    /// <summary>Writes instance JSON, which holds everything.</summary>
    public static void WriteJson(Instance instance, Stream stream) =>
        ResultJson.WriteFile(stream, json => WriteMembers(json, instance));

    /// <summary>
    /// Writes a row per job with its times and its power. The factories, the time unit and the other energy values are
    /// left out.
    /// </summary>
    public static void WriteCsv(Instance instance, Stream stream)
    {
        var machines = MachineHeadings(instance);
        var powerHeadings = machines.Select(name => $"{name} power (kW)");
        var rows = JobRows(instance, job => Times(instance, job).Concat(instance.Energy.ProcessingPower[job]));
        Csv.Write(stream, ["Job", .. machines, .. powerHeadings], rows);
    }

    /// <summary>
    /// Writes a workbook with the sheets Times, Power, Machines and Settings, which hold everything but the name.
    /// </summary>
    public static async Task WriteXlsxAsync(Instance instance, Stream stream)
    {
        string[] jobHeader = ["Job", .. MachineHeadings(instance)];
        var times = JobRows(instance, job => Times(instance, job));
        var power = JobRows(instance, job => instance.Energy.ProcessingPower[job]);
        XlsxSheet[] sheets =
        [
            new(Workbook.TimesSheet, jobHeader, times, ColumnWidth: 12),
            new(Workbook.PowerSheet, jobHeader, power, ColumnWidth: 12),
            MachinesSheet(instance),
            SettingsSheet(instance),
        ];
        await Xlsx.WriteAsync(stream, sheets);
    }

    /// <summary>The names of jobs and machines, where they are more than their numbers.</summary>
    internal static void WriteNames(Utf8JsonWriter json, Instance instance)
    {
        WriteNames(json, "jobs", instance.JobNames);
        WriteNames(json, "machines", instance.MachineNames);
    }

    private static void WriteNames(Utf8JsonWriter json, string key, IReadOnlyList<string> names)
    {
        var areNumbers = names.Index().All(name => name.Item == $"{name.Index + 1}");
        if (!areNumbers)
        {
            json.WritePropertyName(key);
            JsonSerializer.Serialize(json, names);
        }
    }

    private static void WriteMembers(Utf8JsonWriter json, Instance instance)
    {
        var energy = instance.Energy;
        json.WriteString("name", instance.Name);
        json.WriteNumber("factories", instance.Factories);
        json.WriteString("timeUnit", instance.TimeUnit.Symbol());
        WriteNames(json, instance);
        json.WriteRows("processingTimes", Enumerable.Range(0, instance.Jobs).Select(job => Times(instance, job)));
        json.WriteRows("processingPower", energy.ProcessingPower);
        json.WriteRow("auxiliaryEmission", energy.AuxiliaryEmission);
        json.WriteRow("idlePower", energy.IdlePower);
        json.WriteRow("switchEmission", energy.SwitchEmission);
        json.WriteRow("switchTime", energy.SwitchTime);
        json.WriteNumber("electricityEmission", energy.ElectricityEmission);
    }

    private static XlsxSheet MachinesSheet(Instance instance)
    {
        var energy = instance.Energy;
        string[] header =
        [
            "Machine",
            EnergyTables.IdlePower,
            EnergyTables.AuxiliaryEmission,
            EnergyTables.SwitchEmission,
            EnergyTables.SwitchTime,
        ];
        object[] MachineRow(string name, int machine) =>
            [
                name,
                energy.IdlePower[machine],
                energy.AuxiliaryEmission[machine],
                energy.SwitchEmission[machine],
                energy.SwitchTime[machine],
            ];

        var rows = MachineHeadings(instance).Select(MachineRow);
        return new XlsxSheet(Workbook.MachinesSheet, header, rows, ColumnWidth: 24);
    }

    private static XlsxSheet SettingsSheet(Instance instance)
    {
        object[][] rows =
        [
            [EnergyTables.Factories, (decimal)instance.Factories],
            [EnergyTables.Unit, instance.TimeUnit.Symbol()],
            [EnergyTables.ElectricityEmission, instance.Energy.ElectricityEmission],
        ];
        return new XlsxSheet(Workbook.SettingsSheet, Header: null, rows, ColumnWidth: 30);
    }

    private static string[] MachineHeadings(Instance instance) =>
        [.. instance.MachineNames.Select(name => name.All(char.IsAsciiDigit) ? $"M{name}" : name)];

    private static IEnumerable<decimal> Times(Instance instance, int job) =>
        Enumerable.Range(0, instance.Machines).Select(machine => instance.ToTime(instance.Ticks(job, machine)));

    private static IEnumerable<object[]> JobRows(Instance instance, Func<int, IEnumerable<decimal>> valuesOfJob)
    {
        for (var job = 0; job < instance.Jobs; job++)
        {
            yield return [instance.JobNames[job], .. valuesOfJob(job).Cast<object>()];
        }
    }
}
