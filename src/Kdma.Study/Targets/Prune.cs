using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Drops the cache entries that no profile uses, and what killed calls left behind.</summary>
internal static class Prune
{
    // Each file that cannot be removed costs a wait, and so many of them mean that the whole folder is protected.
    private const int MostKept = 5;

    public static int Run(Session session)
    {
        session.Lock();
        var store = session.Store;
        var slurmFolder = SlurmExecutor.Folder(store);
        string[] jobFolders = Directory.Exists(slurmFolder) ? Directory.GetDirectories(slurmFolder) : [];
        RefuseWhileJobsRun(session, jobFolders);

        var profiles = session.File.Profiles();
        HashSet<string> used = [.. profiles.SelectMany(profile => KeysInUse(session, profile.Key, profile.Value))];
        string[] files =
        [
            .. store.FilesNotUsedBy(used),
            .. session.UnitMemo.FilesNotUsed(),
            .. jobFolders.SelectMany(Directory.GetFiles),
            .. FoldersWrittenTo(session, profiles.Keys).SelectMany(PendingFile.Leftovers),
        ];
        var kept = Remove(files, session.Cancellation);
        foreach (var folder in jobFolders.Where(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            PatientFile.Retry(folder, () => Directory.Delete(folder));
        }

        foreach (var file in kept)
        {
            session.Terminal.Error($"error: {file} cannot be removed: it is open in another program, or protected");
        }

        return kept.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static void RefuseWhileJobsRun(Session session, string[] jobFolders)
    {
        var slurm = new Slurm(session.Study.Slurm, session.Terminal);
        foreach (var folder in jobFolders)
        {
            var job = Path.GetFileName(folder);
            var isAlive = Slurm.IsInstalled && slurm.Queue(job, session.Cancellation).Any(task => !task.HasEnded);
            if (isAlive)
            {
                throw new PipelineException(
                    $"the Slurm job {job} is still writing to this cache; prune once it has ended"
                );
            }
        }
    }

    private static IEnumerable<string> FoldersWrittenTo(Session session, IEnumerable<string> profiles) =>
        [
            .. profiles.Select(profile => Path.Combine(session.Artifacts, profile)),
            .. profiles.Select(profile => Path.Combine(session.BenchmarksFolder, profile)),
            session.BenchmarksFolder,
            session.Store.Root,
            History.Folder(session.Store),
        ];

    /// <summary>Removes all that it can, and returns the rest.</summary>
    private static List<string> Remove(string[] files, CancellationToken cancellation)
    {
        List<string> kept = [];
        var removed = 0;
        var bytes = 0L;
        foreach (var file in files.Select(path => new FileInfo(path)).TakeWhile(_ => kept.Count < MostKept))
        {
            cancellation.ThrowIfCancellationRequested();
            var length = file.Exists ? file.Length : 0;
            if (PatientFile.TryDelete(file.FullName))
            {
                removed++;
                bytes += length;
            }
            else
            {
                kept.Add(file.FullName);
            }
        }

        Console.WriteLine($"Removed {removed} files ({bytes / 1e6:0.0} MB) that no profile uses.");
        return kept;
    }

    // A step that waits for a stale input has no key yet. Its last entry stays: the input may come out the same.
    private static IEnumerable<string> KeysInUse(Session session, string profile, StudyDefinition study)
    {
        var planning = new Planning(study, session.Resolver, _ => { });
        var history = new History(session.Store, profile);
        foreach (var step in study.Stages.SelectMany(planning.StepsOf))
        {
            session.Cancellation.ThrowIfCancellationRequested();
            var key = session.Resolver.JobOf(step)?.Key ?? history.LastKey(step);
            if (key is not null)
            {
                yield return key;
            }
        }
    }
}
