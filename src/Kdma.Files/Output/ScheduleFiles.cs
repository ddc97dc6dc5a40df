using System.Text.Json;
using Kdma.Files.Calendar;
using Kdma.Scheduling;
using NodaTime;

namespace Kdma.Files.Output;

/// <summary>One schedule as CSV and JSON. Jobs, factories and machines are numbered from 1.</summary>
internal sealed class ScheduleFiles(TradeOff tradeOff, int chosen)
{
    public const int FormatVersion = 1;

    private const int MostPendingBytes = 1 << 16;

    private readonly Instance instance = tradeOff.Instance;
    private readonly PlanClock clock = tradeOff.Clock;

    public Evaluation Evaluation { get; } = tradeOff.Evaluate(chosen);

    private IEnumerable<Gap> Switches => Evaluation.Gaps.Where(gap => gap.SwitchedOff);

    /// <summary>What a reader needs to know to understand the numbers.</summary>
    public static void WriteContext(Utf8JsonWriter json, TradeOff tradeOff)
    {
        var (instance, rules) = (tradeOff.Instance, tradeOff.Rules);
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("instance", instance.Name);
        json.WriteString("timeUnit", instance.TimeUnit.Symbol());
        json.WriteString("idleWindow", rules.IdleWindow == IdleWindow.Factory ? "factory" : "machine");
        json.WriteBoolean("switchingAllowed", rules.Switching);
        if (tradeOff.Calendar is { } calendar)
        {
            json.WriteString("start", ClockText.Iso(calendar.Start.InZone(calendar.Zone)));
            json.WriteString("calendar", calendar.Description);
        }
    }

    public void WriteOperations(Stream stream)
    {
        string[] header =
        [
            "job",
            "factory",
            "machine",
            "start",
            "end",
            "job_name",
            "machine_name",
            .. WithDates("start_time", "end_time"),
        ];
        Csv.Write(stream, header, Evaluation.Operations.Select(CsvRow));
    }

    public void WriteSwitches(Stream stream)
    {
        string[] header = ["factory", "machine", "off", "on", "machine_name", .. WithDates("off_time", "on_time")];
        Csv.Write(stream, header, Switches.Select(CsvRow));
    }

    public void WriteJson(Stream stream) => ResultJson.WriteFile(stream, WriteMembers);

    // An operation of no length at a break would otherwise end before it starts.
    private static string[] Dates(ZonedDateTime from, ZonedDateTime until) =>
        [ClockText.Iso(from), ClockText.Iso(until.ToInstant() < from.ToInstant() ? from : until)];

    private string[] WithDates(params string[] headings) => clock.HasDates ? headings : [];

    private object[] CsvRow(Operation operation) =>
        [
            operation.Job + 1,
            operation.Factory + 1,
            operation.Machine + 1,
            instance.ToTime(operation.Start),
            instance.ToTime(operation.End),
            instance.JobNames[operation.Job],
            instance.MachineNames[operation.Machine],
            .. clock.HasDates ? Dates(clock.StartTime(operation.Start), clock.EndTime(operation.End)) : [],
        ];

    private object[] CsvRow(Gap gap) =>
        [
            gap.Factory + 1,
            gap.Machine + 1,
            instance.ToTime(gap.Start),
            instance.ToTime(gap.End),
            instance.MachineNames[gap.Machine],
            .. clock.HasDates ? Dates(clock.EndTime(gap.Start), clock.StartTime(gap.End)) : [],
        ];

    private void WriteMembers(Utf8JsonWriter json)
    {
        WriteContext(json, tradeOff);
        json.WriteScore(Evaluation);
        json.WriteNumber("avoidable", Evaluation.Score.AvoidableCarbon);
        InstanceWriter.WriteNames(json, instance);
        json.WriteLateJobs(instance, Evaluation);
        json.WriteSchedule(instance, tradeOff.Points[chosen].Schedule);
        WriteRecords(json, "operations", Evaluation.Operations.Select(JsonMembers));
        WriteRecords(json, "switchOffs", Switches.Select(JsonMembers));
        if (instance.Setups is not null)
        {
            var asWork = Evaluation.Setups.Select(setup => new Operation(
                setup.Job,
                setup.Factory,
                setup.Machine,
                setup.Start,
                setup.End
            ));
            WriteRecords(json, "setups", asWork.Select(JsonMembers));
        }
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
