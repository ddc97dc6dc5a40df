using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>
/// Holds the JSON schema equal to the reader. A declaration with every key is spoilt in one place at a time, and the
/// reader's complaint tells what it would have taken there.
/// </summary>
public sealed class SchemaTests : IDisposable
{
    private const string Nonsense = "qqqqqqqqqqqq";

    private static readonly JsonNode SchemaText = JsonNode.Parse(Release.Text("pipeline.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Release.Text("pipeline.schema.json"));

    private readonly TempFolder folder = new();
    private readonly JsonNode sample;

    public SchemaTests()
    {
        var text = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Kdma.Study.Tests", "every-key.yaml"));
        var fixtures = Repository.Built("tests/Kdma.Fixtures", "Kdma.Fixtures.dll");
        folder.Write("pipeline.yaml", "");
        sample = AsJson(text.Replace("FIXTURES", $"'{fixtures}'"));
    }

    [Fact]
    public void Both_accept_every_key_and_both_templates()
    {
        Assert.Null(Complaint());
        Assert.True(IsValid(sample));
        Assert.True(IsValid(AsJson(Release.Text("pipeline.yaml"))));
        Assert.True(IsValid(AsJson(Release.Text("own.yaml"))));
    }

    [Fact]
    public void Each_mapping_has_the_same_keys_in_both_and_the_sample_uses_them_all()
    {
        var mappings = Places().Where(place => place.Value is JsonObject && place.Rule["properties"] is not null);
        var closed = mappings.Where(place => place.Rule["additionalProperties"] is not null);

        Assert.All(closed.GroupBy(place => place.Rule, place => (JsonObject)place.Value), rule =>
        {
            var offered = KeysOf(rule.Key);
            Assert.Equal(offered, Sorted(rule.SelectMany(KeysThatTheReaderTakes)));
            Assert.Equal(offered, Sorted(rule.SelectMany(mapping => mapping.Select(entry => entry.Key))));
        });
    }

    [Fact]
    public void An_algorithm_is_offered_the_keys_of_every_kind_and_the_built_in_parameters()
    {
        var algorithms = Read().Profile("paper").Settings.Algorithms;
        var builtIn = AlgorithmCatalog.Names.Select(name => AlgorithmCatalog.Create(name).GetType());
        var definitions = SchemaText["definitions"];

        Assert.Equal(Sorted(algorithms.SelectMany(each => each.EntryKeys)), KeysOf(definitions["settings"]));
        Assert.Equal(Sorted(builtIn.SelectMany(Parameters.Names)), KeysOf(definitions["built-in-parameters"]));
    }

    [Fact]
    public void Each_choice_has_the_same_words_in_both()
    {
        var choices = Places().Where(place => place.Value is JsonValue && place.Rule["enum"] is not null);

        Assert.All(choices.GroupBy(place => place.Rule, place => place.Value), rule =>
        {
            var taken = rule.SelectMany(value => Choices(With(value, Nonsense, Complaint)));
            Assert.Equal(Sorted(rule.Key["enum"].AsArray().Select(word => $"{word}")), Sorted(taken));
        });
    }

    [Fact]
    public void Each_number_has_the_same_range_in_both()
    {
        var numbers = Places().Where(place => place.Value.GetValueKind() == JsonValueKind.Number);
        var bounds =
            from place in numbers.DistinctBy(place => place.Rule)
            from side in new[] { (Name: "minimum", Beyond: -1), (Name: "maximum", Beyond: 1) }
            where place.Rule[side.Name] is not null
            select (place.Value, Bound: (decimal)place.Rule[side.Name], side.Beyond);

        Assert.All(bounds.ToArray(), each =>
        {
            Assert.Null(With(each.Value, each.Bound, Complaint));
            Assert.NotNull(With(each.Value, each.Bound + each.Beyond, Complaint));
        });
    }

    public void Dispose() => folder.Dispose();

    private static JsonNode AsJson(string yaml) =>
        JsonSerializer.SerializeToNode(JsonValues.Of(YamlReader.Read("sample", yaml)));

    private static bool IsValid(JsonNode study) => Schema.Evaluate(JsonSerializer.SerializeToElement(study)).IsValid;

    private static string[] Sorted(IEnumerable<string> words) => [.. words.Distinct().Order(StringComparer.Ordinal)];

    private static string[] KeysOf(JsonNode rule) => Sorted(rule["properties"].AsObject().Select(entry => entry.Key));

    private static string[] Choices(string complaint)
    {
        var list = Regex.Match(complaint ?? "", $"'{Nonsense}'; choose from (.*)");
        Assert.True(list.Success, complaint);
        return list.Groups[1].Value.Split(", ");
    }

    private static T With<T>(JsonNode value, JsonNode other, Func<T> probe)
    {
        value.ReplaceWith(other);
        var result = probe();
        other.ReplaceWith(value);
        return result;
    }

    /// <summary>A rule, and all that it refers to or offers as alternatives.</summary>
    private static IEnumerable<JsonNode> Unfolded(JsonNode rule)
    {
        if (rule["$ref"] is { } reference)
        {
            return Unfolded(SchemaText["definitions"][$"{reference}".Split('/')[^1]]);
        }

        JsonNode[] parts = [.. rule["anyOf"]?.AsArray() ?? [], .. rule["allOf"]?.AsArray() ?? []];
        return parts.SelectMany(Unfolded).Prepend(rule);
    }

    private static IEnumerable<Place> Places(JsonNode value, JsonNode written)
    {
        foreach (var rule in Unfolded(written))
        {
            var inner = value switch
            {
                JsonArray list => list.Select(item => (Value: item, Rule: rule["items"])),
                JsonObject mapping => mapping.Select(entry =>
                    (entry.Value, Rule: rule["properties"]?[entry.Key] ?? rule["additionalProperties"] as JsonObject)
                ),
                _ => [],
            };
            var below = inner.Where(each => each.Rule is not null).SelectMany(each => Places(each.Value, each.Rule));
            foreach (var place in below.Prepend(new Place(value, rule)))
            {
                yield return place;
            }
        }
    }

    // The type of an algorithm with an assembly is one of that assembly's.
    private Place[] Places() =>
        [.. Places(sample, SchemaText).Where(place => $"{place.Value}" != "Kdma.Fixtures.Gated")];

    private string[] KeysThatTheReaderTakes(JsonObject mapping)
    {
        mapping[Nonsense] = 1;
        var complaint = Complaint();
        Assert.False(IsValid(sample));
        mapping.Remove(Nonsense);
        return Choices(complaint);
    }

    private StudyFile Read() => new("sample", folder.Path, sample.ToJsonString());

    private string Complaint() => Record.Exception(() => Read().Profiles())?.Message;

    private sealed record Place(JsonNode Value, JsonNode Rule);
}
