using System.Globalization;
using System.Text.Json.Nodes;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Evaluate_prints_the_worked_example_in_any_locale()
    {
        Assert.Equal(
            """{"makespan":87,"carbon":1307.992,"processing":1217.776,"auxiliary":21.11,"idle":15.106,"switching":54,"switches":9}"""
                + "\n",
            RunToolInGerman("evaluate", Example, "--schedule", "1 2 3|4 5", "--json").Exits(0).Output
        );
        Assert.Contains(
            "1260.964",
            RunToolInGerman(
                    "evaluate",
                    Example,
                    "--schedule",
                    "1 2 3|4 5",
                    "--idle-window",
                    "machine",
                    "--no-switching"
                )
                .Exits(0)
                .Output
        );
    }

    [Fact]
    public Task Solve_needs_only_a_table_and_the_factories()
    {
        var jobs = folder.Write(
            "jobs.csv",
            "Job,Saw,Drill,Mill\nA,10,20,12\nB,24,11,30\nC,15,13,10\nD,12,30,14\nE,32,18,25\n"
        );
        var outcome = RunTool("solve", jobs, "--factories", "2", "--algorithm", "nsga2").Exits(0);
        var lines = (outcome.Error.Replace(jobs, "jobs.csv") + outcome.Output)
            .Split('\n')
            .Where(line => !line.StartsWith("Solving", StringComparison.Ordinal));
        return Verify(string.Join('\n', lines.Select(line => line.TrimEnd())));
    }

    [Fact]
    public void Runs_take_consecutive_seeds_whatever_the_threads()
    {
        string[] solve =
        [
            "solve",
            Repository.Data("peers/f3-n20-m5.json"),
            "--algorithm",
            "kdma",
            "--evaluations",
            "500",
            "--json",
            "--seed",
        ];
        var runs = Json([.. solve, "7", "--runs", "3", "--threads", "2"])["runs"].AsArray();
        Assert.Equal([(7, 500), (8, 500), (9, 500)], runs.Select(run => ((int)run["seed"], (int)run["evaluations"])));
        Assert.Equal(runs[2].ToJsonString(), Json([.. solve, "9"])["runs"][0].ToJsonString());
        Assert.Equal(
            ["makespan", "carbon", "factories", "starts"],
            runs[0]["front"][0].AsObject().Select(member => member.Key)
        );
    }

    [Fact]
    public void A_deadline_picks_the_greenest_schedule_that_meets_it()
    {
        var chosen = Json(
            "solve",
            Example,
            "--algorithm",
            "nsga2",
            "--max-makespan",
            "100",
            "--out",
            folder["plan"],
            "--json"
        )["chosen"];
        Assert.Equal((96, 1286.886), ((int)chosen["makespan"], (double)chosen["carbon"]));
        Assert.Equal(
            1286.886,
            (double)Json("evaluate", Example, "--schedule", folder["plan/schedule.csv"], "--json")["carbon"]
        );
        Assert.Contains("the fastest takes 87", RunTool("solve", Example, "--max-makespan", "80").Exits(1).Error);
    }

    [Fact]
    public void A_solved_point_with_start_times_evaluates_to_its_own_score()
    {
        var solved = RunTool("solve", Example, "--json").Exits(0).Output;
        var evaluated = Json(
            "evaluate",
            Example,
            "--schedule",
            folder.Write("solved.json", solved),
            "--point",
            "1",
            "--json"
        );
        Assert.Equal("greedy", (string)JsonNode.Parse(solved)["algorithm"]);
        Assert.Equal((double)JsonNode.Parse(solved)["runs"][0]["front"][0]["carbon"], (double)evaluated["carbon"]);
    }

    [Fact]
    public void A_time_limit_alone_lifts_the_evaluation_budget() =>
        Assert.NotEqual(
            25_000,
            (long)Json("solve", Example, "--algorithm", "kdma", "--time-limit", "1", "--json")["runs"][0]["evaluations"]
        );

    [Fact]
    public void The_makespan_objective_gives_the_fastest_schedule_alone()
    {
        var run = Json("solve", Example, "--algorithm", "nsga2", "--objective", "makespan", "--json")["runs"][0];
        Assert.Equal(87, (int)Assert.Single(run["front"].AsArray())["makespan"]);
    }

    [UnixFact]
    public void Ctrl_C_prints_and_saves_the_best_so_far()
    {
        using var solve = StartTool(
            "solve",
            Example,
            "--time-limit",
            "600",
            "--runs",
            "50",
            "--threads",
            "1",
            "--out",
            folder["plan"],
            "--json"
        );

        // The folder is made once signals are handled.
        SpinWait.SpinUntil(() => Directory.Exists(folder["plan"]) || solve.HasExited);
        solve.Signal("INT");
        var runs = JsonNode.Parse(solve.Wait().Exits(130).Output)["runs"].AsArray();
        Assert.NotEmpty(Assert.Single(runs)["front"].AsArray());
        Assert.True(File.Exists(folder["plan/index.html"]));
    }

    [Theory]
    [InlineData("solve {bad} --out {out}", "bad.csv, line 2, column 2: the time -4 is negative")]
    [InlineData("solve nowhere.csv", "nowhere.csv: there is no such file")]
    [InlineData("solve {example} --factoris 2", "--factoris")]
    [InlineData("solve {example} --factories 101", "--factories must be a whole number from 1 to 100")]
    [InlineData("solve {example} --algorithm best", "'best'")]
    [InlineData("solve {example} --out {bad}", "not a folder")]
    [InlineData(
        "evaluate {example} --schedule 1,2,3|4,4 --out {out}",
        "--schedule, line 1, column 9: job 4 appears twice"
    )]
    [InlineData("generate --out {bad}", "--force")]
    public void Bad_input_gives_one_message_and_no_output(string line, string message)
    {
        var bad = folder.Write("bad.csv", "5,6\n7,-4\n");
        var outcome = RunTool([
                .. line.Split(' ')
                    .Select(word =>
                        word.Replace("{bad}", bad).Replace("{example}", Example).Replace("{out}", folder["out"])
                    ),
            ])
            .Exits(2);
        Assert.Contains(message, outcome.Error);
        Assert.DoesNotContain("Exception", outcome.Error);
        Assert.Equal(("", false), (outcome.Output, Directory.Exists(folder["out"])));
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        var jobs = folder.Write("schedule.csv", "5,6\n7,4\n");
        RunTool("solve", jobs, "--out", folder.Path).Exits(2);
        Assert.Equal("5,6\n7,4\n", File.ReadAllText(jobs));
    }

    [Fact]
    public void Generate_gives_the_seed_s_instance()
    {
        RunTool("generate", "--jobs", "6", "--machines", "3", "--seed", "4", "--out", folder["new/shop.xlsx"]).Exits(0);
        Assert.Equal(
            TimesOf(new InstanceGenerator().Generate(2, 6, 3, 4)),
            TimesOf(InstanceReader.Read(InputFile.Load(folder["new/shop.xlsx"])))
        );
    }

    [Fact]
    public void Indicators_measure_one_file_against_another()
    {
        var quality = Json(
            "indicators",
            folder.Write("front.csv", "makespan,carbon\n10,200\n30,300"),
            "--reference",
            folder.Write("best.csv", "makespan,carbon\n10,200\n20,100"),
            "--json"
        );
        Assert.Equal(
            "gd 0.0000, meanGd 0.0000, igd 0.7071, igdPlus 0.5000, spread 1.0000, hypervolume 0.1100",
            string.Join(
                ", ",
                quality
                    .AsObject()
                    .Select(each =>
                        string.Create(CultureInfo.InvariantCulture, $"{each.Key} {(double)each.Value:0.0000}")
                    )
            )
        );
    }

    [Fact]
    public void Model_writes_what_the_flags_ask_for()
    {
        using var expected = new StringWriter { NewLine = "\n" };
        Exact.ExactModel.Write(
            expected,
            ExampleInstance,
            Exact.ModelFormat.Mps,
            new()
            {
                Goal = Exact.ModelGoal.Carbon,
                Deadline = 96,
                Rules = new() { Switching = false },
            }
        );
        RunTool("model", Example, "--max-makespan", "96", "--no-switching", "--out", folder["shop.mps"]).Exits(0);
        Assert.Equal(expected.ToString(), File.ReadAllText(folder["shop.mps"]).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Help_ends_with_examples_and_the_version_is_the_package_s()
    {
        Assert.Contains(
            "Examples:\n  kdma evaluate ",
            RunTool("evaluate", "--help").Exits(0).Output.ReplaceLineEndings("\n")
        );
        Assert.Contains(
            $"<Version>{RunTool("--version").Exits(0).Output.Trim()}</Version>",
            File.ReadAllText(Path.Combine(Repository.Root, "Directory.Build.props"))
        );
    }

    private static JsonNode Json(params string[] arguments) => JsonNode.Parse(RunTool(arguments).Exits(0).Output);

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "signals are sent with kill" : null;
    }
}
