using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>
/// One task of a Slurm array. It plans the submitter's stage again and computes its share of the keys.
/// </summary>
internal static class Worker
{
    public const string Verb = "worker";

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    /// <summary>Starts this same program as a worker.</summary>
    public static IReadOnlyList<string> Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Assembly.GetEntryAssembly()!.Location, Verb]
            : [Environment.ProcessPath!, Verb];

    /// <summary>
    /// The declaration travels with the order, so editing the file while tasks wait does not disturb them.
    /// </summary>
    public static string Describe(Session session)
    {
        var options = session.Options with { Artifacts = session.Artifacts, Threads = session.Study.Slurm.Cpus };
        return JsonSerializer.Serialize(new Call(session.File, options));
    }

    public static int Run(string orderPath, string task) =>
        StudyHost.Guard(cancellation =>
        {
            var order = OnceVisible(() => ReadOrder(orderPath), cancellation);
            var keys = order.Tasks[int.Parse(task, CultureInfo.InvariantCulture)];
            var share = OnceVisible(() => Plan(order, keys, cancellation), cancellation);
            using var session = share.Session;
            using var folder = session.EnterForInputs();
            Job[] missing = [.. share.Jobs.Where(job => session.Resolver.Find(job).Outputs is null)];
            Compute(session, order.Stage, missing);
            return ExitCode.Done;
        });

    /// <summary>Tries again while what the submitter wrote may still be hidden from this node.</summary>
    private static T OnceVisible<T>(Func<T> read, CancellationToken cancellation)
    {
        var seconds = Environment.GetEnvironmentVariable(WorkOrder.LatencyVariable) ?? "0";
        var latency = TimeSpan.FromSeconds(double.Parse(seconds, CultureInfo.InvariantCulture));
        var clock = Stopwatch.StartNew();
        var pauses = new Backoff(FirstPause, LongestPause);
        for (var attempt = 1; ; attempt++)
        {
            var mayWait = clock.Elapsed < latency;
            try
            {
                return read();
            }
            catch (Exception error) when (mayWait && error is BadInputException or InputException or IOException)
            {
                if (attempt == 1)
                {
                    new Terminal().Note($"Waiting up to {seconds} s for the file system: {error.Message}");
                }

                pauses.Wait(cancellation);
            }
        }
    }

    private static WorkOrder ReadOrder(string path)
    {
        var content = PatientFile.ReadIfPresent(path) ?? throw new BadInputException($"{path} is missing");
        var expected = Environment.GetEnvironmentVariable(WorkOrder.HashVariable);
        if (expected is not null && Blob.HashOf(content) != expected)
        {
            throw new BadInputException($"{path} is not the order that this job was submitted with");
        }

        return StoredJson.Parse<WorkOrder>(content, path) ?? throw new BadInputException($"{path} is damaged");
    }

    // A session remembers what it did not find, so each try starts a new one.
    private static Share Plan(WorkOrder order, IReadOnlyList<string> keys, CancellationToken cancellation)
    {
        var call = JsonSerializer.Deserialize<Call>(order.Study)!;
        var session = new Session(call.File, call.Options, cancellation);
        session.Store.Refresh();
        var stage = session.Study.Find(order.Stage)!;
        var steps = session.Planning.StepsOf(stage).Where(step => step.Cost > 0).ToList();

        var jobs = steps.Select(session.Resolver.JobOf).OfType<Job>();
        var planned = jobs.DistinctBy(job => job.Key).ToDictionary(job => job.Key);
        if (keys.All(planned.ContainsKey))
        {
            return new Share(session, [.. keys.Select(key => planned[key])]);
        }

        CheckCodeVersions(session, order, steps);
        if (steps.Find(step => session.Resolver.JobOf(step) is null) is { } blocked)
        {
            throw new BadInputException(
                $"this worker does not find the inputs of {blocked.Id} in {session.Store.Root}"
            );
        }

        throw new PipelineException("this worker sees other inputs than the call that submitted it");
    }

    private static void CheckCodeVersions(Session session, WorkOrder order, List<Step> steps)
    {
        foreach (var (name, version) in steps.SelectMany(step => session.Resolver.RecipeOf(step).Code))
        {
            if (order.Code.GetValueOrDefault(name, version) != version)
            {
                throw new PipelineException(
                    $"this worker runs another version of {CodeChanges.Describe(name)} than the call that "
                        + "submitted it; do not rebuild while jobs wait"
                );
            }
        }
    }

    private static void Compute(Session session, string stage, Job[] jobs)
    {
        // The log names each finished step, and any that takes long.
        session.Terminal.Loudness = Loudness.Verbose;
        var inFlight = new StepsInFlight(TimeProvider.System);
        using var progress = new StageProgress(session.Terminal, stage, [.. jobs.Select(job => job.Step)], inFlight);
        var executor = new LocalExecutor(session.Store, session.Options.Threads, inFlight);
        try
        {
            executor.Execute(jobs, (job, _) => progress.Finish(job.Step), session.Cancellation);
        }
        catch (OperationCanceledException)
        {
            progress.ReportInterruption();
            throw;
        }
    }

    private sealed record Call(StudyFile File, StudyOptions Options);

    private sealed record Share(Session Session, IReadOnlyList<Job> Jobs);
}
