namespace Kdma.Pipeline;

/// <summary>The three Slurm commands that are needed. Jobs are known by name, which outlives the call.</summary>
internal sealed class Slurm(SlurmSettings settings, Terminal terminal)
{
    // With the default poll, the pauses between these add up to three minutes: enough for a controller to restart.
    private const int TriesWhileUnreachable = 8;

    // For an error that is not known to pass, and for scancel, which somebody is waiting for after Ctrl-C.
    private const int FewTries = 3;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(2);

    // Parts of Slurm's messages for a controller that is busy, restarting or handing over to its backup.
    private static readonly string[] SignsOfNoAnswer =
    [
        "timed out",
        "unable to contact",
        "zero bytes",
        "connection failure",
        "connection refused",
        "connection reset",
        "standby mode",
        "temporarily un",
    ];

    public static bool IsInstalled => Subprocess.Run("squeue", ["--version"]) is not null;

    public static string LogName(string job, string task) => $"task-{job}-{task}.log";

    public void CheckInstalled() => Run("sbatch", ["--version"], CancellationToken.None);

    /// <summary>Submits an array and returns its job id.</summary>
    /// <param name="earlier">What the queue held under this name just before.</param>
    public string Submit(
        string name,
        string script,
        int tasks,
        IReadOnlyList<SlurmTask> earlier,
        CancellationToken cancellation
    )
    {
        var pauses = new Backoff(FirstPause, settings.Poll);
        for (var attempt = 1; ; attempt++)
        {
            // It is not cut short, so that a job is never half known.
            var result = Run("sbatch", SubmitArguments(name, script, tasks), CancellationToken.None);
            if (result.ExitCode == 0)
            {
                return JobIdIn(result.Text)
                    ?? NewJob(name, earlier, cancellation)
                    ?? throw new PipelineException($"sbatch named no job: {result.Text}");
            }

            if (!GotNoAnswer(result))
            {
                throw new PipelineException($"Slurm refused the job: {result.Error}");
            }

            // The controller may have taken the job, and only its answer been lost.
            NoteFirstFailure("sbatch", attempt, result);
            pauses.Wait(cancellation);
            if (NewJob(name, earlier, cancellation) is { } accepted)
            {
                return accepted;
            }

            if (attempt == TriesWhileUnreachable)
            {
                throw new PipelineException($"sbatch failed {attempt} times: {result.Error}");
            }
        }
    }

    /// <summary>The tasks of this name, with those that ended so recently that the controller still has them.</summary>
    public IReadOnlyList<SlurmTask> Queue(string name, CancellationToken cancellation)
    {
        string[] arguments =
        [
            "--noheader",
            "--me",
            "--all",
            "--array",
            "--states=all",
            $"--name={name}",
            $"--format={SlurmTask.Format}",
        ];
        var result = RunUntilAnswered("squeue", arguments, TriesWhileUnreachable, cancellation);
        if (result.ExitCode != 0)
        {
            throw new PipelineException(
                $"squeue failed: {result.Error}. Submitted jobs keep running; call again to reattach."
            );
        }

        return [.. result.Text.Split('\n').Select(SlurmTask.Parse).OfType<SlurmTask>()];
    }

    public void Cancel(string name)
    {
        string[] arguments = [$"--name={name}", $"--user={Environment.UserName}"];
        var result = RunUntilAnswered("scancel", arguments, FewTries, CancellationToken.None);
        if (result.ExitCode != 0)
        {
            terminal.Error($"error: scancel failed: {result.Error}. The jobs may go on; try: scancel --name={name}");
        }
    }

    private static bool GotNoAnswer(Subprocess result) =>
        SignsOfNoAnswer.Any(sign => result.Error.Contains(sign, StringComparison.OrdinalIgnoreCase));

    // sbatch prints "id" or "id;cluster", perhaps after a site's banner.
    private static string? JobIdIn(string output) =>
        output.Split('\n').Select(line => line.Split(';')[0].Trim()).LastOrDefault(SlurmTask.IsJobId);

    private string? NewJob(string name, IReadOnlyList<SlurmTask> earlier, CancellationToken cancellation) =>
        Queue(name, cancellation).Select(task => task.Job).Except(earlier.Select(task => task.Job)).FirstOrDefault();

    private string[] SubmitArguments(string name, string script, int tasks)
    {
        string?[] arguments =
        [
            "--parsable",
            $"--job-name={name}",
            $"--array=0-{tasks - 1}%{settings.Throttle}",
            $"--cpus-per-task={settings.Cpus}",
            $"--time={settings.Time}",
            settings.Partition is null ? null : $"--partition={settings.Partition}",
            settings.Account is null ? null : $"--account={settings.Account}",
            settings.Memory is null ? null : $"--mem={settings.Memory}",
            "--requeue",
            "--open-mode=append",
            $"--chdir={Path.GetDirectoryName(script)}",
            $"--output={LogName("%A", "%a")}",
            script,
        ];
        return [.. arguments.OfType<string>()];
    }

    private Subprocess RunUntilAnswered(string command, string[] arguments, int tries, CancellationToken cancellation)
    {
        var pauses = new Backoff(FirstPause, settings.Poll);
        for (var attempt = 1; ; attempt++)
        {
            var result = Run(command, arguments, cancellation);
            var mostTries = GotNoAnswer(result) ? tries : FewTries;
            if (result.ExitCode == 0 || attempt >= mostTries)
            {
                return result;
            }

            NoteFirstFailure(command, attempt, result);
            pauses.Wait(cancellation);
        }
    }

    private void NoteFirstFailure(string command, int attempt, Subprocess result)
    {
        if (attempt == 1)
        {
            terminal.Note($"Trying {command} again after: {result.Error}");
        }
    }

    private Subprocess Run(string command, string[] arguments, CancellationToken cancellation)
    {
        terminal.Trace($"{command} {string.Join(' ', arguments)}");
        return Subprocess.RunWith(SlurmEnvironment.Adjust, command, arguments, cancellation)
            ?? throw new BadInputException(
                $"Slurm is not installed here: {command} is not on the PATH. "
                    + "Use a cluster's login node, or --executor=local."
            );
    }
}
