using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Against the cluster that <c>.ci/slurm</c> starts. They take its nodes down, so they never use any other.</summary>
public class SlurmTests
{
    private const string OnSlurm = "--executor=slurm";

    [ClusterFact]
    public void The_smoke_study_gives_the_local_manifest_from_a_folder_with_an_awkward_name()
    {
        using var lab = new Lab(Lab.Declared, "it's \"my\" $HOME `id` study") { Program = Lab.Tool };
        lab.Environment.AddRange(("SBATCH_EXPORT", "NONE"), ("SBATCH_WAIT", "1"), ("SQUEUE_PARTITION", "other"));
        lab.Edit("throttle: 50", "throttle: 2\n  tasks: 2\n  partition: test");

        var notes = lab.Run("reproduce", "--profile=smoke", OnSlurm).Exits(0).Error;

        Assert.Contains("calibration: submitted 64 steps", notes);
        Assert.Equal(Lab.SmokeManifest, lab.Manifest("smoke"));
    }

    [ClusterFact]
    public void A_worker_finds_an_algorithms_inputs_in_the_studys_folder()
    {
        using var lab = new Lab(Lab.Tiny + "slurm: { tasks: 1, attempts: 1 }\n");
        lab.Edit("Kdma.Fixtures.Gated,", "Kdma.Fixtures.Reading, data: first.txt, inputs: first.txt,");
        lab.Write("first.txt", "2");

        lab.Run(OnSlurm).Exits(0);

        var fronts = OutsideAlgorithmTests.Rows<FrontRow>(lab, "comparison-fronts");
        Assert.Contains("3 5 7 1|4 6 8 2", fronts.Select(point => point.Schedule));
    }

    [ClusterFact]
    public void A_worker_starts_a_command_and_the_call_quotes_its_error()
    {
        const string InJob = "assert os.environ['SLURM_JOB_ID']\n";
        using var lab = Scripts.With(InJob + Scripts.Answer, Scripts.Study + "slurm: { tasks: 1, attempts: 1 }\n");

        lab.Run("reproduce", OnSlurm).Exits(0);

        Assert.Equal(4, lab.Requests().Length);
        lab.Edit(InJob, "1 / 0\n", "mine.py");
        Assert.Matches("(?s)run 1, seed .*ZeroDivisionError", lab.Run("reproduce", OnSlurm).Exits(1).Error);
    }

    [ClusterFact]
    public void A_cancelled_pending_task_is_submitted_again_without_a_wait()
    {
        var notes = Disturbed(() => Slurm("scancel", Task("PENDING")));

        Assert.Contains("1 missing steps", notes);
        Assert.DoesNotContain("waiting up to", notes);
    }

    [ClusterFact]
    public void A_requeued_task_starts_over() =>
        Assert.DoesNotContain("missing", Disturbed(() => Slurm("scontrol", "requeue", Task("RUNNING"))));

    [ClusterFact]
    public void A_node_going_down_loses_nothing()
    {
        string node = null;
        try
        {
            Assert.Contains(
                "submitted 4 steps",
                Disturbed(() =>
                    Slurm(
                        "scontrol",
                        "update",
                        node = "NodeName=" + Slurm("squeue", "--noheader", "--states=RUNNING", "--format=%N"),
                        "State=DOWN",
                        "Reason=test"
                    )
                )
            );
        }
        finally
        {
            Command.Run("scontrol", ["update", node ?? "NodeName=n1", "State=RESUME"]);
        }
    }

    [ClusterFact]
    public void Ctrl_C_cancels_the_jobs()
    {
        using var lab = Held();
        lab.Environment.Add(("SCANCEL_STATE", "SUSPENDED"));
        using var call = Submitted(lab);

        call.Signal("TERM");

        call.Wait().Exits(130);
        Assert.Equal("", Slurm("squeue", "--noheader", "--states=PENDING,RUNNING"));
    }

    [ClusterFact]
    public void A_call_after_a_lost_terminal_reattaches_and_prune_keeps_out()
    {
        using var lab = Held();
        Submitted(lab).Dispose();
        Assert.Contains("still writing", lab.Run("--target=Prune").Exits(1).Error);
        using var again = lab.Start(OnSlurm);
        Lab.WaitUntil(() =>
            lab.Read("artifacts/cache/lock-holder").Contains($"process {again.Id} ", StringComparison.Ordinal)
        );
        File.Delete(lab["hold"]);

        var notes = again.Wait().Exits(0).Error;

        Assert.Contains("reattaching", notes);
        Assert.DoesNotContain("submitted", notes);
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [ClusterFact]
    public void A_step_that_keeps_failing_is_given_up_with_its_log()
    {
        using var lab = new Lab(Lab.Tiny + "slurm: { attempts: 2, tasks: 1, poll: 1 }\n");
        lab.Write("throw", "");

        var error = lab.Run(OnSlurm).Exits(1).Error;

        Assert.DoesNotContain("waiting up to", error);
        Assert.Equal(2, error.Split("submitted").Length - 1);
        Assert.Matches(
            @"after 2 submissions\. See .*task-\d+-0\.log, which says:\nerror: step comparison/f3-n8-m3/gated",
            error
        );
    }

    [ClusterFact]
    public void A_worker_with_other_code_refuses_to_run()
    {
        using var lab = Held(attempts: 1);
        var binaries = lab.OwnBinaries();
        using var call = Submitted(lab);
        Lab.EditLiteral(Path.Combine(binaries, "Kdma.Search.dll"), "returned no solution");
        File.Delete(lab["hold"]);

        Assert.Contains("another version of type Kdma.Search.Solver", call.Wait().Exits(1).Error);
    }

    [LinuxFact]
    public void Without_slurm_the_call_says_so()
    {
        using var lab = new Lab(Lab.Tiny);
        var dotnet = Command.Run("sh", ["-c", "command -v dotnet"]).Output.Trim();

        Assert.Contains(
            "Slurm is not installed",
            Command.Run(dotnet, [lab.Program, OnSlurm], lab.Folder, ("PATH", lab.Folder)).Exits(2).Error
        );
        Assert.Empty(lab.Files("artifacts"));
    }

    [Fact]
    public void Steps_are_grouped_evenly_inside_the_array_limit()
    {
        Job[] jobs =
        [
            .. Enumerable
                .Range(1, 5000)
                .Reverse()
                .Select(cost => new Job(
                    new Step("s", "n", new GatherInstances("x")) { Cost = cost },
                    [],
                    null,
                    $"{cost}"
                )),
        ];

        var tasks = SlurmExecutor.Group(jobs, 200);

        Assert.Equal(200, tasks.Length);
        Assert.Equal(
            jobs.Select(job => job.Key).Order(),
            tasks.SelectMany(task => task).Select(job => job.Key).Order()
        );
        Assert.All(tasks, task => Assert.Equal(5000 * 5001 / 2 / 200.0, task.Sum(job => job.Step.Cost), 200.0));
    }

    // One task runs at a time, so while the gate holds the second, two more are pending.
    private static Lab Held(int attempts = 3)
    {
        var lab = new Lab(Lab.Tiny + $"slurm: {{ throttle: 1, attempts: {attempts}, poll: 1 }}\n");
        lab.Write("hold", "");
        return lab;
    }

    private static Command Submitted(Lab lab)
    {
        var call = lab.Start(OnSlurm);
        Lab.WaitUntil(() => lab.Entered().Length > 0 || call.HasExited);
        return call;
    }

    private static string Disturbed(Action disturb)
    {
        using var lab = Held();
        using var call = Submitted(lab);
        disturb();
        File.Delete(lab["hold"]);
        var notes = call.Wait().Exits(0).Error;
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
        return notes;
    }

    private static string Task(string state) =>
        Slurm("squeue", "--noheader", "--array", $"--states={state}", "--format=%i").Split('\n')[0];

    private static string Slurm(string command, params string[] arguments) =>
        Command.Run(command, arguments).Exits(0).Output.Trim();

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class ClusterFactAttribute : FactAttribute
    {
        public ClusterFactAttribute()
        {
            var hasCluster = OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("KDMA_TEST_SLURM") == "1";
            Skip = hasCluster ? null : "no test cluster: see .ci/slurm";
        }
    }
}
