using System.Text.Json.Nodes;
using Kdma.Greedy;
using Kdma.Search;

namespace Kdma.Tool.Tests;

/// <summary>The own flags of <c>solve</c> and <c>evaluate</c>.</summary>
internal static class SolveCases
{
    private static readonly string Example = $"\"{Samples.Example}\"";
    private static readonly SolveOptions Brief = new() { Evaluations = 400 };
    private static readonly SolveOptions Fastest = Brief with { Objective = Objective.Makespan };

    public static FlagCase[] All =>
        [
            Solves("--evaluations 400", new IteratedGreedy(), Brief),
            Solves("--evaluations 400 --algorithm greedy", new IteratedGreedy(), Brief),
            Solves("--evaluations 400 --algorithm kdma", new KdmaAlgorithm(), Brief),
            Solves("--evaluations 400 --algorithm KDMA", new KdmaAlgorithm(), Brief),
            Solves("--evaluations 400 --algorithm nsga2", new Nsga2(), Brief),
            Solves("--evaluations 400 --algorithm moead", new Moead(), Brief),
            Solves("--evaluations 400 --algorithm wasfga", new WasfGa(), Brief),
            Solves("--evaluations 400 --objective both", new IteratedGreedy(), Brief),
            Solves("--evaluations 400 --objective makespan", new IteratedGreedy(), Fastest),
            Solves("--evaluations 400 --seed -5", new IteratedGreedy(), Brief with { Seed = -5 }),
            // Threads change the time alone, which no test measures.
            Solves("--evaluations 400 --threads 2", new IteratedGreedy(), Brief),
            new("solve", "--runs 3 --json", trial =>
            {
                var runs = Json(trial.Run($"{Example} --evaluations 50"))["runs"].AsArray();
                Assert.Equal([1, 2, 3], runs.Select(run => (int)run["seed"]));
            }),
            new("solve", "--time-limit 0.05", trial =>
            {
                const long Endless = 1_000_000_000_000;
                var run = Json(trial.Run($"{Example} --algorithm nsga2 --evaluations {Endless} --json"))["runs"][0];
                Assert.InRange((long)run["evaluations"], 1, Endless - 1);
            }),
            new("solve", "--max-makespan 95 --out plan", trial =>
            {
                trial.Run($"{Example} --algorithm nsga2");
                Assert.Equal(90, (int)JsonNode.Parse(trial.Desk.Read("plan/schedule.json"))["makespan"]);
            }),
            new("solve", "--max-makespan 132", trial =>
                Assert.Equal(131, (int)Json(trial.Run($"{Example} --algorithm nsga2 --json"))["chosen"]["makespan"])
            ),
            new("evaluate", "--schedule \"1 2 3|4 5\" --json --out plan", trial =>
            {
                Assert.Equal(1307.992, (double)Json(trial.Run(Example))["carbon"]);
                Assert.Equal(1307.992, (double)JsonNode.Parse(trial.Desk.Read("plan/schedule.json"))["carbon"]);
            }),
            new("evaluate", "- --factories 2", trial =>
            {
                trial.Desk.Write("jobs.csv", ShopCases.Table);
                Assert.Equal(87, (int)Json(trial.RunWithInput("jobs.csv", "--schedule 1,2,3|4,5 --json"))["makespan"]);
            }) { NeedsUnix = true },
            new("evaluate", "--schedule -", trial =>
            {
                trial.Desk.Write("schedule.txt", "1 2 3|4 5");
                Assert.Contains("1307.992", trial.RunWithInput("schedule.txt", Example).Output);
            }) { NeedsUnix = true },
            new("evaluate", "--schedule front.json --point 2", trial =>
            {
                trial.Desk.Write(
                    "front.json",
                    """
                    {"front": [{"factories": [[1, 2, 3, 4, 5]]}, {"factories": [[1, 2, 3], [4, 5]]}]}
                    """
                );
                Assert.Contains(
                    "--point",
                    trial.Desk.Try($"kdma evaluate {Example} --schedule front.json").Exits(2).Error
                );
                Assert.Contains("1307.992", trial.Run(Example).Output);
            }),
            new("evaluate", "--schedule \"1 2 3|4 5\" --point 2", trial =>
                Assert.Contains("Ignored --point", trial.Run(Example).Error)
            ),
        ];

    public static string Figures(decimal makespan, double carbon) =>
        FormattableString.Invariant($"{makespan:0.######} {carbon:R}");

    public static string Figures(SolveResult result)
    {
        var points = result.Front.Select(point => Figures(point.Makespan, point.Carbon));
        return $"{result.Evaluations}: {string.Join(", ", points)}";
    }

    public static string Figures(JsonNode run)
    {
        var points = run["front"]
            .AsArray()
            .Select(point => Figures((decimal)point["makespan"], (double)point["carbon"]));
        return $"{run["evaluations"]}: {string.Join(", ", points)}";
    }

    private static JsonNode Json(Outcome outcome) => JsonNode.Parse(outcome.Output);

    private static FlagCase Solves(string flags, IAlgorithm algorithm, SolveOptions options) =>
        new("solve", flags, trial =>
        {
            var path = Repository.Data("peers/f3-n20-m5.json");
            var expected = Solver.Solve(InstanceReader.Read(InputFile.Load(path)).Instance, algorithm, options);
            Assert.Equal(Figures(expected), Figures(Json(trial.Run($"\"{path}\" --json"))["runs"][0]));
        });
}
