using System.Reflection;
using System.Runtime.Loader;
using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>Finds algorithms in users' own built assemblies.</summary>
internal sealed class OutsideAlgorithms(string folder)
{
    private readonly Dictionary<string, Assembly> loaded = [];

    public Type Find(Node assembly, Node type)
    {
        var path = Path.GetFullPath(assembly.AsText(), folder);
        if (!File.Exists(path))
        {
            throw assembly.Error($"{path} does not exist; build the project first");
        }

        try
        {
            var algorithms = Load(path).GetExportedTypes().Where(each => each.IsAssignableTo(typeof(IAlgorithm)) && !each.IsAbstract).ToDictionary(each => each.FullName!);
            var found = algorithms[type.AsOneOf(algorithms.Keys, $"public {nameof(IAlgorithm)} type")];
            return found.GetConstructor([]) is not null ? found : throw type.Error($"{found.Name} needs a public constructor without parameters");
        }
        catch (Exception error) when (error is BadImageFormatException or FileLoadException or FileNotFoundException or TypeLoadException)
        {
            throw assembly.Error($"{path} cannot be loaded: {error.Message}");
        }
    }

    private Assembly Load(string path)
    {
        if (!loaded.TryGetValue(path, out var assembly))
        {
            // Resolving only fires for what the host lacks, so the algorithm and the study share Kdma's own types.
            var context = new AssemblyLoadContext(path);
            context.Resolving += (_, name) =>
                Path.Combine(Path.GetDirectoryName(path)!, name.Name + ".dll") is var beside && File.Exists(beside) ? context.LoadFromAssemblyPath(beside) : null;
            assembly = loaded[path] = context.LoadFromAssemblyPath(path);
        }

        return assembly;
    }
}
