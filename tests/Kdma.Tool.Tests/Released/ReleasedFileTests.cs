using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Kdma.Tool.Tests;

/// <summary>The instances, plan and JSON that the tool of release 0.1.0 wrote.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private const string FrozenHash = "71269f028c847e449796062690a76e51067fc70e464984e82b3daf84fb956379";
    private const string Press = "study/shops/press.json";
    private const string Sequences = "--schedule \"1 2 3 6|5 4\"";

    // What 'kdma generate' said to add, since CSV holds times and power only.
    private const string RestOfCsv = "--factories 2 --auxiliary-emission 0.0550,0.0903,0.0508";

    private readonly Desk desk = new();

    public ReleasedFileTests() => desk.CopyFrom(Frozen.Folder);

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_frozen_files_are_unaltered()
    {
        // File managers leave dot files of their own.
        var names = desk.Files(".").Where(name => name != "README.md" && !Path.GetFileName(name).StartsWith('.'));
        var listing = string.Concat(names.Select(name => $"{Hash(File.ReadAllBytes(desk[name]))}  {name}\n"));
        Assert.Equal(FrozenHash, Hash(Encoding.UTF8.GetBytes(listing)));
    }

    [Theory]
    [InlineData($"evaluate instances/shop.json {Sequences}", "evaluate-shop")]
    [InlineData($"evaluate instances/shop.xlsx {Sequences}", "evaluate-shop")]
    [InlineData($"evaluate instances/shop.csv {RestOfCsv} {Sequences}", "evaluate-shop")]
    [InlineData($"evaluate {Press} --schedule plan/schedule.json", "evaluate")]
    [InlineData($"evaluate {Press} --schedule plan/schedule.csv", "evaluate")]
    [InlineData($"evaluate {Press} --schedule plan/front.json --point 5", "evaluate")]
    [InlineData("indicators output/solve.json --reference plan/front.csv", "indicators")]
    [InlineData("indicators output/solve.json --reference plan/front.json", "indicators")]
    [InlineData($"solve {Press} --algorithm kdma --evaluations 300 --runs 2 --seed 5 --max-makespan 1500", "solve")]
    public void The_call_prints_the_released_keys_and_figures(string call, string output) =>
        Superset.OfJson(Frozen.Text($"output/{output}.json"), desk.Run($"kdma {call} --json").Output);

    [Fact]
    public void A_seed_gives_the_released_instance() =>
        Superset.OfJson(
            Frozen.Text("instances/shop.json"),
            desk.Run("kdma generate --jobs 6 --machines 3 --factories 2 --seed 11").Output
        );

    [Fact]
    public void A_plan_is_written_again_with_the_released_files_keys_and_columns()
    {
        desk.Run($"kdma evaluate {Press} --schedule plan/schedule.csv --out again");
        Expect.None(desk.Files("plan").Except(desk.Files("again")), "Not written");
        Superset.OfJson(desk.Read("plan/schedule.json"), desk.Read("again/schedule.json"));
        Superset.OfCsv(desk["plan/schedule.csv"], desk["again/schedule.csv"]);
        Superset.OfCsv(desk["plan/switching.csv"], desk["again/switching.csv"]);
        Superset.OfJsonKeys(desk.Read("plan/front.json"), desk.Read("again/front.json"));
        Superset.OfJsonKeys(
            Superset.CsvRows(desk["plan/front.csv"]).ToJsonString(),
            Superset.CsvRows(desk["again/front.csv"]).ToJsonString()
        );
    }

    [Theory]
    [InlineData("plan/front.json", 36)]
    [InlineData("output/solve.json", 25)]
    public void Every_point_of_a_front_has_its_stored_figures(string path, int points)
    {
        var instance = InstanceReader.Read(InputFile.Load(desk[Press])).Instance;
        var root = JsonNode.Parse(desk.Read(path));
        var runs = root["runs"]?.AsArray().ToList() ?? [root];
        var stored = runs.SelectMany(run => run["front"].AsArray()).ToList();
        Assert.Equal(points, stored.Count);
        foreach (var (index, point) in stored.Index())
        {
            var schedule = ScheduleReader.Read(InputFile.Load(desk[path]), instance, index + 1);
            var evaluation = ReferenceEvaluator.Evaluate(instance, schedule);
            Assert.Equal((decimal)point["makespan"], evaluation.Makespan);
            Assert.Equal((double)point["carbon"], evaluation.Carbon);
        }
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
