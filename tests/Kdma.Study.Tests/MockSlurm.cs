namespace Kdma.Study.Tests;

/// <summary>
/// Shell scripts in place of sbatch, squeue and scancel. sbatch runs the one task of its array before it returns.
/// A test adds shell lines at the hooks, where $n counts that command's calls.
/// </summary>
internal sealed class MockSlurm : IDisposable
{
    public const string TimeOut = "{ echo 'error: Socket timed out on send/recv operation' >&2; exit 1; }";

    public MockSlurm(string settings = "")
    {
        Lab = new Lab(Lab.Tiny + $"slurm: {{ tasks: 1, poll: 1, {settings} }}\n");
        Lab.Write("queue", "");
        Lab.Environment.Add(("PATH", $"{Lab["bin"]}:{Environment.GetEnvironmentVariable("PATH")}"));
    }

    public Lab Lab { get; }

    public string BeforeSubmit { get; init; } = "";

    /// <summary>Runs beside the task, whose log is $log. The task starts after <see cref="BeforeTask"/>.</summary>
    public string DuringTask { get; init; } = ":";

    public string BeforeTask { get; init; } = "";

    /// <summary>May change $state, which squeue will list.</summary>
    public string AfterTask { get; init; } = "";

    public string BeforeAnswer { get; init; } = "";

    public string BeforeQueue { get; init; } = "";

    public string BeforeCancel { get; init; } = "";

    public Command Start(params string[] arguments)
    {
        Install(
            "sbatch",
            $$"""
            {{BeforeSubmit}}
            for word; do
              case $word in --chdir=*) folder=${word#*=} ;; esac
              script=$word
            done
            log=$folder/task-$n-0.log
            {{BeforeTask}}
            ( {{DuringTask}} ) &
            [ "$SBATCH_EXPORT" = NONE ] && bare=-i
            env $bare SLURM_ARRAY_TASK_ID=0 /bin/sh "$script" >> "$log" 2>&1 && state=COMPLETED || state=FAILED
            {{AfterTask}}
            echo "$n|0|$state|None" >> queue
            {{BeforeAnswer}}
            echo "Welcome to the cluster"
            echo "$n;cluster"
            """
        );
        Install("squeue", $"{BeforeQueue}\necho 'CLUSTER: cluster'\ncat queue");
        Install("scancel", BeforeCancel);
        return Lab.Start(["--executor=slurm", .. arguments]);
    }

    public Outcome Run(params string[] arguments)
    {
        using var call = Start(arguments);
        return call.Wait();
    }

    public int Calls(string command) =>
        File.Exists(Lab[$"{command}.calls"]) ? File.ReadAllLines(Lab[$"{command}.calls"]).Length : 0;

    /// <summary>The NAME=value lines that the command's last call saw.</summary>
    public string[] EnvironmentOf(string command) => File.ReadAllLines(Lab[$"{command}.env"]);

    public void Dispose() => Lab.Dispose();

    private void Install(string command, string body)
    {
        Lab.Write(
            $"bin/{command}",
            $"""
            #!/bin/sh
            [ "$1" = --version ] && exit 0
            cd '{Lab.Folder}'
            env > {command}.env
            echo "$*" >> {command}.calls
            n=$(wc -l < {command}.calls)
            {body}

            """.ReplaceLineEndings("\n")
        );
        Command.Run("chmod", ["+x", Lab[$"bin/{command}"]]).Exits(0);
    }
}
