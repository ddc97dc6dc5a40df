using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Kdma.Experiments;
using Kdma.Scheduling;

namespace Kdma.Outside;

/// <summary>
/// What a program reads on its standard input: one line of ASCII. It is written here and not by the library's writer,
/// which is in no cache key.
/// </summary>
internal static class RequestJson
{
    // As many places as a decimal has, without trailing zeros.
    private const string ExactNumber = "0.############################";

    public static byte[] Of(RunRequest request, IReadOnlyDictionary<string, JsonElement> parameters)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            WriteInstance(json, request.Instance);
            json.WriteStartObject("rules");
            json.WriteString("idleWindow", request.Rules.IdleWindow == IdleWindow.Factory ? "factory" : "machine");
            json.WriteBoolean("switching", request.Rules.Switching);
            json.WriteEndObject();
            json.WriteNumber("seed", request.Seed);
            WriteValue(json, "evaluations", request.Evaluations);
            WriteValue(json, "timeLimit", request.TimeLimit);
            WriteValue(json, "parameters", parameters);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    // Every key is written in its fullest shape, so that a program needs no defaults.
    private static void WriteInstance(Utf8JsonWriter json, Instance instance)
    {
        IEnumerable<decimal> Times(int job) =>
            Enumerable.Range(0, instance.Machines).Select(machine => instance.ToTime(instance.Ticks(job, machine)));

        var energy = instance.Energy;
        json.WriteStartObject("instance");
        json.WriteString("name", instance.Name);
        json.WriteNumber("factories", instance.Factories);
        json.WriteString("timeUnit", Symbol(instance.TimeUnit));
        WriteRaw(json, "processingTimes", Rows(Enumerable.Range(0, instance.Jobs).Select(Times)));
        WriteRaw(json, "processingPower", Rows(energy.ProcessingPower));
        WriteRaw(json, "auxiliaryEmission", Row(energy.AuxiliaryEmission));
        WriteRaw(json, "idlePower", Row(energy.IdlePower));
        WriteRaw(json, "switchEmission", Row(energy.SwitchEmission));
        WriteRaw(json, "switchTime", Row(energy.SwitchTime));
        WriteRaw(json, "electricityEmission", Number(energy.ElectricityEmission));
        WriteConditions(json, instance);
        json.WriteEndObject();
    }

    // Only the parts that the shop has, with a matrix for each machine and a series for each factory.
    private static void WriteConditions(Utf8JsonWriter json, Instance instance)
    {
        static IReadOnlyList<T>? ForEach<T>(IReadOnlyList<T>? given, int count) =>
            given is [var only] ? [.. Enumerable.Repeat(only, count)] : given;

        var conditions = instance.Conditions with
        {
            SetupTimes = ForEach(instance.Conditions.SetupTimes, instance.Machines),
            GridEmission = ForEach(instance.Conditions.GridEmission, instance.Factories),
        };
        foreach (var member in JsonElement.Parse(ConditionsText.Of(conditions) ?? "{}").EnumerateObject())
        {
            member.WriteTo(json);
        }
    }

    private static void WriteValue<T>(Utf8JsonWriter json, string name, T value)
    {
        json.WritePropertyName(name);
        JsonSerializer.Serialize(json, value);
    }

    private static void WriteRaw(Utf8JsonWriter json, string name, string value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value);
    }

    private static string Rows(IEnumerable<IEnumerable<decimal>> rows) => $"[{string.Join(',', rows.Select(Row))}]";

    private static string Row(IEnumerable<decimal> row) => $"[{string.Join(',', row.Select(Number))}]";

    private static string Number(decimal value) => value.ToString(ExactNumber, CultureInfo.InvariantCulture);

    private static string Symbol(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Minutes => "min",
            TimeUnit.Seconds => "s",
            _ => "h",
        };
}
