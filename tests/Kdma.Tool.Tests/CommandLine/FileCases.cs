using System.Text.Json.Nodes;
using Kdma.Exact;

namespace Kdma.Tool.Tests;

/// <summary>The own flags of <c>generate</c>, <c>indicators</c> and <c>model</c>.</summary>
internal static class FileCases
{
    private const string GroupedFront = "makespan\tcarbon\n10\t1,500\n";

    public static FlagCase[] All => [new("generate", "--jobs 6 --machines 4 --factories 3 --seed 9", trial =>
            {
                var instance = Samples.Read(trial.Run().Output, "shop.json").Instance;
                Assert.Equal(3, instance.Factories);
                Assert.Equal(Samples.TimesOf(new InstanceGenerator().Generate(3, 6, 4, 9)), Samples.TimesOf(instance));
            }), Generates("json", "instance JSON"), Generates("csv", "comma-separated"), Generates("xlsx", "sheet 'Times'"), new("generate", "--format csv --out shop.csv", trial =>
            {
                var advice = trial.Run().Error.Split('\n')[0].Split(", add ")[1];
                trial.Desk.Run("kdma generate --out shop.json");
                var schedule = $"--schedule {string.Join(',', Enumerable.Range(1, 19))}|20 --json";
                Assert.Equal(
                    trial.Desk.Run($"kdma evaluate shop.json {schedule}").Output,
                    trial.Desk.Run($"kdma evaluate shop.csv {schedule} {advice}").Output
                );
            }), new("generate", "--force", trial =>
            {
                trial.Desk.Write("shop.json", "mine");
                Assert.Contains("--force", trial.Desk.Try("kdma generate --out shop.json").Exits(2).Error);
                trial.Run("--out shop.json");
                Assert.Contains("processingTimes", trial.Desk.Read("shop.json"));
            }), Measures("--decimal point", Samples.Text(GroupedFront), carbon: "1500"), Measures("--decimal comma", Samples.Text(GroupedFront), carbon: "1.5"), Measures("--encoding ibm850", ShopCases.InDosCodePage("makespan;carbon\n10;1_500\n"), carbon: "1500"), Models("--objective carbon", ModelFormat.Lp, new() { Goal = ModelGoal.Carbon }), Models("--max-makespan 96", ModelFormat.Lp, new() { Goal = ModelGoal.Carbon, Deadline = 96 }), Models("--max-makespan 96 --objective makespan", ModelFormat.Lp, new() { Deadline = 96 }), Models("--format mps", ModelFormat.Mps, new() { Goal = ModelGoal.Makespan }), new("model", "--format lp --out model.mps", trial =>
            {
                trial.Run($"\"{Samples.Example}\"");
                Assert.Equal(Model(Samples.ExampleInstance, ModelFormat.Lp, new()), trial.Desk.Read("model.mps"));
            })];

    public static string Model(Instance instance, ModelFormat format, ModelOptions options)
    {
        using var text = new StringWriter();
        ExactModel.Write(text, instance, format, options);
        return text.ToString();
    }

    private static FlagCase Generates(string format, string layout) =>
        new("generate", $"--format {format} --out shop.dat", trial =>
        {
            trial.Run();
            var loaded = InstanceReader.Read(InputFile.Load(trial.Desk["shop.dat"]));
            Assert.Contains(layout, loaded.Notes[0]);
            Assert.Equal(Samples.TimesOf(new InstanceGenerator().Generate(2, 20, 5, 1)), Samples.TimesOf(loaded));
        });

    // The front's only point is one of the two reference points, if it is read as meant.
    private static FlagCase Measures(string flag, InputFile front, string carbon) =>
        new("indicators", $"--reference best.json --json {flag}", trial =>
        {
            File.WriteAllBytes(trial.Desk["front.csv"], front.Bytes);
            trial.Desk.Write(
                "best.json",
                $$"""
                {"front": [{"makespan": 10, "carbon": {{carbon}}}, {"makespan": 20, "carbon": 1}]}
                """
            );
            var quality = JsonNode.Parse(trial.Run("front.csv").Output);
            Assert.Equal(0, (double)quality["gd"]);
            Assert.Equal(Math.Sqrt(2) / 2, (double)quality["igd"], precision: 9);
        });

    private static FlagCase Models(string flags, ModelFormat format, ModelOptions options) =>
        new("model", flags, trial =>
            Assert.Equal(Model(Samples.ExampleInstance, format, options), trial.Run($"\"{Samples.Example}\"").Output)
        );
}
