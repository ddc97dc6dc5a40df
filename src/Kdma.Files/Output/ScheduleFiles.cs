using System.Text.Json;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>One schedule as CSV and JSON. Jobs, factories and machines are numbered from 1.</summary>
internal sealed class ScheduleFiles(Instance instance, Schedule schedule, CarbonRules rules)
{
    public const int FormatVersion = 1;

    private const int MostPendingBytes = 1 << 16;

    public Evaluation Evaluation { get; } = ReferenceEvaluator.Evaluate(instance, schedule, rules);

    private IEnumerable<Gap> Switches => Evaluation.Gaps.Where(gap => gap.SwitchedOff);

    /// <summary>What a reader needs to know to understand the numbers.</summary>
    public static void WriteContext(Utf8JsonWriter json, Instance instance, CarbonRules rules)
    {
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("instance", instance.Name);
        json.WriteString("timeUnit", instance.TimeUnit.Symbol());
        json.WriteString("idleWindow", rules.IdleWindow == IdleWindow.Factory ? "factory" : "machine");
        json.WriteBoolean("switchingAllowed", rules.Switching);
    }

    public void WriteOperations(Stream stream)
    {
        string[] header = ["job", "factory", "machine", "start", "end", "job_name", "machine_name"];
        Csv.Write(stream, header, Evaluation.Operations.Select(CsvRow));
    }

    public void WriteSwitches(Stream stream)
    {
        string[] header = ["factory", "machine", "off", "on", "machine_name"];
        Csv.Write(stream, header, Switches.Select(CsvRow));
    }

    public void WriteJson(Stream stream) => ResultJson.WriteFile(stream, WriteMembers);

    private object[] CsvRow(Operation operation) =>
        [
            operation.Job + 1,
            operation.Factory + 1,
            operation.Machine + 1,
            instance.ToTime(operation.Start),
            instance.ToTime(operation.End),
            instance.JobNames[operation.Job],
            instance.MachineNames[operation.Machine],
        ];

    private object[] CsvRow(Gap gap) =>
        [
            gap.Factory + 1,
            gap.Machine + 1,
            instance.ToTime(gap.Start),
            instance.ToTime(gap.End),
            instance.MachineNames[gap.Machine],
        ];

    private void WriteMembers(Utf8JsonWriter json)
    {
        WriteContext(json, instance, rules);
        json.WriteScore(Evaluation);
        json.WriteNumber("avoidable", Evaluation.Score.AvoidableCarbon);
        InstanceWriter.WriteNames(json, instance);
        json.WriteSchedule(instance, schedule);
        WriteRecords(json, "operations", Evaluation.Operations.Select(JsonMembers));
        WriteRecords(json, "switchOffs", Switches.Select(JsonMembers));
    }

    private string JsonMembers(Operation operation) =>
        $"\"job\": {operation.Job + 1}, \"factory\": {operation.Factory + 1}, \"machine\": {operation.Machine + 1}, "
        + $"\"start\": {Time(operation.Start)}, \"end\": {Time(operation.End)}";

    private string JsonMembers(Gap gap) =>
        $"\"factory\": {gap.Factory + 1}, \"machine\": {gap.Machine + 1}, "
        + $"\"off\": {Time(gap.Start)}, \"on\": {Time(gap.End)}";

    // A record per line, which the writer's own indentation cannot give.
    private static void WriteRecords(Utf8JsonWriter json, string name, IEnumerable<string> records)
    {
        json.WriteStartArray(name);
        foreach (var members in records)
        {
            json.WriteRawValue($"\n    {{{members}}}");
            if (json.BytesPending > MostPendingBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private string Time(long ticks) => Wording.Number(instance.ToTime(ticks));
}
