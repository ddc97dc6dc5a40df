using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One call's view of a study: its declaration, its folders and its cache.</summary>
internal sealed class Session : IDisposable
{
    public const string CacheName = "cache";
    public const string BenchmarksName = "benchmarks";

    private IDisposable? folderLock;

    public Session(StudyFile file, StudyOptions options, CancellationToken cancellation)
    {
        File = file;
        Options = options;
        Cancellation = cancellation;
        Study = file.Profile(options.Profile);
        Artifacts = options.ArtifactsFolder(file);
        Store = new Store(Path.Combine(Artifacts, CacheName));
        UnitMemo = new UnitMemo(Store.CodeFolder);
        Resolver = new Resolver(Store, new CodeVersions(UnitMemo, typeof(InstanceReader).Assembly));
        History = new History(Store, options.Profile);
        Staleness = new Staleness(Store, Resolver, History);
        Planning = new Planning(
            Study,
            Resolver,
            Terminal.Note,
            options.FromResults ? new StoredResults(this).Of : null
        );
    }

    public StudyFile File { get; }

    public StudyOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public ParallelOptions Parallelism =>
        new() { MaxDegreeOfParallelism = Options.Threads, CancellationToken = Cancellation };

    public StudyDefinition Study { get; }

    public string Artifacts { get; }

    /// <summary>Where the stages of <c>Reproduce</c> publish.</summary>
    public string Folder => Path.Combine(Artifacts, Options.Profile);

    public string BenchmarksFolder => Path.Combine(Artifacts, BenchmarksName);

    public Terminal Terminal { get; } = new();

    public Store Store { get; }

    public UnitMemo UnitMemo { get; }

    public Resolver Resolver { get; }

    public History History { get; }

    public Staleness Staleness { get; }

    public Planning Planning { get; }

    /// <summary>A path as short as it can be said from the working folder.</summary>
    public static string Shown(string path)
    {
        var relative = Path.GetRelativePath(".", path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    /// <summary>Where a stage publishes. Only the paper profile's benchmarks go to the top of their folder.</summary>
    public string FolderOf(Stage stage)
    {
        if (stage.Kind.InReproduce)
        {
            return Folder;
        }

        return Options.Profile == StudyFile.DefaultProfile
            ? BenchmarksFolder
            : Path.Combine(BenchmarksFolder, Options.Profile);
    }

    /// <summary>The files that a stage publishes, or null while any of its steps is still to be computed.</summary>
    public IReadOnlyList<Blob>? FilesOf(Stage stage)
    {
        var outputs = Planning.StepsOf(stage).Select(Resolver.OutputsOf).ToList();
        if (outputs.Contains(null))
        {
            return null;
        }

        return [.. outputs.SelectMany(blobs => blobs!).Where(blob => Publisher.Publishes(blob.Name))];
    }

    /// <summary>Waits for any other writing call, and keeps others out until this one ends.</summary>
    public void Lock() => folderLock ??= FolderLock.Take(Store, Terminal.Note, Cancellation);

    /// <summary>
    /// While steps run, a relative path that an algorithm opens must be the file that was hashed as its input.
    /// Null if no planned algorithm has inputs.
    /// </summary>
    public WorkingFolder? EnterForInputs() => Planning.ReadsDataFiles ? new WorkingFolder(File.Folder) : null;

    public void Dispose()
    {
        // Only a call that holds the lock may write.
        if (folderLock is not null && !Cancellation.IsCancellationRequested)
        {
            UnitMemo.Save();
        }

        folderLock?.Dispose();
    }
}
