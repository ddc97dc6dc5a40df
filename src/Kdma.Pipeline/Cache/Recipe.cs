using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kdma.Pipeline;

/// <summary>One entry of two recipes. Null means that a recipe lacks it.</summary>
internal sealed record RecipeChange(string Name, string? Before, string? After);

/// <summary>Everything that a step's outputs may depend on. Its hash is the step's key.</summary>
/// <param name="Step">The computation's type.</param>
/// <param name="Parameters">Its properties, flattened and sorted.</param>
/// <param name="Inputs">Each input's hash, in the order that the step sees them.</param>
/// <param name="Code">Hashes of types or assemblies, and the versions of .NET and of what writes Parquet.</param>
internal sealed record Recipe(
    string Step,
    OrderedDictionary<string, string> Parameters,
    OrderedDictionary<string, string> Inputs,
    OrderedDictionary<string, string> Code
)
{
    private static readonly JsonSerializerOptions Canonical = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>The recipe before any input is known.</summary>
    public static Recipe Of(Computation computation, CodeVersions versions)
    {
        var type = computation.GetType();
        var properties = JsonSerializer.SerializeToElement(computation, type, Canonical);
        var parameters = Flatten("", properties).OrderBy(parameter => parameter.Key, StringComparer.Ordinal);
        return new Recipe(
            Step: type.FullName!,
            Parameters: new(parameters),
            Inputs: [],
            Code: new(versions.Of(computation))
        );
    }

    public Recipe With(IEnumerable<Blob> inputs) =>
        this with
        {
            Inputs = new(inputs.Select(input => KeyValuePair.Create(input.Name, input.Hash))),
        };

    // Every list and every text is preceded by its length, so no two recipes read the same.
    public string Key()
    {
        var text = new StringBuilder().Append(ParquetTable.FormatVersion).Append(' ').Append(Step);
        AppendEntries(text, Parameters);
        AppendEntries(text, Inputs);
        AppendEntries(text, Code);
        return Blob.HashOf(Encoding.UTF8.GetBytes(text.ToString()));
    }

    /// <summary>What differs from an earlier recipe, in words.</summary>
    public IEnumerable<string> ChangesSince(Recipe earlier) =>
        [
            .. Changes(earlier.Parameters, Parameters).Select(DescribeParameter),
            .. CodeChanges.Describe(Changes(earlier.Code, Code)),
            .. Changes(earlier.Inputs, Inputs).Select(DescribeInput),
        ];

    private static void AppendEntries(StringBuilder text, OrderedDictionary<string, string> entries)
    {
        text.Append('\n').Append(entries.Count);
        foreach (var (name, value) in entries)
        {
            text.Append(' ');
            text.Append(name.Length).Append(':').Append(name);
            text.Append(value.Length).Append(':').Append(value);
        }
    }

    private static IEnumerable<RecipeChange> Changes(
        OrderedDictionary<string, string> before,
        OrderedDictionary<string, string> after
    )
    {
        var names = after.Keys.Union(before.Keys);
        return names
            .Select(name => new RecipeChange(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)))
            .Where(change => change.Before != change.After);
    }

    private static string DescribeParameter(RecipeChange change) =>
        $"parameter {change.Name} changed from {change.Before ?? "nothing"} to {change.After ?? "nothing"}";

    private static string DescribeInput(RecipeChange change) =>
        change switch
        {
            { Before: null } => $"input {change.Name} is new",
            { After: null } => $"input {change.Name} is gone",
            _ => $"input {change.Name} changed",
        };

    /// <summary>Every single value inside a JSON value, under a path such as <c>factors[1].name</c>.</summary>
    private static IEnumerable<KeyValuePair<string, string>> Flatten(string path, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                var prefix = path.Length == 0 ? "" : $"{path}.";
                return value.EnumerateObject().SelectMany(member => Flatten(prefix + member.Name, member.Value));
            case JsonValueKind.Array:
                return value.EnumerateArray().SelectMany((item, index) => Flatten($"{path}[{index + 1}]", item));
            case JsonValueKind.String:
                return [KeyValuePair.Create(path, $"'{value.GetString()}'")];
            default:
                return [KeyValuePair.Create(path, value.GetRawText())];
        }
    }
}
