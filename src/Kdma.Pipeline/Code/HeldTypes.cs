using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Kdma.Pipeline;

/// <summary>
/// The types behind some objects and all that they hold. A call through an interface, a virtual method or a delegate
/// ends up in one of these, or in a type that the code itself names.
/// </summary>
internal sealed class HeldTypes
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<object?> pending = [];
    private readonly HashSet<Type> types = [];
    private bool holdsUnknownCode;

    /// <summary>The outermost types, or null if the objects hold code that belongs to no type.</summary>
    /// <param name="holders">A <see cref="Type"/> among them stands for itself.</param>
    public static IReadOnlyCollection<Type>? Of(IEnumerable<object> holders)
    {
        var held = new HeldTypes();
        foreach (var holder in holders)
        {
            held.pending.Push(holder);
        }

        while (held.pending.TryPop(out var next))
        {
            if (next is not (null or string or Pointer) && !next.GetType().IsPrimitive && held.seen.Add(next))
            {
                held.Open(next);
            }
        }

        return held.holdsUnknownCode ? null : held.types;
    }

    private void Open(object holder)
    {
        Add(holder.GetType());
        switch (holder)
        {
            case Type type:
                Add(type);
                break;
            case MemberInfo { DeclaringType: { } owner } member:
                Add(owner);
                Array.ForEach((member as MethodInfo)?.GetGenericArguments() ?? [], Add);
                break;
            case MemberInfo or Assembly or Module or AssemblyLoadContext:
                holdsUnknownCode = true;
                break;
            case Delegate calls:
                foreach (var call in calls.GetInvocationList())
                {
                    pending.Push(call.Method);
                    pending.Push(call.Target);
                }

                break;
            case Array array when !array.GetType().GetElementType()!.IsPrimitive:
                foreach (var element in array)
                {
                    pending.Push(element);
                }

                break;
            default:
                OpenFields(holder);
                break;
        }
    }

    private void OpenFields(object holder)
    {
        for (var type = holder.GetType(); type is not null; type = type.BaseType)
        {
            // Reflection shows only the first element of an inline array.
            holdsUnknownCode |= type.IsValueType && type.IsDefined(typeof(InlineArrayAttribute));
            foreach (var field in type.GetFields(OwnFields))
            {
                pending.Push(field.GetValue(holder));
            }
        }
    }

    private void Add(Type type)
    {
        if (type.GetElementType() is { } element)
        {
            Add(element);
            return;
        }

        Array.ForEach(type.GenericTypeArguments, Add);
        var outermost = type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : type;
        while (outermost.DeclaringType is { } outer)
        {
            outermost = outer;
        }

        // The compiler's wrappers for collection expressions hold nobody's code.
        if (!outermost.Name.StartsWith("<>z__", StringComparison.Ordinal))
        {
            types.Add(outermost);
        }
    }
}
