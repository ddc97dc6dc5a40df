using System.Text;

namespace Kdma.Pipeline;

/// <summary>What the tasks of one job array are to do.</summary>
/// <param name="Study">The submitter's declaration, from which a worker plans the stage again.</param>
/// <param name="Stage">The stage that the steps belong to.</param>
/// <param name="Code">The submitter's assemblies and their hashes.</param>
/// <param name="Tasks">The keys that each task computes.</param>
internal sealed record WorkOrder(string Study, string Stage, IReadOnlyDictionary<string, string> Code, IReadOnlyList<IReadOnlyList<string>> Tasks);

/// <summary>
/// Runs the costly jobs as a Slurm array over a shared folder, and the rest here. Only a verified cache entry counts
/// as done, whatever Slurm reports.
/// </summary>
/// <param name="workerCommand">Starts a worker once an order file and a task number are added.</param>
internal sealed class SlurmExecutor(
    Store store, SlurmSettings settings, string study, IReadOnlyList<string> workerCommand, bool force, IExecutor local, Terminal terminal) : IExecutor
{
    public static string Folder(Store store) => Path.Combine(store.Root, "slurm");

    /// <summary>Deals the jobs, longest first, to whichever task has the least work so far.</summary>
    public static List<Job>[] Group(IReadOnlyList<Job> jobs, int mostTasks)
    {
        List<Job>[] tasks = [.. Enumerable.Range(0, Math.Min(mostTasks, jobs.Count)).Select(_ => new List<Job>())];
        var loads = new PriorityQueue<int, (double Load, int Task)>(tasks.Select((_, task) => (task, (0.0, task))));
        foreach (var job in jobs)
        {
            loads.TryDequeue(out var task, out var least);
            tasks[task].Add(job);
            loads.Enqueue(task, (least.Load + job.Step.Cost, task));
        }

        return tasks;
    }

    public void Execute(IReadOnlyList<Job> jobs, Action<Job, IReadOnlyList<Blob>> finished, CancellationToken cancellation)
    {
        local.Execute([.. jobs.Where(job => job.Step.Cost == 0)], finished, cancellation);
        List<Job> missing = [.. jobs.Where(job => job.Step.Cost > 0)];
        if (missing.Count == 0)
        {
            return;
        }

        // The same stage in the same folder always has the same name, which is how a later call finds its jobs.
        var stage = missing[0].Step.Stage;
        var name = $"kdma-{stage}-{Blob.HashOf(Encoding.UTF8.GetBytes(store.Root))[..12]}";
        var folder = Path.Combine(Folder(store), name);
        try
        {
            if (Slurm.Unfinished(name, cancellation).Length > 0)
            {
                terminal.Note($"{stage}: reattaching to the Slurm job {name}");
            }
            else if (force)
            {
                missing.ForEach(job => store.Forget(job.Key));
            }

            Watch(name, missing, finished, cancellation);
            var id = "";
            for (var attempt = 1; missing.Count > 0 && attempt <= settings.Attempts; attempt++)
            {
                id = Submit(name, folder, missing, attempt);
                Watch(name, missing, finished, cancellation);
            }

            if (missing.Count > 0)
            {
                throw GiveUp(folder, id, missing);
            }
        }
        catch (OperationCanceledException)
        {
            Slurm.Cancel(name);
            throw;
        }
    }

    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string Submit(string name, string folder, List<Job> jobs, int attempt)
    {
        var (stage, tasks) = (jobs[0].Step.Stage, Group(jobs, settings.Tasks));
        var code = jobs.SelectMany(job => job.Recipe.Code).DistinctBy(assembly => assembly.Key).ToDictionary();
        var (order, script) = (Path.Combine(folder, "order.json"), Path.Combine(folder, "job.sh"));
        PendingFile.Write(order, StoredJson.ToBytes(new WorkOrder(study, stage, code, [.. tasks.Select(task => task.ConvertAll(job => job.Key))])));
        var command = string.Join(' ', workerCommand.Append(order).Select(Quoted));
        PendingFile.Write(script, Encoding.UTF8.GetBytes($"#!/bin/sh\nexec {command} \"$SLURM_ARRAY_TASK_ID\"\n"));

        var id = Slurm.Submit(name, folder, script, tasks.Length, settings);
        terminal.Note($"{stage}: submitted {jobs.Count} {(attempt > 1 ? "missing " : "")}steps as Slurm job {id}, an array of {tasks.Length}");
        return id;
    }

    // The queue is read before the cache, so that a result written just before its task ended is not missed.
    private void Watch(string name, List<Job> missing, Action<Job, IReadOnlyList<Blob>> finished, CancellationToken cancellation)
    {
        HashSet<string> told = ["PENDING None", "PENDING Resources", "PENDING Priority", "PENDING JobArrayTaskLimit"];
        for (var pause = 0.25; ; pause = Math.Min(10, pause * 1.1))
        {
            var unfinished = Slurm.Unfinished(name, cancellation);
            missing.RemoveAll(job =>
            {
                var outputs = store.Find(job.Key).Outputs;
                if (outputs is not null)
                {
                    finished(job, outputs);
                }

                return outputs is not null;
            });
            if (unfinished.Length == 0)
            {
                return;
            }

            foreach (var state in unfinished.Where(state => state.StartsWith("PENDING", StringComparison.Ordinal) && told.Add(state)))
            {
                terminal.Note($"Slurm holds tasks back: {state}");
            }

            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private PipelineException GiveUp(string folder, string id, List<Job> missing)
    {
        var log = Directory.GetFiles(folder, $"task-{id}-*.log").Order(StringComparer.Ordinal)
            .Select(path => (Path: path, Error: File.ReadLines(path).FirstOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase))))
            .FirstOrDefault(each => each.Error is not null);
        return new PipelineException(
            $"{missing.Count} steps, such as {missing[0].Step.Id}, have no result after {settings.Attempts} submissions. "
            + (log.Error is null ? $"See the logs in {folder}" : $"See {log.Path}, which says:\n{log.Error}"));
    }
}
