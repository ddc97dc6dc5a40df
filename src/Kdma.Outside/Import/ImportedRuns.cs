using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Outside;

/// <summary>A file to import.</summary>
/// <param name="Name">Its path from the study's folder.</param>
internal sealed record ImportFile(string Name, string Text);

/// <summary>The runs that a set of files holds, each instance and run number once.</summary>
internal sealed class ImportedRuns
{
    private readonly Dictionary<(string Instance, int Run), ImportedRun> byName = [];

    /// <param name="instances">The names of the study's instances, by which files are named.</param>
    /// <exception cref="BadInputException">A file is malformed or empty, or a run appears twice.</exception>
    public ImportedRuns(IEnumerable<ImportFile> files, IReadOnlySet<string> instances, Action<string> note)
    {
        var runs = files
            .SelectMany(file => Read(file, instances, note))
            .ToLookup(run => instances.Contains(run.Instance));
        OfOtherInstances = [.. runs[false]];
        foreach (var run in runs[true])
        {
            Add(run);
        }

        All = [.. byName.Values.OrderBy(run => run.Instance, StringComparer.Ordinal).ThenBy(run => run.Run)];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var run in All)
        {
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(run));
        }

        Hash = Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>Those on the study's instances, by instance and run.</summary>
    public IReadOnlyList<ImportedRun> All { get; }

    public IReadOnlyList<ImportedRun> OfOtherInstances { get; }

    /// <summary>Of <see cref="All"/> as they were understood, whichever files they came from.</summary>
    public string Hash { get; }

    public ImportedRun? Find(string instance, int run) => byName.GetValueOrDefault((instance, run));

    private static List<ImportedRun> Read(ImportFile file, IReadOnlySet<string> instances, Action<string> note)
    {
        var isNamedJson = Path.GetExtension(file.Name) is ".json" or ".jsonl";
        var isJson = isNamedJson || file.Text.AsSpan().TrimStart() is ['{' or '[', ..];
        var runs = isJson
            ? JsonImport.Read(file.Name, Encoding.UTF8.GetBytes(file.Text), RunName.Of(file.Name, instances))
            : CsvImport.Read(file.Name, file.Text, note);
        return runs.Count > 0 ? runs : throw new BadInputException($"{file.Name}: the file holds no schedule");
    }

    private void Add(ImportedRun run)
    {
        if (run.Run < 1)
        {
            throw new BadInputException($"{run.Place}: there is a run {run.Run}, but runs are numbered from 1");
        }

        if (!byName.TryAdd((run.Instance, run.Run), run))
        {
            throw new BadInputException(
                $"{run.Place}: run {run.Run} of {run.Instance} is in {Find(run.Instance, run.Run)!.Place} already; "
                    + "give each run a number of its own, under 'run' or in its file's name"
            );
        }
    }
}
