using System.Reflection;
using System.Text.Json;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>An algorithm's parameters are its public settable properties, written in kebab case.</summary>
internal static class AlgorithmParameters
{
    // With enums, the types whose values pipeline.yaml can state.
    private static readonly Type[] DeclarableTypes =
    [
        typeof(bool),
        typeof(string),
        typeof(int),
        typeof(long),
        typeof(float),
        typeof(double),
        typeof(decimal),
    ];

    public static IEnumerable<PropertyInfo> Properties(Type algorithm) =>
        algorithm.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(IsParameter);

    public static string NameOf(PropertyInfo property) => JsonNamingPolicy.KebabCaseLower.ConvertName(property.Name);

    public static Type ValueType(PropertyInfo property) =>
        Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    /// <summary>The values that a declaration can set, by name. Any others follow from the code alone.</summary>
    public static SortedDictionary<string, object?> Values(IAlgorithm algorithm)
    {
        SortedDictionary<string, object?> values = new(StringComparer.Ordinal);
        foreach (var property in Properties(algorithm.GetType()).Where(CanBeDeclared))
        {
            values.TryAdd(NameOf(property), property.GetValue(algorithm));
        }

        return values;
    }

    private static bool IsParameter(PropertyInfo property) =>
        property is { GetMethod.IsPublic: true, SetMethod.IsPublic: true } && property.GetIndexParameters() is [];

    private static bool CanBeDeclared(PropertyInfo property)
    {
        var type = ValueType(property);
        return type.IsEnum || DeclarableTypes.Contains(type);
    }
}
