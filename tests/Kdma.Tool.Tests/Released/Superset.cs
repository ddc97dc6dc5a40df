using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using CsvHelper;
using Parquet.Serialization;

namespace Kdma.Tool.Tests;

/// <summary>Asserts that a new file holds all that an old one did. It may have further keys and columns.</summary>
internal static class Superset
{
    private static readonly JsonSerializerOptions WithNaN = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static void OfJson(string released, string current) =>
        Compare(JsonNode.Parse(released), JsonNode.Parse(current), "$");

    /// <summary>For files whose values are free to differ.</summary>
    public static void OfJsonKeys(string released, string current)
    {
        var lost = Keys(JsonNode.Parse(released), "$").Except(Keys(JsonNode.Parse(current), "$"));
        Expect.None(lost, "These keys are gone");
    }

    public static void OfCsv(string releasedPath, string currentPath) =>
        Compare(CsvRows(releasedPath), CsvRows(currentPath), Path.GetFileName(releasedPath));

    public static async Task OfParquet(string releasedPath, string currentPath) =>
        Compare(await ParquetRows(releasedPath), await ParquetRows(currentPath), Path.GetFileName(releasedPath));

    public static async Task<JsonNode> ParquetRows(string path)
    {
        await using var stream = File.OpenRead(path);
        var table = await ParquetSerializer.DeserializeUntypedAsync(stream);
        return JsonSerializer.SerializeToNode(table.Data, WithNaN);
    }

    public static JsonNode CsvRows(string path)
    {
        using var csv = new CsvReader(File.OpenText(path), CultureInfo.InvariantCulture);
        return JsonSerializer.SerializeToNode(csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>());
    }

    private static void Compare(JsonNode released, JsonNode current, string path)
    {
        switch (released)
        {
            case JsonObject members:
                foreach (var (key, value) in members)
                {
                    Assert.True(current is JsonObject found && found.ContainsKey(key), $"{path}.{key} is gone");
                    Compare(value, current[key], $"{path}.{key}");
                }

                break;
            case JsonArray items:
                Assert.True((current as JsonArray)?.Count == items.Count, $"{path} had {items.Count} items");
                foreach (var (index, item) in items.Index())
                {
                    Compare(item, current[index], $"{path}[{index}]");
                }

                break;
            default:
                Assert.True(JsonNode.DeepEquals(released, current), $"{path} was {released}, but is {current}");
                break;
        }
    }

    private static IEnumerable<string> Keys(JsonNode node, string path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Keys(member.Value, $"{path}.{member.Key}")),
            JsonArray items => items.SelectMany(item => Keys(item, $"{path}[]")),
            _ => [$"{path} ({node?.GetValueKind()})"],
        };
}
