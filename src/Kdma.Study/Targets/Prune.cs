using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Drops the cache entries that no profile uses, and what killed calls left behind.</summary>
internal static class Prune
{
    public static int Run(Session session)
    {
        session.Lock();
        var store = session.Store;
        string[] jobFolders = Directory.Exists(SlurmExecutor.Folder(store))
            ? Directory.GetDirectories(SlurmExecutor.Folder(store))
            : [];
        var slurm = new Slurm(session.Study.Slurm, session.Terminal);
        bool IsAlive(string name) =>
            Slurm.IsInstalled && slurm.Queue(name, session.Cancellation).Any(task => !task.HasEnded);
        if (jobFolders.Select(folder => Path.GetFileName(folder)).FirstOrDefault(IsAlive) is { } live)
        {
            throw new PipelineException(
                $"the Slurm job {live} is still writing to this cache; prune once it has ended"
            );
        }

        var profiles = session.File.Profiles();
        HashSet<string> used = [.. profiles.SelectMany(profile => KeysInUse(session, profile.Key, profile.Value))];
        string[] files =
        [
            .. store.FilesNotUsedBy(used),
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

        return kept.Count == 0 ? StudyHost.Done : StudyHost.Failed;
    }

    private static IEnumerable<string> FoldersWrittenTo(Session session, IEnumerable<string> profiles)
    {
        var benchmarks = Path.Combine(session.Artifacts, "benchmarks");
        return
        [
            .. profiles.Select(profile => Path.Combine(session.Artifacts, profile)),
            .. profiles.Select(profile => Path.Combine(benchmarks, profile)),
            benchmarks,
            session.Store.Root,
            History.Folder(session.Store),
        ];
    }

    /// <summary>Removes all that it can, and returns the rest.</summary>
    private static List<string> Remove(string[] files, CancellationToken cancellation)
    {
        // Each such file costs a wait, and so many of them mean that the whole folder is protected.
        const int MostKept = 5;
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
        var (planning, history) = (
            new Planning(study, session.Resolver, _ => { }),
            new History(session.Store, profile)
        );
        foreach (var step in study.Stages.SelectMany(planning.StepsOf))
        {
            session.Cancellation.ThrowIfCancellationRequested();
            if ((session.Resolver.JobOf(step)?.Key ?? history.LastKey(step)) is { } key)
            {
                yield return key;
            }
        }
    }
}
