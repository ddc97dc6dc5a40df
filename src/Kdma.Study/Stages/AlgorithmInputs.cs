using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The files that algorithms' results depend on besides their assemblies. Each is hashed once in a call.
/// </summary>
internal sealed class AlgorithmInputs(string folder)
{
    private readonly Dictionary<string, Blob> hashed = [];

    /// <summary>The data files that an algorithm's entry declares, under their paths from the study's folder.</summary>
    public IReadOnlyList<Blob> DataFiles(Contender contender) =>
        [.. DataPaths(contender).Select(DataFile).OrderBy(file => file.Name, StringComparer.Ordinal)];

    /// <summary>The data files and an outside algorithm's libraries, as inputs of its runs.</summary>
    public IEnumerable<Link> Links(Contender contender)
    {
        var home = Path.GetDirectoryName(contender.Type.Assembly.Location)!;
        var data = DataFiles(contender).Select(file => new Blob(RunAlgorithm.DataFilePrefix + file.Name, file));
        var libraryPaths = contender.Outside?.Libraries ?? [];
        var libraries = libraryPaths.Select(path => new Blob($"library {Relative(home, path)}", Hashed(path)));
        return data.Concat(libraries).Select(Link.To);
    }

    public IEnumerable<string> DataPaths(Contender contender) =>
        contender.Inputs.SelectMany(glob => Glob.Matches(glob, folder)).Distinct();

    /// <summary>A warning for each text parameter that names a file which the entry does not declare.</summary>
    public IEnumerable<string> Undeclared(Contender contender, RunAlgorithm runs)
    {
        var declared = DataPaths(contender).ToHashSet();
        foreach (var (parameter, value) in runs.ParameterValues)
        {
            if (value is string text && NamesFile(text) && !declared.Contains(Path.GetFullPath(text, folder)))
            {
                yield return $"{contender.Label}: '{parameter}' names the file {text}, but a change to it would rerun "
                    + $"nothing. If the algorithm reads it, add to its entry: inputs: [{text}]";
            }
        }
    }

    private static string Relative(string from, string path) => Path.GetRelativePath(from, path).Replace('\\', '/');

    private Blob DataFile(string path)
    {
        var name = Relative(folder, path);
        var file = Hashed(path);

        // The algorithm reads the file itself, and later than it was hashed.
        Stream OpenIfUnchanged()
        {
            if (Blob.HashOfFile(path) != file.Hash)
            {
                throw new PipelineException($"the input {name} changed while the study ran; run it again");
            }

            return file.Open();
        }

        return new Blob(name, file.Hash, OpenIfUnchanged);
    }

    private bool NamesFile(string text) => File.Exists(Path.Combine(folder, text)) || File.Exists(text);

    private Blob Hashed(string path)
    {
        if (!hashed.TryGetValue(path, out var blob))
        {
            blob = Blob.OfFile(path, path) ?? throw new BadInputException($"{path} cannot be read");
            hashed[path] = blob;
        }

        return blob;
    }
}
