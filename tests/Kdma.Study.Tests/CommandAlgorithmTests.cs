using Kdma.Analysis;
using Kdma.Files;
using Kdma.Scheduling;

namespace Kdma.Study.Tests;

/// <summary>Algorithms that are other programs.</summary>
public class CommandAlgorithmTests
{
    private const string Sleeper = """
        child = subprocess.Popen(["sleep", "600"])
        daemon = subprocess.Popen(["sleep", "600"], start_new_session=True)
        for id in (os.getpid(), child.pid, daemon.pid):
            os.makedirs(f"entered/{id}")

        """;

    [PythonFact]
    public void It_is_asked_once_per_run_and_its_schedules_are_rescored()
    {
        using var lab = Scripts.With($"print('a library greets {{you}}')\n{Scripts.Answer}");

        lab.Computes("reproduce");

        var requests = lab.Requests();
        var runs = lab.Rows<MeasuredRun>("comparison-runs").Where(run => run.Algorithm == "mine");
        var seeds = requests.Select(request => request.GetProperty("seed").GetInt64());
        Assert.Equal(4, seeds.Distinct().Count());
        Assert.Equal(runs.Select(run => run.Seed).Order(), seeds.Order());
        Assert.EndsWith(
            """ "evaluations": 300, "timeLimit": null, "parameters": {"temperature": 3}}""",
            requests[0].GetRawText()
        );
        Assert.Contains(""" "rules": {"idleWindow": "factory", "switching": true},""", requests[0].GetRawText());

        // The instance that it was sent, as the tool reads it, gives the stored score.
        var sent = System.Text.Encoding.UTF8.GetBytes(requests[0].GetProperty("instance").GetRawText());
        var shop = InstanceReader.Read(new InputFile("sent.json", sent)).Instance;
        var scored = ReferenceEvaluator.Evaluate(shop, Schedule.Parse("1 2|3 4"));
        var points = lab.Rows<LabelledPoint>("comparison-fronts");
        var stored = points.First(point => point.Algorithm == "mine" && point.Instance == shop.Name);
        Assert.Equal(((double)scored.Makespan, scored.Carbon), (stored.Makespan, stored.Carbon));
        Assert.Contains("The budgets of Mine are self-declared", lab.Read("artifacts/paper/report.html"));
        Assert.Contains("The budgets of Mine are self-declared", lab.Read("artifacts/paper/study.tex"));
        Assert.Contains("command: python3 mine.py, temperature: 3", lab.Read("artifacts/paper/tables/parameters.tex"));
    }

    [PythonFact]
    public void Only_what_computes_starts_it_and_an_edited_script_runs_again()
    {
        using var lab = Scripts.With(Scripts.Answer);
        lab.Run("status").Exits(0);
        lab.Run("prune").Exits(0);
        Assert.Empty(lab.Requests());

        lab.Computes("reproduce");
        lab.Commit();
        lab.Edit("temperature: 3", "timeout: 50, temperature: 3");
        lab.Run("reproduce").Exits(0);
        lab.Run("archive").Exits(0);
        lab.Edit("[3, 4]", "[4, 3]", "mine.py");
        Assert.Contains("input file mine.py changed", lab.Run("status").Output);
        Assert.Contains("mine.py", lab.Run("diff", "--against=HEAD").Exits(0).Output);
        lab.Run("reproduce", "--from-results").Exits(0);
        Assert.Equal(4, lab.Requests().Length);

        lab.Run("verify").Exits(1);
        Assert.Equal(8, lab.Requests().Length);
    }

    [PythonTheory]
    [InlineData("1 / 0", "ended with exit code 1", "ZeroDivisionError")]
    [InlineData($"{Scripts.Answer}; sys.exit(3)", "ended with exit code 3", "front")]
    [InlineData("os.kill(os.getpid(), 9)", "ended with exit code 137 (signal 9)", "")]
    [InlineData("print('Done!', file=sys.stderr)", "it printed nothing", "Done!")]
    [InlineData("print({'front': []})", "it printed no JSON with a front", "{'front': []}")]
    [InlineData("""print('{"front": [{"factories": [[1, 2')""", "not valid JSON", "")]
    [InlineData("""print('{"front": []}')""", "the front is empty", "")]
    [InlineData($"{Scripts.Answer}; {Scripts.Answer}", "more than one front", "")]
    [InlineData("""print('{"front": [{"factories": [[0, 1], [2, 3]]}]}')""", "jobs are numbered 1 to 4", "")]
    [InlineData("""print('{"front": [{"factories": [[1, 2], [3]]}]}')""", "job 4 is missing", "")]
    [InlineData("""print('{"front": [{"factories": [[1], [2], [3, 4]]}]}')""", "has 3 factories", "")]
    [InlineData(
        """print(json.dumps({"front": [{"factories": [[1, 2], [3, 4]], "starts": [[0, 0]] * 4}]}))""",
        "but cannot start before",
        ""
    )]
    [InlineData(
        """print('{"evaluations": 301, "front": [{"factories": [[1, 2, 3, 4]]}]}')""",
        "spent 301 evaluations of 300",
        ""
    )]
    public void A_failure_names_the_run_and_quotes_the_program(string body, string cause, string quoted)
    {
        using var lab = Scripts.With(body);

        var error = lab.Run("reproduce").Exits(1).Error;

        Assert.Matches(@"f2-n4-m2/mine: on instance f2-n4-m2-01, run 1, seed \d+, `python3 mine.py`", error);
        Assert.Contains(cause, error);
        Assert.Contains(quoted, error[error.IndexOf(cause, StringComparison.Ordinal)..]);
        Assert.Empty(lab.Files("artifacts/paper/results"));
    }

    [PythonFact]
    public void Start_times_are_kept_and_dominated_schedules_are_dropped()
    {
        using var lab = Scripts.With(
            """
            def late(delay):
                starts = [[delay + 100 * job, delay + 100 * job + 50] for job in range(4)]
                return {"factories": [[1, 2, 3, 4]], "starts": starts}
            print(json.dumps({"front": [late(1000), late(0)]}))
            """
        );

        lab.Computes("reproduce");

        var points = lab.Rows<LabelledPoint>("comparison-fronts").Where(point => point.Algorithm == "mine");
        Assert.Equal(Enumerable.Repeat("0 50|100 150|200 250|300 350", 4), points.Select(point => point.Starts));
    }

    [PythonTheory(onLinux: true)]
    [InlineData("answers", 0)]
    [InlineData("times out", 1)]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public void No_child_outlives_the_call(string ending, int exitCode)
    {
        using var lab = Scripts.With(Sleeper + (ending == "answers" ? Scripts.Answer : "time.sleep(600)"));
        lab.Edit("temperature: 3", ending == "times out" ? "timeout: 3" : "timeout: 600");

        using var call = lab.Start("reproduce");
        Lab.WaitUntil(() => lab.Entered().Length >= 3);
        if (ending is "TERM" or "KILL")
        {
            call.Signal(ending);
        }

        var error = call.Wait().Exits(exitCode).Error;
        Assert.Equal(ending == "times out", error.Contains("timed out after 3 s", StringComparison.Ordinal));
        if (ending == "KILL")
        {
            // Only the watchdog is left to end them.
            Lab.WaitUntil(() => !lab.Entered().Any(IsAlive));
        }

        Assert.DoesNotContain(lab.Entered(), IsAlive);
    }

    [Theory]
    [InlineData("[no-such-program, mine.py]", "the program 'no-such-program' is not on the PATH")]
    [InlineData("python3 mine.py", "list its words")]
    [InlineData("[./mine.py]", "put its interpreter first")]
    public void A_program_that_cannot_start_stops_the_call_before_any_work(string command, string cause)
    {
        using var lab = Scripts.With("");
        lab.Edit("[python3, mine.py]", command);

        Assert.Contains(cause, lab.Run("reproduce").Exits(2).Error);
        Assert.Empty(lab.Files("artifacts/cache/objects"));
        lab.Run("status").Exits(0);
    }

    [PythonFact]
    public void Parameters_keep_their_types_and_its_own_winners_reach_it()
    {
        using var lab = Scripts.With(
            """
            good = request["parameters"]["mode"] == {"deep": [1, "2"]}
            print(json.dumps({"front": [{"factories": [[1, 2, 3, 4]]}] + [{"factories": [[1, 2], [3, 4]]}] * good}))
            """,
            $"published: {{ population: 10 }}\nparameters: calibrated\n{Scripts.Study}"
        );
        lab.Edit("temperature: 3", "a: 1.0, b: '1', c: 25_000, d: .5, e: True, f: ~, g: no, input: x");
        lab.Edit(
            "  comparison:",
            "  calibration: { needs: instances, factors: [{ parameter: mode, levels: [1, { deep: [1, '2'] }] }] }\n  comparison:"
        );

        Assert.Contains("Did you mean 'inputs'?", lab.Run("reproduce").Exits(0).Error);

        Assert.Equal(
            [
                """{"a": 1.0, "b": "1", "c": 25000, "d": 0.5, "e": true, "f": null, "g": "no", "input": "x", "mode": 1}""",
                """{"a": 1.0, "b": "1", "c": 25000, "d": 0.5, "e": true, "f": null, "g": "no", "input": "x", "mode": {"deep": [1, "2"]}}""",
            ],
            lab.Requests()
                .Select(each => each.GetProperty("parameters").GetRawText())
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
        var ran = lab.Rows<ParameterRow>("comparison-parameters");
        Assert.Equal("""{"deep":[1,"2"]}""", ran.Single(row => row.Parameter == "mode").Value);
    }

    [PythonFact]
    public void A_timed_command_gets_its_limit_and_Verify_does_not_start_it()
    {
        using var lab = Scripts.With(Scripts.Answer);
        lab.Edit("temperature: 3", "time-limit: 250*n ms");
        lab.Computes("reproduce");

        lab.Run("verify", "--force").Exits(0);

        Assert.Equal(4, lab.Requests().Length);
        Assert.Contains(""" "evaluations": null, "timeLimit": 1,""", lab.Requests()[0].GetRawText());
    }

    [PythonFact(onLinux: true)]
    public void An_archived_program_still_starts()
    {
        using var lab = Scripts.With(Scripts.Answer);
        lab.Write("solver", "#!/bin/sh\nexec python3 mine.py\n");
        Command.Run("chmod", ["+x", lab["solver"]]).Exits(0);
        lab.Edit("[python3, mine.py]", "[./solver], inputs: ['*.py']");
        lab.Computes("reproduce");
        lab.Run("archive").Exits(0);

        System.IO.Compression.ZipFile.ExtractToDirectory(lab["artifacts/paper/replication.zip"], lab["../bag"]);

        Assert.Contains("- `./solver`", lab.Read("../bag/data/README-artifact.md"));
        lab.Run("verify", "--pipeline=../bag/data/pipeline.yaml").Exits(0);
        Assert.Equal(4, lab.Files("../bag/data/requests").Length);
    }

    [DeapFact]
    public void The_DEAP_example_scores_as_Kdma_does_and_repeats()
    {
        var example = Path.Combine(Repository.Root, "docs", "example", "nsga2_deap.py");
        using var lab = Scripts.With(
            $"""
            answer = subprocess.check_output(["{DeapFactAttribute.Python}", "{example}"], input=json.dumps(request).encode())
            with open(f"requests/{"{request['seed']}-{request['rules']['idleWindow']}"}.answer", "wb") as kept:
                kept.write(answer)
            print(answer.decode())
            """
        );
        lab.Edit("temperature: 3", "population: 20");
        lab.Edit("jobs: [4], machines: [2]", "jobs: [12], machines: [4]");
        foreach (var window in new[] { "factory", "machine" })
        {
            lab.Edit("runs: 2", $"model: {{ idle-window: {window} }}\nruns: 2");
            lab.Computes("reproduce");

            var points = lab.Rows<LabelledPoint>("comparison-fronts").Where(point => point.Algorithm == "mine");
            foreach (var run in lab.Rows<MeasuredRun>("comparison-runs").Where(run => run.Algorithm == "mine"))
            {
                var answer = System.Text.Json.JsonElement.Parse(lab.Read($"requests/{run.Seed}-{window}.answer"));
                var stated = answer
                    .GetProperty("front")
                    .EnumerateArray()
                    .Select(point => point.GetProperty("avoidableCarbon").GetDouble());
                var stored = points.Where(point => point.Instance == run.Instance && point.Run == run.Run);
                Assert.Equal(stored.Min(point => point.AvoidableCarbon), stated.Min(), 6);
                Assert.Equal(300, run.Evaluations);
            }

            lab.Edit($"model: {{ idle-window: {window} }}\n", "");
        }

        lab.Edit("runs: 2", "model: { idle-window: machine }\nruns: 2");
        lab.Run("verify", "--force").Exits(0);
    }

    // A process that has ended but that nobody has waited for yet still has an entry.
    private static bool IsAlive(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }
}

/// <summary>A test that needs Debian's python3-deap.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class DeapFactAttribute : FactAttribute
{
    public const string Python = "/usr/bin/python3";

    public DeapFactAttribute() =>
        Skip = Directory.Exists("/usr/lib/python3/dist-packages/deap") ? null : "needs the package python3-deap";
}
