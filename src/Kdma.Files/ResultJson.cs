using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>The JSON shapes of results. Each method writes members into an object that the caller has opened.</summary>
public static class ResultJson
{
    /// <summary>
    /// The makespan, the carbon and its parts, the number of switches, and the tardiness if jobs are due.
    /// </summary>
    public static void WriteScore(this Utf8JsonWriter json, Evaluation evaluation)
    {
        json.WriteNumber("makespan", evaluation.Makespan);
        json.WriteNumber("carbon", evaluation.Carbon);
        json.WriteNumber("processing", evaluation.Processing);
        json.WriteNumber("auxiliary", evaluation.Auxiliary);
        json.WriteNumber("idle", evaluation.Idle);
        json.WriteNumber("switching", evaluation.Switching);
        json.WriteNumber("switches", evaluation.Switches);
        if (evaluation.HasDueDates)
        {
            json.WriteNumber("tardiness", evaluation.Tardiness);
        }
    }

    /// <summary>
    /// A point of a front: its makespan, carbon, job sequences, and a row of start times per job. If jobs are due, also
    /// the tardiness and the late jobs.
    /// </summary>
    public static void WritePoint(this Utf8JsonWriter json, Instance instance, TradeOffPoint point)
    {
        json.WriteNumber("makespan", instance.ToTime(point.Score.Makespan));
        json.WriteNumber("carbon", instance.TotalCarbon(point.Score.AvoidableCarbon));
        if (instance.HasDueDates)
        {
            var evaluation = ReferenceEvaluator.Evaluate(instance, point.Schedule);
            json.WriteNumber("tardiness", evaluation.Tardiness);
            json.WriteLateJobs(instance, evaluation);
        }

        json.WriteSchedule(instance, point.Schedule);
    }

    /// <summary>The late jobs by their row, each with its tardiness.</summary>
    internal static void WriteLateJobs(this Utf8JsonWriter json, Instance instance, Evaluation evaluation)
    {
        if (!instance.HasDueDates)
        {
            return;
        }

        var records = evaluation.LateJobs.Select(late =>
            $"{{\"job\": {late.Job + 1}, \"tardiness\": {Wording.Number(instance.ToTime(late.Tardiness))}}}"
        );
        json.WritePropertyName("lateJobs");
        json.WriteRawValue($"[{string.Join(", ", records)}]");
    }

    internal static void WriteSchedule(this Utf8JsonWriter json, Instance instance, Schedule schedule)
    {
        var emptyFactories = Enumerable.Repeat<IReadOnlyList<int>>([], instance.Factories - schedule.Factories.Count);
        var sequences = schedule.Factories.Concat(emptyFactories);
        json.WriteRows("factories", sequences.Select(jobs => jobs.Select(job => job + 1m)));

        var starts = schedule.Starts ?? EarliestStarts(instance, schedule);
        json.WriteRows("starts", starts.Select(row => row.Select(instance.ToTime)));
    }

    /// <summary>A list of lists of numbers, each on one line.</summary>
    internal static void WriteRows(this Utf8JsonWriter json, string name, IEnumerable<IEnumerable<decimal>> rows)
    {
        json.WritePropertyName(name);
        json.WriteRows(rows);
    }

    internal static void WriteRows(this Utf8JsonWriter json, IEnumerable<IEnumerable<decimal>> rows)
    {
        json.WriteStartArray();
        var indent = json.Options.Indented ? "\n" + new string(' ', json.CurrentDepth * json.Options.IndentSize) : "";
        foreach (var row in rows)
        {
            json.WriteRawValue(indent + Row(json, row), skipInputValidation: true);
        }

        json.WriteEndArray();
        json.Flush();
    }

    internal static void WriteRow(this Utf8JsonWriter json, string name, IEnumerable<decimal> row)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Row(json, row), skipInputValidation: true);
    }

    /// <summary>Writes a file of one object, for people to read too.</summary>
    internal static void WriteFile(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static string Row(Utf8JsonWriter json, IEnumerable<decimal> row) =>
        $"[{string.Join(json.Options.Indented ? ", " : ",", row.Select(Wording.Number))}]";

    private static long[][] EarliestStarts(Instance instance, Schedule schedule)
    {
        long[][] starts = [.. Enumerable.Range(0, instance.Jobs).Select(_ => new long[instance.Machines])];
        foreach (var operation in ReferenceEvaluator.Evaluate(instance, schedule).Operations)
        {
            starts[operation.Job][operation.Machine] = operation.Start;
        }

        return starts;
    }
}
