using System.Text.Json;
using Kdma.Files.Output;
using Kdma.Files.Tables;
using Kdma.Scheduling;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Kdma.Files;

/// <summary>Writes instances in forms that <see cref="InstanceReader"/> reads back, and that serve as templates.</summary>
public static class InstanceWriter
{
    /// <summary>Writes instance JSON, which holds everything.</summary>
    public static void WriteJson(Instance instance, Stream stream) => ResultJson.WriteFile(stream, json =>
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
        });

    /// <summary>Writes a row per job with its times and its power. The factories, the time unit and the other energy values are left out.</summary>
    public static void WriteCsv(Instance instance, Stream stream)
    {
        var machines = MachineHeadings(instance);
        Csv.Write(
            stream,
            ["Job", .. machines, .. machines.Select(name => $"{name} power (kW)")],
            Enumerable
                .Range(0, instance.Jobs)
                .Select(job =>
                    Row(instance.JobNames[job], Times(instance, job).Concat(instance.Energy.ProcessingPower[job]))
                )
        );
    }

    /// <summary>Writes a workbook with the sheets Times, Power, Machines and Settings, which hold everything but the name.</summary>
    public static async Task WriteXlsxAsync(Instance instance, Stream stream)
    {
        var (energy, machines, jobs) = (instance.Energy, MachineHeadings(instance), Enumerable.Range(0, instance.Jobs));
        await using var workbook = await Spreadsheet.CreateNewAsync(
            stream,
            new SpreadCheetahOptions { DocumentProperties = null }
        );
        async Task AddSheet(string name, string[] header, IEnumerable<object[]> rows, double width)
        {
            var options = new WorksheetOptions
            {
                FrozenRows = header.Length > 0 ? 1 : null,
                DefaultColumnWidth = width,
            };
            await workbook.StartWorksheetAsync(name, options);
            foreach (var row in header.Length > 0 ? rows.Prepend(header) : rows)
            {
                await workbook.AddRowAsync(row.Select(ToCell).ToArray());
            }
        }

        await AddSheet(
            Workbook.TimesSheet,
            ["Job", .. machines],
            jobs.Select(job => Row(instance.JobNames[job], Times(instance, job))),
            12
        );
        await AddSheet(
            Workbook.PowerSheet,
            ["Job", .. machines],
            jobs.Select(job => Row(instance.JobNames[job], energy.ProcessingPower[job])),
            12
        );
        await AddSheet(
            Workbook.MachinesSheet,
            [
                "Machine",
                EnergyTables.IdlePower,
                EnergyTables.AuxiliaryEmission,
                EnergyTables.SwitchEmission,
                EnergyTables.SwitchTime,
            ],
            machines.Select(
                (name, machine) =>
                    Row(
                        name,
                        [
                            energy.IdlePower[machine],
                            energy.AuxiliaryEmission[machine],
                            energy.SwitchEmission[machine],
                            energy.SwitchTime[machine],
                        ]
                    )
            ),
            24
        );
        await AddSheet(
            Workbook.SettingsSheet,
            [],
            [
                [EnergyTables.Factories, (decimal)instance.Factories],
                [EnergyTables.Unit, instance.TimeUnit.Symbol()],
                [EnergyTables.ElectricityEmission, energy.ElectricityEmission],
            ],
            30
        );
        await workbook.FinishAsync();
    }

    /// <summary>The names of jobs and machines, where they are more than their numbers.</summary>
    internal static void WriteNames(Utf8JsonWriter json, Instance instance)
    {
        foreach (
            var (key, names) in new[] { ("jobs", instance.JobNames), ("machines", instance.MachineNames) }.Where(list =>
                !AreNumbers(list.Item2)
            )
        )
        {
            json.WritePropertyName(key);
            JsonSerializer.Serialize(json, names);
        }
    }

    private static bool AreNumbers(IReadOnlyList<string> names) =>
        names.Index().All(name => name.Item == $"{name.Index + 1}");

    private static string[] MachineHeadings(Instance instance) =>
        [.. instance.MachineNames.Select(name => name.All(char.IsAsciiDigit) ? $"M{name}" : name)];

    private static DataCell ToCell(object value) =>
        value is decimal number
            ? new DataCell(Portable.ToDouble(number))
            : new DataCell(Wording.Printable((string)value));

    private static IEnumerable<decimal> Times(Instance instance, int job) =>
        Enumerable.Range(0, instance.Machines).Select(machine => instance.ToTime(instance.Ticks(job, machine)));

    private static object[] Row(string name, IEnumerable<decimal> values) => [name, .. values.Cast<object>()];
}
