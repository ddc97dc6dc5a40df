using System.Reflection;
using System.Reflection.Metadata;

namespace Kdma.Pipeline;

/// <summary>Tells static fields that cannot change from those that may.</summary>
internal static class StaticFields
{
    private static readonly HashSet<string> Primitives =
    [
        .. Enum.GetNames<PrimitiveTypeCode>().Except(["Object", "IntPtr", "UIntPtr"]),
    ];

    private static readonly HashSet<string> ImmutableValues = ["System.Decimal", "System.TimeSpan"];

    private static readonly HashSet<string> ImmutableCollections =
    [
        "System.Collections.Frozen.FrozenSet`1",
        "System.Collections.Immutable.ImmutableArray`1",
        "System.Numerics.Vector`1",
        "System.Runtime.Intrinsics.Vector128`1",
        "System.Runtime.Intrinsics.Vector256`1",
        "System.Runtime.Intrinsics.Vector512`1",
    ];

    /// <param name="type">As <see cref="TokenNames"/> spells it.</param>
    public static bool MayChange(FieldAttributes field, string type)
    {
        if (!field.HasFlag(FieldAttributes.Static) || field.HasFlag(FieldAttributes.Literal))
        {
            return false;
        }

        return !field.HasFlag(FieldAttributes.InitOnly) || !IsImmutable(type);
    }

    private static bool IsImmutable(string type)
    {
        if (CodeUnit.TypeOf(type) is not { } name)
        {
            return Primitives.Contains(type);
        }

        if (name.Split('[', 2) is [var collection, [.. var element, ']']])
        {
            return ImmutableCollections.Contains(collection) && IsImmutable(element);
        }

        return ImmutableValues.Contains(name);
    }
}
