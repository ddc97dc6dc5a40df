using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kdma.Pipeline;

/// <summary>Everything that a step's outputs may depend on. Its hash is the step's key.</summary>
/// <param name="Step">The computation's type.</param>
/// <param name="Parameters">Its properties, flattened and sorted.</param>
/// <param name="Inputs">Each input's hash, in the order that the step sees them.</param>
/// <param name="Code">Each assembly's hash, and the versions of the runtime and of what writes Parquet.</param>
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
        var parameters = Flatten("", JsonSerializer.SerializeToElement(computation, computation.GetType(), Canonical));
        return new Recipe(
            computation.GetType().FullName!,
            new(parameters.OrderBy(parameter => parameter.Key, StringComparer.Ordinal)),
            [],
            new(versions.Of(computation.Code()))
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
        foreach (var part in (ReadOnlySpan<OrderedDictionary<string, string>>)[Parameters, Inputs, Code])
        {
            text.Append('\n').Append(part.Count);
            foreach (var (name, value) in part)
            {
                text.Append(' ')
                    .Append(name.Length)
                    .Append(':')
                    .Append(name)
                    .Append(value.Length)
                    .Append(':')
                    .Append(value);
            }
        }

        return Blob.HashOf(Encoding.UTF8.GetBytes(text.ToString()));
    }

    /// <summary>What differs from an earlier recipe, in words.</summary>
    public IEnumerable<string> ChangesSince(Recipe earlier) =>
        [
            .. Differences(earlier.Parameters, Parameters)
                .Select(change =>
                    $"parameter {change.Name} changed from {change.Before ?? "nothing"} to {change.After ?? "nothing"}"
                ),
            .. Differences(earlier.Code, Code)
                .Select(change => CodeVersions.Describe(change.Name, change.Before, change.After)),
            .. Differences(earlier.Inputs, Inputs)
                .Select(change =>
                    $"input {change.Name} {(change.Before is null ? "is new" : change.After is null ? "is gone" : "changed")}"
                ),
        ];

    private static IEnumerable<(string Name, string? Before, string? After)> Differences(
        OrderedDictionary<string, string> before,
        OrderedDictionary<string, string> after
    ) =>
        after
            .Keys.Union(before.Keys)
            .Select(name => (Name: name, Before: before.GetValueOrDefault(name), After: after.GetValueOrDefault(name)))
            .Where(entry => entry.Before != entry.After);

    private static IEnumerable<KeyValuePair<string, string>> Flatten(string path, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(member => Flatten(path.Length == 0 ? member.Name : $"{path}.{member.Name}", member.Value)),
            JsonValueKind.Array => value
                .EnumerateArray()
                .SelectMany((item, index) => Flatten($"{path}[{index + 1}]", item)),
            JsonValueKind.String => [new(path, $"'{value.GetString()}'")],
            _ => [new(path, value.GetRawText())],
        };
}
