using Kdma.Pipeline;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>Finds algorithms in users' own built assemblies.</summary>
internal sealed class OutsideAlgorithms(string folder)
{
    private readonly Dictionary<string, AlgorithmLoadContext> loaded = [];

    public Type Find(Node assembly, Node type)
    {
        var path = Path.GetFullPath(assembly.AsText(), folder);
        if (!File.Exists(path))
        {
            throw assembly.Error($"{path} does not exist; build the project first");
        }

        try
        {
            var algorithms = Load(path).Root.GetExportedTypes().Where(IsAlgorithm).ToDictionary(each => each.FullName!);
            var name = type.AsOneOf(algorithms.Keys, $"public {nameof(IAlgorithm)} type");
            var found = algorithms[name];
            if (found.GetConstructor([]) is null)
            {
                throw type.Error($"{found.Name} needs a public constructor without parameters");
            }

            return found;
        }
        catch (Exception error) when (IsLoadFailure(error))
        {
            throw assembly.Error($"{path} cannot be loaded: {error.GetBaseException().Message.TrimEnd()}");
        }
    }

    private static bool IsAlgorithm(Type type) => type.IsAssignableTo(typeof(IAlgorithm)) && !type.IsAbstract;

    // The last is how a damaged deps.json is reported.
    private static bool IsLoadFailure(Exception error) =>
        error
            is BadImageFormatException
                or FileLoadException
                or FileNotFoundException
                or TypeLoadException
                or InvalidOperationException;

    private AlgorithmLoadContext Load(string path)
    {
        if (!loaded.TryGetValue(path, out var context))
        {
            context = new AlgorithmLoadContext(path);
            loaded[path] = context;
        }

        return context;
    }
}
