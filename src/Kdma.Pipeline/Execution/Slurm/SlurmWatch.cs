using System.Diagnostics;

namespace Kdma.Pipeline;

/// <summary>Follows the arrays of one name, and takes their results from the cache as they appear.</summary>
internal sealed class SlurmWatch(
    Store store,
    SlurmSettings settings,
    Terminal terminal,
    StepsInFlight inFlight,
    string name,
    IReadOnlyList<Job> jobs,
    Action<Job, IReadOnlyList<Blob>> finished
)
{
    private const double LookGrowth = 1.1;
    private const int StaleFileHandle = 116;

    // A look at the cache costs little. A question to the controller holds up everybody who uses the cluster.
    private static readonly TimeSpan FirstLookPause = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestLookPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan FirstQuestionPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeForLastTaskToExit = TimeSpan.FromSeconds(1);

    private readonly Slurm slurm = new(settings, terminal);
    private readonly Dictionary<string, Job> missing = jobs.ToDictionary(job => job.Key);
    private readonly HashSet<string> reasonsNotToTell = ["None", "Resources", "Priority", "JobArrayTaskLimit"];

    /// <summary>The jobs without a result, in the order given.</summary>
    public IReadOnlyList<Job> Missing => [.. jobs.Where(job => IsMissing(job.Key))];

    /// <summary>The controller's last answer.</summary>
    public IReadOnlyList<SlurmTask> Queue { get; private set; } = [];

    public bool IsMissing(string key) => missing.ContainsKey(key);

    public void AskController(CancellationToken cancellation)
    {
        Queue = slurm.Queue(name, cancellation);
        foreach (var reason in Queue.Where(task => task.IsPending).Select(task => task.Reason))
        {
            if (reasonsNotToTell.Add(reason))
            {
                terminal.Note($"Slurm holds tasks back: PENDING {reason}");
            }
        }
    }

    public void CollectResults()
    {
        store.Refresh();
        foreach (var job in Missing)
        {
            if (OutputsOf(job) is { } outputs)
            {
                missing.Remove(job.Key);
                finished(job, outputs);
            }
        }
    }

    /// <summary>Returns when the tasks have ended, and no missing result can still be on its way.</summary>
    public void Follow(SlurmArray array, CancellationToken cancellation)
    {
        do
        {
            WaitForTasks(array, cancellation);
            foreach (var job in missing.Values)
            {
                inFlight.Remove(job.Step);
            }

            var waitedInVain = !WaitForResults(array, cancellation);
            if (waitedInVain)
            {
                // Some sites answer squeue from a cache, which may not have had the job yet.
                AskController(cancellation);
                array.Update(Queue);
            }
        } while (Queue.Any(task => !task.HasEnded));
    }

    private void WaitForTasks(SlurmArray array, CancellationToken cancellation)
    {
        var looks = new Backoff(FirstLookPause, LongestLookPause, LookGrowth);
        var questions = new Backoff(FirstQuestionPause, settings.Poll);
        var untilQuestion = questions.Next();
        while (true)
        {
            var pause = TimeSpan.FromTicks(Math.Min(looks.Next().Ticks, untilQuestion.Ticks));
            Backoff.Sleep(pause, cancellation);
            untilQuestion -= pause;
            if (untilQuestion <= TimeSpan.Zero)
            {
                AskController(cancellation);
                array.Update(Queue);
                if (Queue.All(task => task.HasEnded))
                {
                    return;
                }

                untilQuestion = questions.Next();
            }

            var wasIncomplete = missing.Count > 0;
            CollectResults();
            TrackRunningSteps(array);
            if (wasIncomplete && missing.Count == 0)
            {
                questions = new Backoff(TimeForLastTaskToExit, settings.Poll);
                untilQuestion = questions.Next();
            }
        }
    }

    /// <summary>False if the time ran out while results were still expected.</summary>
    private bool WaitForResults(SlurmArray array, CancellationToken cancellation)
    {
        bool AnyMayAppear() => array.KeysWorthWaitingFor().Any(IsMissing);

        var clock = Stopwatch.StartNew();
        CollectResults();
        if (!AnyMayAppear() || settings.Latency == TimeSpan.Zero)
        {
            return true;
        }

        var stage = jobs[0].Step.Stage;
        var latency = StageProgress.Duration(settings.Latency.TotalSeconds);
        terminal.Progress($"{stage}: the tasks have ended; waiting up to {latency} for their files to show");
        var looks = new Backoff(FirstLookPause, LongestLookPause, LookGrowth);
        var isLastLook = false;
        while (AnyMayAppear() && !isLastLook)
        {
            looks.Wait(cancellation);
            isLastLook = clock.Elapsed >= settings.Latency;
            CollectResults();
        }

        return !AnyMayAppear();
    }

    // A task works through its keys in order, so its first ones without a result are those that it is busy with.
    private void TrackRunningSteps(SlurmArray array)
    {
        var running = array
            .KeysOfRunningTasks()
            .SelectMany(keys => keys.Where(IsMissing).Take(settings.Cpus))
            .ToHashSet();
        foreach (var job in missing.Values)
        {
            if (running.Contains(job.Key))
            {
                inFlight.Add(job.Step);
            }
            else
            {
                inFlight.Remove(job.Step);
            }
        }
    }

    private IReadOnlyList<Blob>? OutputsOf(Job job)
    {
        try
        {
            return store.Find(job.Key).Outputs;
        }
        catch (IOException error) when (error.HResult == StaleFileHandle)
        {
            // Another node replaced the file by an equal one while it was read. The next look finds that.
            return null;
        }
    }
}
