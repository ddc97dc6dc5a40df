using System.Reflection.Metadata;

namespace Kdma.Pipeline;

/// <summary>Tells which members of .NET lead past what the metadata says.</summary>
internal static class RuntimeCalls
{
    private static readonly string[] ReflectiveNamespaces =
    [
        "Microsoft.CSharp.",
        "Microsoft.VisualBasic.",
        "System.Dynamic.",
        "System.Linq.Expressions.",
        "System.Reflection.",
        "System.Resources.",
        "System.Runtime.Loader.",
        "System.Runtime.Serialization.",
        "System.Xml.Serialization.",
        "System.Xml.Xsl.",
    ];

    private static readonly HashSet<string> ReflectiveTypes =
    [
        "System.Activator",
        "System.AppDomain",
        "System.ComponentModel.TypeDescriptor",
        "System.Diagnostics.StackFrame",
        "System.Diagnostics.StackTrace",
        "System.ModuleHandle",
        "System.RuntimeTypeHandle",
        "System.Type",
    ];

    // These look at a type that is already at hand, whose unit names all that they can return, or at a resource.
    private static readonly HashSet<string> Harmless =
    [
        "System.Reflection.Assembly.GetManifestResourceStream",
        "System.Reflection.MemberInfo.get_Name",
        "System.Reflection.MethodBase.get_IsPublic",
        "System.Reflection.PropertyInfo.GetIndexParameters",
        "System.Reflection.PropertyInfo.GetValue",
        "System.Reflection.PropertyInfo.get_GetMethod",
        "System.Reflection.PropertyInfo.get_PropertyType",
        "System.Reflection.PropertyInfo.get_SetMethod",
        "System.Runtime.Loader.AssemblyLoadContext..ctor",
        "System.Runtime.Loader.AssemblyLoadContext.LoadFromStream",
        "System.Type.GetProperties",
        "System.Type.GetTypeFromHandle",
        "System.Type.get_Assembly",
        "System.Type.get_FullName",
        "System.Type.get_IsEnum",
        "System.Type.get_IsValueType",
        "System.Type.op_Equality",
        "System.Type.op_Inequality",
    ];

    // Besides static setters and events.
    private static readonly HashSet<string> ProcessWide =
    [
        "System.AppContext.SetData",
        "System.AppContext.SetSwitch",
        "System.Environment.SetEnvironmentVariable",
        "System.IO.Directory.SetCurrentDirectory",
        "System.Runtime.InteropServices.NativeLibrary.GetExport",
        "System.Runtime.InteropServices.NativeLibrary.TryGetExport",
        "System.Text.Encoding.RegisterProvider",
        "System.Threading.Thread.set_CurrentCulture",
        "System.Threading.Thread.set_CurrentUICulture",
    ];

    public static UnitTraits TraitsOf(string type, string method, MethodSignature<string> signature)
    {
        var member = $"{type}.{method}";
        if (Reflects(type, member, signature))
        {
            return UnitTraits.Reflects;
        }

        var isStaticSetter = !signature.Header.IsInstance && method.Split('_') is ["set" or "add", _, ..];
        return isStaticSetter || ProcessWide.Contains(member) ? UnitTraits.AffectsProcess : UnitTraits.None;
    }

    private static bool Reflects(string type, string member, MethodSignature<string> signature)
    {
        // The compiler writes `new T()` this way.
        var isNewT = member == "System.Activator.CreateInstance" && signature.GenericParameterCount == 1;
        if (isNewT || Harmless.Contains(member))
        {
            return false;
        }

        var isReflective =
            ReflectiveTypes.Contains(type)
            || ReflectiveNamespaces.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal));
        var isAttribute = type.EndsWith("Attribute", StringComparison.Ordinal);
        var takesAssembly = signature.ParameterTypes.Any(each => CodeUnit.TypeOf(each) == "System.Reflection.Assembly");
        return (isReflective && !isAttribute) || takesAssembly;
    }
}
