using System.Text;

namespace Kdma.Pipeline;

/// <summary>
/// Runs the costly jobs as a Slurm array over a shared folder, and the rest here. Only a verified cache entry counts
/// as done, whatever Slurm reports.
/// </summary>
/// <param name="workerCommand">Starts a worker once an order file and a task number are added.</param>
internal sealed class SlurmExecutor(
    Store store,
    SlurmSettings settings,
    string study,
    IReadOnlyList<string> workerCommand,
    bool force,
    IExecutor local,
    Terminal terminal,
    StepsInFlight inFlight
) : IExecutor
{
    // How many digits of the cache folder's hash go into a job's name.
    private const int FolderHashLength = 12;

    private readonly Slurm slurm = new(settings, terminal);

    public static string Folder(Store store) => Path.Combine(store.Root, "slurm");

    /// <summary>Deals the jobs, longest first, to whichever task has the least work so far.</summary>
    public static List<Job>[] Group(IReadOnlyList<Job> jobs, int mostTasks)
    {
        var tasks = new List<Job>[Math.Min(mostTasks, jobs.Count)];

        // Of two tasks with equal loads, the one with the lower number comes first.
        var loads = new PriorityQueue<int, (double Load, int Task)>();
        for (var task = 0; task < tasks.Length; task++)
        {
            tasks[task] = [];
            loads.Enqueue(task, (0, task));
        }

        foreach (var job in jobs)
        {
            loads.TryDequeue(out var task, out var least);
            tasks[task].Add(job);
            loads.Enqueue(task, (least.Load + job.Step.Cost, task));
        }

        return tasks;
    }

    public void Execute(
        IReadOnlyList<Job> jobs,
        Action<Job, IReadOnlyList<Blob>> finished,
        CancellationToken cancellation
    )
    {
        local.Execute([.. jobs.Where(job => job.Step.Cost == 0)], finished, cancellation);
        Job[] costly = [.. jobs.Where(job => job.Step.Cost > 0)];
        if (costly.Length == 0)
        {
            return;
        }

        var name = JobName(costly[0].Step.Stage);
        var watch = new SlurmWatch(store, settings, terminal, inFlight, name, costly, finished);
        try
        {
            Resume(name, watch, cancellation);
            SubmitUntilDone(name, watch, cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // Ctrl-C also ends a running sbatch, which then looks like a refusal although the job may exist.
            slurm.Cancel(name);
            throw;
        }
    }

    // The same stage in the same folder always has the same name, which is how a later call finds its jobs.
    private string JobName(string stage)
    {
        var folderHash = Blob.HashOf(Encoding.UTF8.GetBytes(store.Root));
        return $"kdma-{stage}-{folderHash[..FolderHashLength]}";
    }

    private string FolderOf(string name) => Path.Combine(Folder(store), name);

    /// <summary>Waits for what an earlier call left running.</summary>
    private void Resume(string name, SlurmWatch watch, CancellationToken cancellation)
    {
        watch.AskController(cancellation);
        if (watch.Queue.FirstOrDefault(task => !task.HasEnded) is { } alive)
        {
            terminal.Note($"{watch.Missing[0].Step.Stage}: reattaching to the Slurm job {name}");
            var order = StoredJson.Read<WorkOrder>(Path.Combine(FolderOf(name), WorkOrder.FileName));
            var array = new SlurmArray(alive.Job, FolderOf(name), order?.Tasks ?? []);
            array.Update(watch.Queue);
            watch.Follow(array, cancellation);
        }
        else if (force)
        {
            foreach (var job in watch.Missing)
            {
                store.Forget(job.Key);
            }
        }
        else
        {
            watch.CollectResults();
        }
    }

    private void SubmitUntilDone(string name, SlurmWatch watch, CancellationToken cancellation)
    {
        for (var attempt = 1; watch.Missing.Count > 0; attempt++)
        {
            var array = Submit(name, watch, attempt, cancellation);
            watch.Follow(array, cancellation);
            var missing = watch.Missing;
            if (missing.Count > 0 && array.IsLastAttempt)
            {
                throw new PipelineException(
                    $"{missing.Count} steps, such as {missing[0].Step.Id}, have no result after {attempt} submissions. "
                        + array.Explain(watch.IsMissing)
                );
            }
        }
    }

    private SlurmArray Submit(string name, SlurmWatch watch, int attempt, CancellationToken cancellation)
    {
        var jobs = watch.Missing;
        var stage = jobs[0].Step.Stage;
        var code = jobs.SelectMany(job => job.Recipe.Code).DistinctBy(assembly => assembly.Key).ToDictionary();
        var tasks = Array.ConvertAll(Group(jobs, settings.Tasks), task => task.ConvertAll(job => job.Key));
        var order = new WorkOrder(study, stage, code, tasks);
        var script = order.Write(FolderOf(name), workerCommand, settings.Latency);

        var id = slurm.Submit(name, script, tasks.Length, watch.Queue, cancellation);
        var where = $"as Slurm job {id}, an array of {tasks.Length}";
        if (attempt == 1)
        {
            terminal.Progress($"{stage}: submitted {jobs.Count} steps {where}");
        }
        else
        {
            terminal.Note($"{stage}: submitted {jobs.Count} missing steps {where}");
        }

        return new SlurmArray(id, FolderOf(name), tasks) { IsLastAttempt = attempt == settings.Attempts };
    }
}
