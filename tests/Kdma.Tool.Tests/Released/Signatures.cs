using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Kdma.Tool.Tests;

/// <summary>The wording of types, parameters and values in <see cref="ApiFacts"/>.</summary>
internal static class Signatures
{
    public static string Of(MethodBase method)
    {
        var generics = method.IsGenericMethodDefinition ? TypeParameters(method.GetGenericArguments()) : "";
        var receiver = method.IsDefined(typeof(ExtensionAttribute)) ? "this " : "";
        var parameters = string.Join(", ", method.GetParameters().Select(Parameter));
        var result = method is MethodInfo function ? $" -> {Result(function.ReturnParameter)}" : "";
        return $"{generics}({receiver}{parameters}){result}";
    }

    public static string Name(Type type)
    {
        if (!type.IsGenericType)
        {
            return type.Name;
        }

        return $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>";
    }

    public static string TypeParameters(Type[] parameters) => $"<{string.Join(", ", parameters.Select(Constrained))}>";

    public static string Value(object value) =>
        value switch
        {
            null => "default",
            string text => $"\"{text.ReplaceLineEndings("\\n")}\"",
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Value))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Constrained(Type parameter)
    {
        var constraints = parameter.GetGenericParameterConstraints().Select(Name).ToList();
        var special = parameter.GenericParameterAttributes & GenericParameterAttributes.SpecialConstraintMask;
        if (special != GenericParameterAttributes.None)
        {
            constraints.Add(special.ToString());
        }

        return string.Join(" : ", [parameter.Name, .. constraints]);
    }

    private static string Parameter(ParameterInfo parameter)
    {
        var isList =
            parameter.IsDefined(typeof(ParamArrayAttribute)) || parameter.IsDefined(typeof(ParamCollectionAttribute));
        var modifier = parameter switch
        {
            { IsOut: true } => "out ",
            { IsIn: true } => "in ",
            _ when isList => "params ",
            _ => "",
        };
        var fallback = parameter.HasDefaultValue ? $" = {Value(parameter.DefaultValue)}" : "";
        return $"{modifier}{TypeOf(parameter)} {parameter.Name}{fallback}";
    }

    private static string Result(ParameterInfo result) =>
        result.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)) ? "init" : TypeOf(result);

    private static string TypeOf(ParameterInfo parameter)
    {
        var nullability = new NullabilityInfoContext().Create(parameter).ReadState;
        var mark = nullability == NullabilityState.Nullable && !parameter.ParameterType.IsValueType ? "?" : "";
        var tuple = parameter.GetCustomAttribute<TupleElementNamesAttribute>();
        var names = tuple is null ? "" : $" named ({string.Join(", ", tuple.TransformNames)})";
        return Name(parameter.ParameterType) + mark + names;
    }
}
