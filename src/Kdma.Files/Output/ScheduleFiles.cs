using System.Text.Json;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>One schedule as CSV and JSON. Jobs, factories and machines are numbered from 1.</summary>
internal sealed class ScheduleFiles(Instance instance, Schedule schedule, CarbonRules rules)
{
    public const int FormatVersion = 1;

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

    public void WriteOperations(Stream stream) =>
        Csv.Write(
            stream,
            ["job", "factory", "machine", "start", "end", "job_name", "machine_name"],
            Evaluation.Operations.Select(each =>
                new object[]
                {
                    each.Job + 1,
                    each.Factory + 1,
                    each.Machine + 1,
                    instance.ToTime(each.Start),
                    instance.ToTime(each.End),
                    instance.JobNames[each.Job],
                    instance.MachineNames[each.Machine],
                }
            )
        );

    public void WriteSwitches(Stream stream) =>
        Csv.Write(
            stream,
            ["factory", "machine", "off", "on", "machine_name"],
            Switches.Select(gap =>
                new object[]
                {
                    gap.Factory + 1,
                    gap.Machine + 1,
                    instance.ToTime(gap.Start),
                    instance.ToTime(gap.End),
                    instance.MachineNames[gap.Machine],
                }
            )
        );

    public void WriteJson(Stream stream) => ResultJson.WriteFile(stream, json =>
        {
            WriteContext(json, instance, rules);
            json.WriteScore(Evaluation);
            json.WriteNumber("avoidable", Evaluation.Score.AvoidableCarbon);
            InstanceWriter.WriteNames(json, instance);
            json.WriteSchedule(instance, schedule);
            WriteRecords(
                json,
                "operations",
                Evaluation.Operations.Select(each =>
                    $"\"job\": {each.Job + 1}, \"factory\": {each.Factory + 1}, \"machine\": {each.Machine + 1}, \"start\": {Time(each.Start)}, \"end\": {Time(each.End)}"
                )
            );
            WriteRecords(
                json,
                "switchOffs",
                Switches.Select(gap =>
                    $"\"factory\": {gap.Factory + 1}, \"machine\": {gap.Machine + 1}, \"off\": {Time(gap.Start)}, \"on\": {Time(gap.End)}"
                )
            );
        });

    // A record per line, which the writer's own indentation cannot give.
    private static void WriteRecords(Utf8JsonWriter json, string name, IEnumerable<string> records)
    {
        json.WriteStartArray(name);
        foreach (var members in records)
        {
            json.WriteRawValue($"\n    {{{members}}}");
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private string Time(long ticks) => Wording.Number(instance.ToTime(ticks));
}
