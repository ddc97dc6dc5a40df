using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;

namespace Kdma.Pipeline;

/// <summary>A step's code version: the content of its assemblies and of what they reference.</summary>
/// <param name="dataMovers">Assemblies that only carry data. They stay out, and so does what only they reference.</param>
internal sealed class CodeVersions(params IEnumerable<Assembly> dataMovers)
{
    private readonly HashSet<string?> excluded = [.. dataMovers.Append(typeof(Step).Assembly).Select(assembly => assembly.GetName().Name)];
    private readonly ConcurrentDictionary<Assembly, Dictionary<string, string>> closures = [];

    /// <summary>Assembly names and hashes, sorted by name.</summary>
    public IEnumerable<KeyValuePair<string, string>> Of(IEnumerable<Assembly> assemblies) =>
        assemblies.SelectMany(assembly => closures.GetOrAdd(assembly, Closure)).Distinct()
            .GroupBy(entry => entry.Key, (name, alike) => KeyValuePair.Create(name, string.Join('+', alike.Select(entry => entry.Value))))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal);

    private static bool IsPartOfRuntime(string name) => File.Exists(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"));

    private Dictionary<string, string> Closure(Assembly root)
    {
        Dictionary<string, string> hashes = [];
        Visit(root);
        return hashes;

        void Visit(Assembly assembly)
        {
            // The module id is a hash of the loaded code, which the file may no longer be after a rebuild during the call.
            var content = $"{Blob.HashOfFile(assembly.Location)} {assembly.ManifestModule.ModuleVersionId}";
            hashes[assembly.GetName().Name!] = Blob.HashOf(Encoding.ASCII.GetBytes(content));
            foreach (var reference in assembly.GetReferencedAssemblies())
            {
                if (!hashes.ContainsKey(reference.Name!) && !excluded.Contains(reference.Name) && !IsPartOfRuntime(reference.Name!)
                    && Load(assembly, reference) is { } loaded)
                {
                    Visit(loaded);
                }
            }
        }
    }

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
}
