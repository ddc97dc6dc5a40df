using System.Text.Json;
using System.Text.Json.Serialization;
using Kdma.Scheduling;

namespace Kdma.Experiments;

/// <summary>A shop's conditions under their keys in instance JSON, where families count from 1.</summary>
internal static class ConditionsText
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new PlainDecimals() },
    };

    /// <summary>Null if there are none.</summary>
    public static string? Of(ShopConditions conditions) =>
        conditions == new ShopConditions() ? null : JsonSerializer.Serialize(Renumbered(conditions, by: 1), Options);

    public static ShopConditions Parse(string text) =>
        Renumbered(JsonSerializer.Deserialize<ShopConditions>(text, Options)!, by: -1);

    private static ShopConditions Renumbered(ShopConditions conditions, int by) =>
        conditions with
        {
            Families = conditions.Families?.Select(family => family + by).ToArray(),
        };

    // Without trailing zeros, so that 1.50 in a file reruns nothing that 1.5 ran.
    private sealed class PlainDecimals : JsonConverter<decimal>
    {
        private const decimal OneWithAllPlaces = 1.0000000000000000000000000000m;

        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDecimal();

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value / OneWithAllPlaces);
    }
}
