using Kdma.Experiments;
using Kdma.Outside;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The files that algorithms' results depend on besides their assemblies. Each is hashed once in a call.
/// </summary>
internal sealed class AlgorithmInputs(string folder)
{
    private readonly Dictionary<string, Blob> hashed = [];
    private readonly Dictionary<string, ImportedRuns> imported = [];

    public static IEnumerable<Link> Links(IEnumerable<Blob> dataFiles) =>
        dataFiles.Select(file => Link.To(new Blob(RunAlgorithm.DataFilePrefix + file.Name, file)));

    /// <summary>The full paths of the files that match any of these globs.</summary>
    public string[] Matches(IEnumerable<Node> globs) =>
        [.. globs.SelectMany(glob => Glob.Matches(glob, folder)).Distinct()];

    /// <summary>These files under their paths from the study's folder.</summary>
    public IReadOnlyList<Blob> DataFiles(IEnumerable<string> paths) =>
        [.. paths.Select(DataFile).OrderBy(file => file.Name, StringComparer.Ordinal)];

    /// <summary>An assembly's libraries, as inputs of its runs.</summary>
    public IEnumerable<Link> Libraries(string assembly, IEnumerable<string> paths)
    {
        var home = Path.GetDirectoryName(assembly)!;
        return paths.Select(path => Link.To(new Blob($"library {Relative(home, path)}", Hashed(path))));
    }

    /// <summary>The runs in these files, which are read once for all stages.</summary>
    public ImportedRuns Imported(IEnumerable<string> paths, Func<ImportedRuns> read)
    {
        var key = string.Join('\0', paths);
        if (!imported.TryGetValue(key, out var runs))
        {
            runs = read();
            imported[key] = runs;
        }

        return runs;
    }

    /// <summary>A warning for each text parameter that names a file which is not among those declared.</summary>
    public IEnumerable<string> Undeclared(
        string label,
        IEnumerable<KeyValuePair<string, object?>> parameters,
        IReadOnlyCollection<string> declared
    )
    {
        foreach (var (parameter, value) in parameters)
        {
            if (value is string text && NamesFile(text) && !declared.Contains(Path.GetFullPath(text, folder)))
            {
                yield return $"{label}: '{parameter}' names the file {text}, but a change to it would rerun "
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
