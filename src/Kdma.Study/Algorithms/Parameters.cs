using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>Sets an algorithm's parameters from the values of its entry.</summary>
internal static class Parameters
{
    // For long and decimal parameters. Both types hold it exactly, and so does a double.
    private const double Largest = 1e18;

    /// <summary>Population, crossover and mutation: the parameters that a study sets for every algorithm.</summary>
    public static IReadOnlyList<string> Shared { get; } = Names(typeof(GeneticAlgorithm));

    public static string[] Names(Type algorithm) =>
        [.. AlgorithmParameters.Properties(algorithm).Select(AlgorithmParameters.NameOf)];

    public static Type TypeOf(Type algorithm, string parameter)
    {
        var properties = AlgorithmParameters.Properties(algorithm);
        return AlgorithmParameters.ValueType(properties.First(each => AlgorithmParameters.NameOf(each) == parameter));
    }

    /// <summary>Refuses values that an algorithm of this type would not take.</summary>
    public static void Check(Type type, Mapping values) => Bind(type, values);

    /// <summary>A new algorithm with these values set.</summary>
    public static IAlgorithm Bind(Type type, Mapping values)
    {
        values.Allow(Names(type));
        try
        {
            var algorithm = (IAlgorithm)Activator.CreateInstance(type)!;
            foreach (var property in AlgorithmParameters.Properties(type))
            {
                if (values[AlgorithmParameters.NameOf(property)] is { } value)
                {
                    property.SetValue(algorithm, Read(value, property));
                }
            }

            // Keys will read every value back, and a getter that throws is best reported here, with its line.
            AlgorithmParameters.Values(algorithm);
            return algorithm;
        }
        catch (TargetInvocationException error)
        {
            throw values.Error($"{type.Name} cannot be set up: {error.GetBaseException().Message}");
        }
    }

    private static object Read(Node value, PropertyInfo property)
    {
        var type = AlgorithmParameters.ValueType(property);
        var range = property.GetCustomAttribute<RangeAttribute>();
        var least = Bound(range?.Minimum) ?? double.NegativeInfinity;
        var most = Bound(range?.Maximum) ?? double.PositiveInfinity;
        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => value.AsEnum(type),
            TypeCode.Boolean => value.AsBool(),
            TypeCode.String => value.AsText(),
            TypeCode.Int32 => value.AsInt((int)Math.Max(least, int.MinValue), (int)Math.Min(most, int.MaxValue)),
            TypeCode.Int64 => value.AsLong((long)Finite(least), (long)Finite(most)),
            TypeCode.Single => (float)value.AsDouble(least, most),
            TypeCode.Double => value.AsDouble(least, most),
            TypeCode.Decimal => value.AsDecimal(Portable.ToDecimal(Finite(least)), Portable.ToDecimal(Finite(most))),
            _ => throw value.Error(
                $"'{value.Key}' is a {type.Name}, but a parameter must be a number, a bool, an enum or a string"
            ),
        };
    }

    // A bound is an int, a double or text.
    private static double? Bound(object? bound) =>
        bound is null ? null : double.Parse(FormattableString.Invariant($"{bound}"), CultureInfo.InvariantCulture);

    private static double Finite(double bound) => Math.Clamp(bound, -Largest, Largest);
}
