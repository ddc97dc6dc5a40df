using System.Runtime.InteropServices;

namespace Kdma.Pipeline;

/// <summary>The assemblies that .NET itself brings.</summary>
internal static class DotnetRuntime
{
    // A self-contained program lies in the runtime's own folder, so the folder alone does not tell.
    public static bool Has(string assembly)
    {
        var prefix = assembly.Split('.')[0];
        var hasRuntimeName = prefix is "System" or "Microsoft" or "mscorlib" or "netstandard" or "WindowsBase";
        return hasRuntimeName && File.Exists(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), assembly + ".dll"));
    }
}
