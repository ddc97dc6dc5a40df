using System.Text.Json.Nodes;

namespace Kdma.Tool.Tests;

/// <summary>The flags of the commands that work on a study. The Cake project takes them too.</summary>
internal static class StudyCases
{
    private static readonly string[] Computing = ["reproduce", "verify", "cake"];
    private static readonly string[] Others = ["status", "diff", "archive", "prune"];

    public static FlagCase[] All =>
        [
            .. Computing.Concat(Others).Select(FindsTheStudyElsewhere),
            .. Computing.Select(Recomputes),
            .. Computing.Select(LooksForSlurm),
            // These compute nothing. They take the flags so that a script can give all commands the same ones.
            .. Others.Select(command => WorksAsUsual(command, "--threads 5 --force --executor local")),
            .. Others.Select(command => WorksAsUsual(command, "--executor slurm")),
            WorksAsUsual("diff", "--from-results"),
            WorksAsUsual("prune", "--from-results"),
            RunsNoSearch("reproduce"),
            RunsNoSearch("cake"),
            RefusesStoredResults("verify"),
            RefusesStoredResults("archive"),
            OnStudy("status", "--from-results", trial => Assert.DoesNotMatch("(?m)^comparison", trial.Run().Output)),
            OnStudy("diff", "--against main", trial => AssertComparesWithMain(trial, "")),
            OnStudy("cake", "--against=main", trial => AssertComparesWithMain(trial, "--target=Diff")),
            new("init", "--template own", trial =>
            {
                trial.Run();
                Assert.Contains("type: Mine.KdmaPlus", trial.Desk.Read("pipeline.yaml"));
                Assert.True(trial.Desk.Has("Mine/Mine.csproj"));
            }),
            new("init", "--template paper", trial =>
            {
                trial.Run();
                Assert.Contains("Does the KDMA paper hold?", trial.Desk.Read("pipeline.yaml"));
                Assert.False(trial.Desk.Has("Mine/Mine.csproj"));
            }),
            new("init", "--pipeline mine.yaml", trial =>
            {
                trial.Run();
                Assert.Contains("stages:", trial.Desk.Read("mine.yaml"));
                Assert.False(trial.Desk.Has("pipeline.yaml"));
            }),
        ];

    public static FlagCase OnStudy(string command, string flags, Action<Trial> check) => new(command, flags, trial =>
        {
            TinyStudy.CopyTo(trial.Desk);
            check(trial);
        });

    // Without any one of these flags, there is no finished study to find.
    private static FlagCase FindsTheStudyElsewhere(string command) =>
        OnStudy(command, "--pipeline mine.yaml --artifacts out --profile quick", trial =>
        {
            File.Move(trial.Desk["pipeline.yaml"], trial.Desk["mine.yaml"]);
            Directory.Move(trial.Desk["artifacts"], trial.Desk["out"]);
            Directory.Delete(trial.Desk["out/paper"], recursive: true);
            AssertDoesItsJob(trial, "out/quick");
            Assert.False(trial.Desk.Has("artifacts"));
            Assert.False(trial.Desk.Has("out/paper"));
        });

    private static FlagCase Recomputes(string command) =>
        OnStudy(command, "--threads=5 --force --executor=local", trial =>
        {
            File.Delete(trial.Desk["artifacts/paper/last-run.json"]);
            trial.Run();
            var call = LastRun(trial);
            Assert.Equal(5, (int)call["environment"]["threads"]);
            Assert.Equal("local", (string)call["environment"]["executor"]);
            Assert.Equal(0, (int)call["cached"]);
        });

    // The study's own tests submit to a test cluster. This one must reach none.
    private static FlagCase LooksForSlurm(string command) => OnStudy(command, "--executor=slurm", trial =>
        {
            trial.Desk.HidePrograms();
            Assert.Contains("Slurm is not installed", trial.Try().Exits(2).Error);
        });

    private static FlagCase WorksAsUsual(string command, string flags) => OnStudy(command, flags, trial =>
        {
            trial.Desk.HidePrograms();
            AssertDoesItsJob(trial, "artifacts/paper");
        });

    private static FlagCase RunsNoSearch(string command) => OnStudy(command, "--from-results", trial =>
        {
            Directory.Delete(trial.Desk["artifacts/cache"], recursive: true);
            trial.Run();
            Assert.Equal(["tables"], LastRun(trial)["stages"].AsArray().Select(stage => (string)stage["stage"]));
        });

    private static FlagCase RefusesStoredResults(string command) =>
        OnStudy(command, "--from-results", trial =>
            Assert.Contains("does not take --from-results", trial.Try().Exits(2).Error)
        );

    private static void AssertComparesWithMain(Trial trial, string rest)
    {
        TinyStudy.Commit(trial.Desk);
        trial.Desk.Git("checkout --quiet -b change");
        trial.Desk.Write("pipeline.yaml", TinyStudy.Declaration + "seed: 2\n");
        trial.Desk.Run("kdma reproduce");
        trial.Desk.Git("commit --quiet --all --message Reseed");
        Assert.Contains("tables/igd.tex", trial.Run(rest).Output);
    }

    private static void AssertDoesItsJob(Trial trial, string results)
    {
        var desk = trial.Desk;
        switch (trial.Command)
        {
            case "reproduce" or "cake":
                Assert.Contains("Computed 0 steps", trial.Run().Output);
                break;
            case "status":
                Assert.Matches("(?m)^tables +up to date", trial.Run().Output);
                break;
            case "verify":
                Assert.Contains("Verified", trial.Run().Output);
                break;
            case "diff":
                desk.CopyFrom(desk[results], into: "before");
                Assert.DoesNotContain("tables/igd.tex", trial.Run("--against before").Output);
                break;
            case "archive":
                trial.Run();
                Assert.True(desk.Has($"{results}/replication.zip"));
                break;
            default:
                var unused = $"{results}/../cache/objects/{new string('0', 64)}";
                desk.Write(unused, "used by no step");
                trial.Run();
                Assert.False(desk.Has(unused));
                break;
        }
    }

    private static JsonNode LastRun(Trial trial) => JsonNode.Parse(trial.Desk.Read("artifacts/paper/last-run.json"));
}
