using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>What a test cluster does not do: hide new files, and leave calls unanswered.</summary>
public class SlurmMockTests
{
    private const string HideResults =
        "mkdir -p hidden; mv $(grep -l 'step.:.*RunAlgorithm' artifacts/cache/steps/*) hidden";

    [LinuxFact]
    public void Results_that_show_late_cost_no_attempt()
    {
        using var slurm = new MockSlurm("attempts: 1")
        {
            AfterTask = HideResults,
            BeforeQueue = "[ $n = 2 ] && { (sleep 1; mv hidden/* artifacts/cache/steps) > /dev/null 2>&1 & }",
        };

        slurm.Run().Exits(0);

        Assert.Equal(1, slurm.Calls("sbatch"));
        Assert.Equal(Lab.TinyManifest, slurm.Lab.Manifest());
    }

    [LinuxFact]
    public void Results_that_never_show_end_the_wait_with_advice()
    {
        using var slurm = new MockSlurm("attempts: 1, latency: 1") { AfterTask = HideResults };

        var error = slurm.Run().Exits(1).Error;

        Assert.Contains("waiting up to 1.0 s", error);
        Assert.Contains("raise 'latency'", error);
    }

    [Theory]
    [InlineData("COMPLETED", true, true)]
    [InlineData("RUNNING", true, true)]
    [InlineData("FAILED", false, true)]
    [InlineData("FAILED", true, false)]
    [InlineData("TIMEOUT", false, false)]
    [InlineData("CANCELLED", false, false)]
    [InlineData("OUT_OF_MEMORY", true, false)]
    public void Only_a_task_that_may_have_succeeded_is_waited_for(string lastSeenAs, bool logShows, bool isWaitedFor)
    {
        using var folder = new TempFolder();
        folder.Write(logShows ? "task-7-0.log" : "task-6-0.log", "");
        var array = new SlurmArray(
            "7",
            folder.Path,
            [
                ["key"],
            ]
        );

        array.Update([SlurmTask.Parse($"7|0|{lastSeenAs}|None"), SlurmTask.Parse("6|0|CANCELLED|None")]);
        array.Update([]);

        Assert.Equal(isWaitedFor, array.KeysWorthWaitingFor().Contains("key"));
    }

    [Theory]
    [InlineData("COMPLETED", false, false)]
    [InlineData("COMPLETED", true, true)]
    [InlineData("RUNNING", false, true)]
    public void A_task_without_a_trace_counts_as_cancelled_only_if_that_is_likely_and_harmless(
        string otherTask,
        bool isLastAttempt,
        bool isWaitedFor
    )
    {
        var array = new SlurmArray(
            "7",
            "",
            [
                ["other"],
                ["key"],
            ]
        )
        {
            IsLastAttempt = isLastAttempt,
        };

        array.Update([SlurmTask.Parse($"7|0|{otherTask}|None")]);

        Assert.Equal(isWaitedFor, array.KeysWorthWaitingFor().Contains("key"));
    }

    [LinuxFact]
    public void A_worker_waits_for_its_own_order_and_then_for_its_inputs()
    {
        using var slurm = new MockSlurm("attempts: 1")
        {
            BeforeTask = """
                mv "$folder/order.json" order; sed s/comparison/instances/ order > "$folder/order.json"
                mv artifacts/cache/objects objects
                """,
            DuringTask = """
                until grep -qs 'not the order' "$log"; do sleep 0.1; done; mv order "$folder/order.json"
                until grep -qs 'not find the inputs' "$log"; do sleep 0.1; done; mv objects artifacts/cache/objects
                """,
        };

        slurm.Run().Exits(0);

        Assert.Equal(Lab.TinyManifest, slurm.Lab.Manifest());
    }

    [LinuxFact]
    public void Time_outs_are_retried_and_an_accepted_job_is_not_submitted_twice()
    {
        // The first sbatch never reaches the controller, and the second loses its answer.
        using var slurm = new MockSlurm("attempts: 1")
        {
            BeforeSubmit = $"[ $n = 1 ] && {MockSlurm.TimeOut}",
            BeforeAnswer = MockSlurm.TimeOut,
            BeforeQueue = $"[ $n = 3 ] && {MockSlurm.TimeOut}",
        };
        slurm.Lab.Write("queue", "99|0|COMPLETED|None\n");

        var notes = slurm.Run().Exits(0).Error;

        Assert.Contains("as Slurm job 2,", notes);
        Assert.Equal(2, slurm.Calls("sbatch"));
    }

    [LinuxFact]
    public void A_refusal_is_not_retried()
    {
        using var slurm = new MockSlurm { BeforeSubmit = "echo 'error: invalid partition specified' >&2; exit 1" };

        Assert.Contains("Slurm refused the job: error: invalid partition", slurm.Run().Exits(1).Error);
        Assert.Equal(1, slurm.Calls("sbatch"));
    }

    [LinuxFact]
    public void An_interruption_names_the_running_step_and_insists_on_cancelling()
    {
        using var slurm = new MockSlurm
        {
            BeforeSubmit = "echo '1|0|RUNNING|None' > queue; echo 1; exit 0",
            BeforeCancel = $"[ $n = 1 ] && {MockSlurm.TimeOut}; exit 0",
        };
        slurm.Lab.Environment.Add(("SCANCEL_INTERACTIVE", "1"));
        using var call = slurm.Start();
        Lab.WaitUntil(() => slurm.Calls("squeue") >= 3 || call.HasExited);

        call.Signal("TERM");

        Assert.Matches(@"Was running: comparison/f2-n8-m3/kdma \([^,]*\n", call.Wait().Exits(130).Error);
        Assert.Equal(2, slurm.Calls("scancel"));
        Assert.DoesNotContain("SCANCEL_INTERACTIVE=1", slurm.EnvironmentOf("scancel"));
    }

    [LinuxFact]
    public void A_later_signal_ends_a_call_that_is_stuck_while_winding_down()
    {
        using var slurm = new MockSlurm
        {
            BeforeSubmit = "echo '1|0|RUNNING|None' > queue; echo 1; exit 0",
            BeforeCancel = "while kill -0 $PPID; do sleep 0.1; done",
        };
        using var call = slurm.Start();
        Lab.WaitUntil(() => slurm.Calls("squeue") >= 2 || call.HasExited);

        Lab.WaitUntil(() =>
        {
            Thread.Sleep(500);
            if (call.HasExited)
            {
                return true;
            }

            call.Signal("TERM");
            return false;
        });

        call.Wait().Exits(143);
    }

    [LinuxFact]
    public void Site_settings_pass_and_filters_do_not_and_a_worker_needs_no_exported_environment()
    {
        using var slurm = new MockSlurm("attempts: 1");
        slurm.Lab.Environment.AddRange(
            ("SBATCH_EXPORT", "NONE"),
            ("SBATCH_ACCOUNT", "lab"),
            ("SBATCH_CLUSTERS", "second"),
            ("SBATCH_WAIT", "1"),
            ("SQUEUE_PARTITION", "other"),
            ("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"),
            ("DOTNET_PRIVATE", "not for the script")
        );

        slurm.Run().Exits(0);

        Assert.Contains("SBATCH_ACCOUNT=lab", slurm.EnvironmentOf("sbatch"));
        Assert.DoesNotContain("SBATCH_WAIT=1", slurm.EnvironmentOf("sbatch"));
        Assert.Contains("SLURM_CLUSTERS=second", slurm.EnvironmentOf("squeue"));
        Assert.DoesNotContain("SQUEUE_PARTITION=other", slurm.EnvironmentOf("squeue"));
        var script = File.ReadAllText(slurm.Lab.Files("artifacts/cache/slurm").Single(IsScript));
        var root = script.Split("export DOTNET_ROOT='")[1].Split('\'')[0];
        Assert.True(Directory.Exists(Path.Combine(root, "host/fxr")));
        Assert.Contains("export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT='1'", script);
        Assert.DoesNotContain("DOTNET_PRIVATE", script);
    }

    [Fact]
    public void Pauses_double_up_to_their_limit()
    {
        var pauses = new Backoff(TimeSpan.FromSeconds(5), new SlurmSettings().Poll);

        Assert.Equal([5, 10, 20, 40, 60, 60], Enumerable.Range(0, 6).Select(_ => pauses.Next().TotalSeconds));
    }

    private static bool IsScript(string path) => Path.GetFileName(path) == "job.sh";
}
