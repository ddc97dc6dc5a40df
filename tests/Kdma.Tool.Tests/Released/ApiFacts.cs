using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Kdma.Tool.Tests;

/// <summary>
/// What other people's code may rely on, a fact a line, worded so that growth only adds lines and a break removes one.
/// The frozen lists were made with this wording, so it must not change.
/// </summary>
internal static class ApiFacts
{
    private const string AtLeast = " may be as low as ";
    private const string AtMost = " may be as high as ";
    private const BindingFlags AllMembers =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.FlattenHierarchy;

    public static IEnumerable<string> Of(Assembly library) =>
        library
            .GetExportedTypes()
            .SelectMany(type => Of(type).Select(fact => $"{type.FullName}: {fact}"))
            .Order(StringComparer.Ordinal);

    public static IEnumerable<string> Of(Type type)
    {
        if (type.IsEnum)
        {
            var values = type.GetFields(BindingFlags.Public | BindingFlags.Static).SelectMany(OfField);
            return [$"is an enum of {Enum.GetUnderlyingType(type).Name}", .. values];
        }

        // Inherited members count, so that moving one to a base class is no break.
        MemberInfo[] members = [.. type.GetMembers(AllMembers).Where(member => IsOurs(member, type))];
        string[] facts =
        [
            .. OfKind(type),
            .. OfDuties(type, members),
            .. members.OfType<FieldInfo>().SelectMany(OfField),
            .. members.OfType<MethodBase>().SelectMany(method => OfMethod(method, type)),
            .. members.OfType<PropertyInfo>().SelectMany(property => OfProperty(property, type)),
        ];
        return facts.Distinct();
    }

    /// <summary>The released facts that do not hold.</summary>
    public static IEnumerable<string> Lost(IEnumerable<string> released, IEnumerable<string> current)
    {
        var facts = current.ToList();
        return released.Except(facts).Where(old => !facts.Exists(fact => Widens(fact, old)));
    }

    private static bool Widens(string fact, string old) =>
        Shift(fact, old, AtLeast) < 0 || Shift(fact, old, AtMost) > 0;

    // Null unless both facts give this bound of one property.
    private static double? Shift(string fact, string old, string bound)
    {
        if (fact.Split(bound) is not [var name, var now] || old.Split(bound) is not [var oldName, var before])
        {
            return null;
        }

        var shift =
            double.Parse(now, CultureInfo.InvariantCulture) - double.Parse(before, CultureInfo.InvariantCulture);
        return name == oldName ? shift : null;
    }

    private static bool IsOurs(MemberInfo member, Type type)
    {
        var origin = (member as MethodInfo)?.GetBaseDefinition() ?? member;
        return origin.DeclaringType.Assembly == type.Assembly
            || origin.DeclaringType.FullName.StartsWith("Kdma.", StringComparison.Ordinal);
    }

    private static IEnumerable<string> OfKind(Type type)
    {
        yield return type switch
        {
            { IsInterface: true } => "is an interface",
            { IsByRefLike: true } => "is a ref struct",
            { IsValueType: true } => "is a struct",
            { IsAbstract: true, IsSealed: true } => "is a static class",
            _ => "is a class",
        };
        for (var parent = type.BaseType; parent?.BaseType is not null; parent = parent.BaseType)
        {
            yield return $"derives from {Signatures.Name(parent)}";
        }

        foreach (var contract in type.GetInterfaces().Where(contract => contract.IsVisible))
        {
            yield return $"implements {Signatures.Name(contract)}";
        }

        if (type.IsGenericTypeDefinition)
        {
            yield return $"takes {Signatures.TypeParameters(type.GetGenericArguments())}";
        }
    }

    // Each list is one line, so that a further duty changes it.
    private static IEnumerable<string> OfDuties(Type type, MemberInfo[] members)
    {
        if (!type.IsSealed)
        {
            var inherited = type.IsInterface ? type.GetInterfaces().SelectMany(parent => parent.GetMethods()) : [];
            var open = type.GetMethods(AllMembers).Concat(inherited).Where(method => method.IsAbstract);
            yield return $"heirs must implement [{List(open.Select(method => method.Name + Signatures.Of(method)))}]";
        }

        if (!type.IsAbstract)
        {
            var required = members
                .Where(member => member is not Type)
                .Where(member => member.IsDefined(typeof(RequiredMemberAttribute)));
            yield return $"makers must set [{List(required.Select(member => member.Name))}]";
        }
    }

    private static IEnumerable<string> OfField(FieldInfo field)
    {
        if (!field.IsPublic && !field.IsFamily && !field.IsFamilyOrAssembly)
        {
            yield break;
        }

        var access = field.IsPublic ? "" : "protected ";
        var scope = field.IsStatic ? "static " : "";
        var constant = field.IsLiteral
            ? field.GetRawConstantValue()
            : field.GetCustomAttribute<DecimalConstantAttribute>()?.Value;
        var value = constant is null ? "" : $" = {Signatures.Value(constant)}";
        yield return $"{access}{scope}{Signatures.Name(field.FieldType)} {field.Name}{value}";
        if (!field.IsInitOnly && !field.IsLiteral)
        {
            yield return $"{field.Name} can be assigned";
        }
    }

    // Accessors and what the compiler writes for a record, such as Deconstruct, are methods too.
    private static IEnumerable<string> OfMethod(MethodBase method, Type type)
    {
        var isForHeirs = !type.IsSealed && (method.IsFamily || method.IsFamilyOrAssembly);
        if (!method.IsPublic && !isForHeirs)
        {
            yield break;
        }

        var access = method.IsPublic && !(method.IsConstructor && type.IsAbstract) ? "" : "protected ";
        var scope = method.IsStatic ? "static " : "";
        var fact = $"{access}{scope}{method.Name}{Signatures.Of(method)}";
        yield return fact;
        if (method.IsVirtual && !method.IsFinal && !type.IsSealed)
        {
            yield return $"heirs may override {fact}";
        }
    }

    private static IEnumerable<string> OfProperty(PropertyInfo property, Type type)
    {
        if (property.GetMethod?.IsPublic != true || property.SetMethod?.IsPublic != true)
        {
            yield break;
        }

        if (property.GetCustomAttribute<RangeAttribute>() is { } range)
        {
            yield return $"{property.Name}{AtLeast}{Signatures.Value(range.Minimum)}";
            yield return $"{property.Name}{AtMost}{Signatures.Value(range.Maximum)}";
        }

        var canBeMade = !type.IsAbstract && !type.ContainsGenericParameters && type.GetConstructor([]) is not null;
        if (canBeMade && property.GetIndexParameters().Length == 0)
        {
            var initial = property.GetValue(Activator.CreateInstance(type));
            foreach (var fact in OfInitialValue(property.Name, initial))
            {
                yield return fact;
            }
        }
    }

    // A nested object gets a line per property, so that it too may grow.
    private static IEnumerable<string> OfInitialValue(string path, object value) =>
        value switch
        {
            null or IConvertible or IFormattable or IEnumerable => [$"{path} starts as {Signatures.Value(value)}"],
            _ => value
                .GetType()
                .GetProperties()
                .Where(property => property.SetMethod?.IsPublic == true)
                .SelectMany(property => OfInitialValue($"{path}.{property.Name}", property.GetValue(value))),
        };

    private static string List(IEnumerable<string> items) => string.Join("; ", items.Order(StringComparer.Ordinal));
}
