using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Drops the cache entries that no profile uses, and what killed calls left behind.</summary>
internal static class Prune
{
    public static int Run(Session session)
    {
        session.Lock();
        var store = session.Store;
        string[] jobFolders = Directory.Exists(SlurmExecutor.Folder(store)) ? Directory.GetDirectories(SlurmExecutor.Folder(store)) : [];
        if (jobFolders.Select(Path.GetFileName).FirstOrDefault(name => Slurm.IsInstalled && Slurm.Unfinished(name!, session.Cancellation).Length > 0) is { } live)
        {
            throw new PipelineException($"the Slurm job {live} is still writing to this cache; prune once it has ended");
        }

        var profiles = session.File.Profiles();
        HashSet<string> used = [.. profiles.SelectMany(profile => KeysInUse(session, profile.Key, profile.Value))];
        string[] files =
        [
            .. store.FilesNotUsedBy(used),
            .. jobFolders.SelectMany(Directory.GetFiles),
            .. profiles.Keys.Select(profile => Path.Combine(session.Artifacts, profile)).Append(History.Folder(store)).SelectMany(PendingFile.Leftovers),
        ];
        var bytes = files.Sum(file => new FileInfo(file).Length);
        Array.ForEach(files, File.Delete);
        Array.ForEach(jobFolders, Directory.Delete);
        Console.WriteLine($"Removed {files.Length} files ({bytes / 1e6:0.0} MB) that no profile uses.");
        return StudyHost.Done;
    }

    // A step that waits for a stale input has no key yet. Its last entry stays: the input may come out the same.
    private static IEnumerable<string> KeysInUse(Session session, string profile, StudyDefinition study)
    {
        var (planning, history) = (new Planning(study, session.Resolver, _ => { }), new History(session.Store, profile));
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
