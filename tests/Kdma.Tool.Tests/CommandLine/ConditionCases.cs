using System.Text.Json.Nodes;

namespace Kdma.Tool.Tests;

/// <summary>The flags for dates, setups, the calendar and the grid. Each command must give what it gives for the shop that is meant.</summary>
internal static class ConditionCases
{
    private const string Jobs =
        "Job,Colour,Saw,Drill,Material,Promise\nA,Red,5,6,02/03/2026 08:00,03/03/2026\nB,Blue,8,9,03/03/2026,05/03/2026\n";
    private const string Week =
        "--start 2026-03-02T06:00 --time-zone Europe/Berlin --shifts \"Mon-Fri 06:00-22:00\" --holidays 2026-03-04";

    private static readonly string Worked = $"\"{Repository.Data("shops/worked-example.json")}\"";

    public static IEnumerable<FlagCase> All =>
        [
            .. from command in new[] { "solve", "evaluate", "model", "check" }
            from meaning in Meanings
            select new FlagCase(command, meaning.Flags, trial => Check(trial, meaning)),
            // Job 3 is released too late by 5 min, and job 4 takes 15 min too long.
            new("solve", "--objective tardiness", trial =>
                Assert.Equal([20], Front(trial).Select(point => (int)point["tardiness"]))
            ),
            new("solve", "--objective tardiness,carbon", trial =>
            {
                var front = Front(trial);
                Assert.Equal(20, (int)front[0]["tardiness"]);
                Assert.True(
                    (int)front[^1]["tardiness"] > 20 && (double)front[^1]["carbon"] < (double)front[0]["carbon"]
                );
                Assert.Contains("no job has a due date", trial.Try($"\"{Samples.Example}\"").Exits(2).Error);
            }),
            new("solve", "--max-tardiness 20", trial =>
            {
                var solved = JsonNode.Parse(trial.Run($"{Worked} --objective tardiness,carbon --json").Output);
                Assert.Equal(20, (int)solved["chosen"]["tardiness"]);
                Assert.Contains("needs --objective", trial.Try(Worked).Exits(2).Error);
            }),
            new("solve", "--max-tardiness 19", trial =>
                Assert.Contains(
                    "the most punctual has 20 min",
                    trial.Try($"{Worked} --objective tardiness,carbon").Exits(1).Error
                )
            ),
            new("solve", "--max-makespan 2026-03-03", trial =>
            {
                var solved = JsonNode.Parse(
                    trial.Run($"{Worked} --start 2026-03-02T06:00 --shifts 06:00-08:00 --json").Output
                );
                Assert.InRange((int)solved["chosen"]["makespan"], 205, 240);
                Assert.Contains("needs the plan's start", trial.Try(Worked).Exits(2).Error);
                Assert.Contains(
                    "until Wed 2026-03-04 06:25",
                    trial.Try($"{Worked} --start 2026-03-02T06:00 --shifts 06:00-07:30").Exits(1).Error
                );
            }),
            new("model", "--objective makespan --factories 2", trial =>
                Assert.Matches(
                    "does not cover release times .*, nor setups .*, nor a changing grid",
                    trial.Try(Worked).Exits(2).Error
                )
            ),
        ];

    private static Meaning[] Meanings =>
        [
            new(
                $"{Week} --dates dmy --due Promise --release Material",
                new() { ReleaseTimes = [2, 16], DueDates = [32, 48] }
            ),
            new("--start 2026-03-03 --dates mdy --due Promise", new() { DueDates = [24, 62 * 24] }),
            new(
                "--family Colour --setup-file setups.csv",
                new()
                {
                    Families = [0, 1],
                    SetupTimes =
                    [
                        [
                            [0, 2],
                            [3, 0],
                        ],
                    ],
                }
            ),
            new(
                "--start 2026-03-02 --grid areas.csv --grid-area S --grid-column Mix --grid-unit g",
                Grid(0.002m, 0.004m)
            ),
            new("--start 2026-03-02 --grid areas.csv --grid-area N --grid-column Mix --grid-unit kg", Grid(1, 0.5m)),
            new(
                "--no-release-times --no-setups --electricity-emission 0.581",
                new() { DueDates = [20, 30] },
                "shop.json"
            ),
        ];

    private static ShopConditions Grid(params decimal[] halfDays) => new() { GridEmission = [halfDays], GridStep = 12 };

    private static JsonArray Front(Trial trial) =>
        JsonNode.Parse(trial.Run($"{Worked} --json").Output)["runs"][0]["front"].AsArray();

    private static void Check(Trial trial, Meaning meaning)
    {
        trial.Desk.Write("jobs.csv", Jobs);
        trial.Desk.Write("setups.csv", "From,To,Time\nRed,Blue,2\nBlue,Red,3\n");
        trial.Desk.Write(
            "areas.csv",
            "time,area,Mix\n2026-03-02 00:00,N,1\n2026-03-02 00:00,S,2\n2026-03-02 12:00,N,0.5\n2026-03-02 12:00,S,4\n"
        );
        trial.Desk.Write(
            "shop.json",
            """
            {"name": "jobs", "factories": 1, "processingTimes": [[5, 6], [8, 9]], "releaseTimes": [3, 4], "dueDates": [20, 30],
             "setupTimes": [[0, 2], [3, 0]], "gridStep": 1, "gridEmission": [0.1, 0.9]}
            """
        );
        var meant = new Instance(
            1,
            [
                [5m, 6m],
                [8m, 9m],
            ],
            name: "jobs"
        ).With(meaning.Conditions);
        if (trial.Command == "check")
        {
            var shown = Samples.Read(trial.Run($"{meaning.File} --json").Output, "shop.json").Instance.Conditions;
            Assert.Equivalent(
                meaning.Conditions,
                shown with
                {
                    GridEmission = shown.GridEmission?.Select(series => series.Take(2).ToArray()).ToArray(),
                },
                strict: true
            );
        }
        else if (trial.Command == "model" && meaning.Conditions with { DueDates = null } != new ShopConditions())
        {
            Assert.Contains("does not cover", trial.Try(meaning.File).Exits(2).Error);
        }
        else
        {
            Assert.Equal(
                ShopCases.ByLibraries(trial.Command, meant, new()),
                ShopCases.ByTool(trial, meaning.File, meant)
            );
        }
    }

    private sealed record Meaning(string Flags, ShopConditions Conditions, string File = "jobs.csv");
}
