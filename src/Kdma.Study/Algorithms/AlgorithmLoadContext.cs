using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// An outside algorithm's assembly with its own dependencies, managed and native. It shares only .NET and Kdma's
/// libraries with the study, so that both mean the same types.
/// </summary>
internal sealed class AlgorithmLoadContext : AssemblyLoadContext
{
    private const string CopyAdvice =
        "set <EnableDynamicLoading>true</EnableDynamicLoading> in its project and build it again";

    private readonly string path;
    private readonly string folder;
    private readonly AssemblyDependencyResolver resolver;

    public AlgorithmLoadContext(string path)
        : base(path)
    {
        this.path = path;
        folder = Path.GetDirectoryName(path)!;
        resolver = new AssemblyDependencyResolver(path);
        Root = LoadFromAssemblyPath(path);
        foreach (var reference in Root.GetReferencedAssemblies().Where(IsMissing))
        {
            CheckStandIn(reference);
        }
    }

    public Assembly Root { get; }

    /// <summary>
    /// The libraries that it may load on this platform, as full paths. No reference tells of a native one, or of one
    /// that is loaded by name.
    /// </summary>
    public IReadOnlyList<string> Libraries =>
        field ??= [.. DeclaredLibraries().Union(NativeLibraries.Under(folder)).Order(StringComparer.Ordinal)];

    /// <summary>Every file that it takes to run the algorithm elsewhere.</summary>
    public IEnumerable<string> Files =>
        Assemblies.Select(assembly => assembly.Location).Append(DependencyList).Union(Libraries).Where(File.Exists);

    /// <summary>
    /// Warnings about references that cannot be loaded. They do harm only if a run comes to use them.
    /// </summary>
    public IEnumerable<string> Warnings =>
        Root.GetReferencedAssemblies()
            .Where(reference => IsMissing(reference) && Hosted(reference.Name!) is null)
            .Select(reference =>
                $"{Path.GetFileName(path)} references {reference.Name}, which is not beside it; {CopyAdvice}."
            );

    private string DependencyList => Path.ChangeExtension(path, ".deps.json");

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (IsShared(assemblyName))
        {
            return null;
        }

        if (Locate(assemblyName) is { } own)
        {
            return LoadFromAssemblyPath(own);
        }

        CheckStandIn(assemblyName);
        return null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } library ? LoadUnmanagedDllFromPath(library) : 0;

    /// <summary>The study's own assembly of this name, if it has one.</summary>
    private static AssemblyName? Hosted(string name)
    {
        try
        {
            return Default.LoadFromAssemblyName(new AssemblyName(name)).GetName();
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static bool IsShared(AssemblyName reference)
    {
        var name = reference.Name!;
        if (name.StartsWith("Kdma.", StringComparison.Ordinal))
        {
            return Hosted(name) is not null;
        }

        // A package may bring a newer version of a part of .NET.
        return DotnetRuntime.Has(name) && !(reference.Version > Hosted(name)?.Version);
    }

    private bool IsMissing(AssemblyName reference) => !IsShared(reference) && Locate(reference) is null;

    private string? Locate(AssemblyName reference)
    {
        var beside = Path.Combine(folder, reference.Name + ".dll");
        return resolver.ResolveAssemblyToPath(reference) ?? (File.Exists(beside) ? beside : null);
    }

    // The study's copy of a library may stand in for a missing one, but only if it is the very version.
    private static void CheckStandIn(AssemblyName reference)
    {
        if (reference.Version is null || Hosted(reference.Name!) is not { } hosted)
        {
            return;
        }

        if (hosted.Version != reference.Version)
        {
            throw new FileLoadException(
                $"it needs {reference.Name} {reference.Version}, which is not beside it, and Kdma's own copy is "
                    + $"{hosted.Version}; {CopyAdvice}"
            );
        }
    }

    private List<string> DeclaredLibraries()
    {
        if (!File.Exists(DependencyList))
        {
            return [];
        }

        using var list = JsonDocument.Parse(File.ReadAllText(DependencyList));
        var names =
            from target in list.RootElement.GetProperty("targets").EnumerateObject()
            from package in target.Value.EnumerateObject()
            from assets in package.Value.EnumerateObject()
            where assets.Name is "runtime" or "runtimeTargets"
            from asset in assets.Value.EnumerateObject()
            select new AssemblyName { Name = Path.GetFileNameWithoutExtension(asset.Name) };
        var own = names.Where(name => !IsShared(name)).Select(resolver.ResolveAssemblyToPath);
        return [.. own.OfType<string>().Where(library => library != path)];
    }
}
