using System.Text.Json;
using Kdma.Files.Json;
using Kdma.Files.Output;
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
    /// Writes a row per job with its times, its power, and any release time and due date. The factories, the time unit
    /// and the other energy values are left out.
    /// </summary>
    /// <exception cref="ArgumentException">The instance has setups or a grid, which one table cannot hold.</exception>
    public static void WriteCsv(Instance instance, Stream stream) => InstanceTables.WriteCsv(instance, stream);

    /// <summary>
    /// Writes a workbook that holds everything but the name. It has a place for each part of a real shop, which is
    /// empty where the instance has none.
    /// </summary>
    public static async Task WriteXlsxAsync(Instance instance, Stream stream) =>
        await Xlsx.WriteAsync(stream, InstanceTables.Sheets(instance));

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
        json.WriteRows(
            "processingTimes",
            Enumerable.Range(0, instance.Jobs).Select(job => InstanceTables.Times(instance, job))
        );
        json.WriteRows("processingPower", energy.ProcessingPower);
        json.WriteRow("auxiliaryEmission", energy.AuxiliaryEmission);
        json.WriteRow("idlePower", energy.IdlePower);
        json.WriteRow("switchEmission", energy.SwitchEmission);
        json.WriteRow("switchTime", energy.SwitchTime);
        json.WritePropertyName("electricityEmission");
        json.WriteRawValue(Wording.Number(energy.ElectricityEmission));
        ConditionsJson.Write(json, instance.Conditions);
    }
}
