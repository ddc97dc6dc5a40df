namespace Kdma.Pipeline;

/// <summary>Where and how jobs run on a cluster. None of it is part of a key.</summary>
internal sealed record SlurmSettings
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    public string? Memory { get; init; }

    public string Time { get; init; } = "01:00:00";

    public int Cpus { get; init; } = 1;

    /// <summary>The most tasks that run at once.</summary>
    public int Throttle { get; init; } = 50;

    /// <summary>The most tasks in an array. Slurm's default limit is 1,001.</summary>
    public int Tasks { get; init; } = 200;

    /// <summary>How often missing steps are submitted before the call gives up.</summary>
    public int Attempts { get; init; } = 3;
}

/// <summary>The three Slurm commands that the executor needs. Jobs are known by name, which outlives the call.</summary>
internal static class Slurm
{
    public static bool IsInstalled => Subprocess.Run("squeue", ["--version"]) is not null;

    public static void CheckInstalled() => Run("sbatch", ["--version"], CancellationToken.None);

    /// <summary>Submits an array and returns its job id. It is not cut short, so that a job is never half known.</summary>
    public static string Submit(string name, string folder, string script, int tasks, SlurmSettings settings)
    {
        string?[] arguments =
        [
            "--parsable", $"--job-name={name}", $"--array=0-{tasks - 1}%{settings.Throttle}", $"--cpus-per-task={settings.Cpus}", $"--time={settings.Time}",
            settings.Partition is null ? null : $"--partition={settings.Partition}",
            settings.Account is null ? null : $"--account={settings.Account}",
            settings.Memory is null ? null : $"--mem={settings.Memory}",
            "--requeue", "--open-mode=append", $"--chdir={folder}", "--output=task-%A-%a.log", script,
        ];
        var result = Run("sbatch", arguments.OfType<string>(), CancellationToken.None);
        return result.ExitCode == 0 ? result.Text.Split(';')[0] : throw new PipelineException($"Slurm refused the job: {result.Error}");
    }

    /// <summary>The state and reason of each unfinished task. A controller that does not answer gets a few more chances.</summary>
    public static string[] Unfinished(string name, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            var result = Run("squeue", ["--noheader", "--me", "--all", $"--name={name}", "--format=%T %r"], cancellation);
            if (result.ExitCode == 0)
            {
                return result.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            }

            if (attempt == 5)
            {
                throw new PipelineException($"squeue failed: {result.Error}. Submitted jobs keep running; call again to reattach.");
            }

            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(attempt));
        }
    }

    public static void Cancel(string name) => Run("scancel", [$"--name={name}", $"--user={Environment.UserName}"], CancellationToken.None);

    private static Subprocess Run(string command, IEnumerable<string> arguments, CancellationToken cancellation) =>
        Subprocess.Run(command, arguments, cancellation: cancellation)
        ?? throw new BadInputException($"Slurm is not installed here: {command} is not on the PATH. Use a cluster's login node, or --executor=local.");
}
