using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;

namespace Kdma.Pipeline;

/// <summary>
/// A step's code version: the content of its assemblies and of what they reference, and the platform under them.
/// </summary>
/// <param name="dataMovers">
/// Assemblies that only carry data. They stay out, and so does what only they reference.
/// </param>
internal sealed class CodeVersions(params IEnumerable<Assembly> dataMovers)
{
    // A major release of .NET may change arithmetic, and these two libraries decide the bytes of every table.
    private static readonly Dictionary<string, string> Platform = new()
    {
        [".NET"] = $"{Environment.Version.Major}",
        ["Parquet.Net"] = VersionOf(typeof(Parquet.ParquetWriter).Assembly),
        ["ZstdSharp.Port"] = VersionOf(typeof(ZstdSharp.Compressor).Assembly),
    };

    private readonly HashSet<string?> excluded =
    [
        .. dataMovers.Append(typeof(Step).Assembly).Select(assembly => assembly.GetName().Name),
    ];

    private readonly ConcurrentDictionary<Assembly, Dictionary<string, string>> closures = [];

    /// <summary>Says in words that one entry of a code version changed.</summary>
    public static string Describe(string name, string? before, string? after) =>
        Platform.ContainsKey(name)
            ? $"{name} changed from {before ?? "an unrecorded version"} to {after}"
            : $"assembly {name} changed";

    /// <summary>Names with their hashes or versions, sorted by name.</summary>
    public IEnumerable<KeyValuePair<string, string>> Of(IEnumerable<Assembly> assemblies)
    {
        // An outside algorithm may bring its own version of a library that the study uses too.
        var hashesByName = assemblies
            .SelectMany(assembly => closures.GetOrAdd(assembly, Closure))
            .Concat(Platform)
            .Distinct()
            .GroupBy(entry => entry.Key, entry => entry.Value);
        return hashesByName
            .Select(hashes => KeyValuePair.Create(hashes.Key, string.Join('+', hashes)))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal);
    }

    private static string VersionOf(Assembly library) =>
        library.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    // A reference that is not deployed cannot have run.
    private static Assembly? Load(Assembly from, AssemblyName reference)
    {
        try
        {
            return AssemblyLoadContext.GetLoadContext(from)!.LoadFromAssemblyName(reference);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private Dictionary<string, string> Closure(Assembly root)
    {
        Dictionary<string, string> hashes = [];
        Visit(root, hashes);
        return hashes;
    }

    private void Visit(Assembly assembly, Dictionary<string, string> hashes)
    {
        // The module id is a hash of the loaded code, which the file may no longer be after a rebuild during the call.
        var content = $"{Blob.HashOfFile(assembly.Location)} {assembly.ManifestModule.ModuleVersionId}";
        hashes[assembly.GetName().Name!] = Blob.HashOf(Encoding.ASCII.GetBytes(content));
        foreach (var reference in assembly.GetReferencedAssemblies())
        {
            var name = reference.Name!;
            var isToBeAdded = !hashes.ContainsKey(name) && !excluded.Contains(name) && !DotnetRuntime.Has(name);
            if (isToBeAdded && Load(assembly, reference) is { } loaded)
            {
                Visit(loaded, hashes);
            }
        }
    }
}
