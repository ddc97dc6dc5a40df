using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>An algorithm's parameters are its public settable properties, written in kebab case.</summary>
internal static class Parameters
{
    private const decimal Largest = 1_000_000_000_000_000_000m;

    public static string[] Names(Type algorithm) => [.. Properties(algorithm).Select(NameOf)];

    /// <summary>A new algorithm with these values set.</summary>
    public static IAlgorithm Bind(Type type, Mapping values)
    {
        values.Allow(Names(type));
        try
        {
            var algorithm = (IAlgorithm)Activator.CreateInstance(type)!;
            foreach (var property in Properties(type))
            {
                if (values[NameOf(property)] is { } value)
                {
                    property.SetValue(algorithm, Read(value, property));
                }
            }

            return algorithm;
        }
        catch (TargetInvocationException error)
        {
            throw values.Error($"{type.Name} cannot be set up: {error.InnerException?.Message}");
        }
    }

    private static IEnumerable<PropertyInfo> Properties(Type algorithm) =>
        algorithm.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.SetMethod?.IsPublic == true && property.GetMethod?.IsPublic == true);

    private static string NameOf(PropertyInfo property) => JsonNamingPolicy.KebabCaseLower.ConvertName(property.Name);

    private static object Read(Node value, PropertyInfo property)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        var range = property.GetCustomAttribute<RangeAttribute>();
        var (least, most) = (Bound(range?.Minimum) ?? -Largest, Bound(range?.Maximum) ?? Largest);
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => value.AsEnum(type),
            TypeCode.Boolean => value.AsBool(),
            TypeCode.String => value.AsText(),
            TypeCode.Int32 => value.AsInt((int)Math.Max(least, int.MinValue), (int)Math.Min(most, int.MaxValue)),
            TypeCode.Int64 => value.AsLong((long)least, (long)most),
            TypeCode.Single or TypeCode.Double or TypeCode.Decimal => Convert.ChangeType(value.AsDecimal(least, most), type, CultureInfo.InvariantCulture),
            _ => throw value.Error($"'{value.Key}' is a {type.Name}, but a parameter must be a number, a bool, an enum or a string"),
        };
    }

    private static decimal? Bound(object? bound) =>
        bound is null ? null : (decimal)Math.Clamp(Convert.ToDouble(bound, CultureInfo.InvariantCulture), (double)-Largest, (double)Largest);
}
