namespace Kdma.Tool.Tests;

/// <summary>The flags of <c>csv</c>.</summary>
internal static class CsvCases
{
    public static FlagCase[] All =>
        [
            new("csv", "--decimal point", trial => Assert.Equal("name,value\né,0.5\n", OfOneRow(trial))),
            new("csv", "--decimal comma", trial => Assert.Equal("name;value\né;0,5\n", OfOneRow(trial))),
            new("csv", "--excel --out one.csv", MarksTheEncoding),
            new("csv", "--out all", WritesEveryTable),
            new("csv", "--profile mine", trial => FindsTableIn("artifacts/mine", trial)),
            new("csv", "--artifacts kept", trial => FindsTableIn("kept/paper", trial)),
            new("csv", "--pipeline study/pipeline.yaml", trial => FindsTableIn("study/artifacts/paper", trial)),
        ];

    private static string OfOneRow(Trial trial, string folder = "artifacts/paper")
    {
        CsvTests.WriteTable(trial.Desk, $"{folder}/results/one.parquet", [new NamedValue("é", 0.5)]);
        return trial.Run("one").Output;
    }

    private static void MarksTheEncoding(Trial trial)
    {
        Assert.Equal("", OfOneRow(trial));
        Assert.Equal("\uFEFFname,value\né,0.5\n"u8, File.ReadAllBytes(trial.Desk["one.csv"]));
    }

    private static void WritesEveryTable(Trial trial)
    {
        TinyStudy.CopyTo(trial.Desk);
        trial.Run();
        var tables = trial.Desk.Files("artifacts/paper/results").Select(name => Path.ChangeExtension(name, "csv"));
        Assert.Equal(tables, trial.Desk.Files("all"));
        Assert.Equal(trial.Desk.Run("kdma csv comparison-runs").Output, trial.Desk.Read("all/comparison-runs.csv"));
    }

    private static void FindsTableIn(string folder, Trial trial) => Assert.Contains("é,0.5", OfOneRow(trial, folder));

    private sealed record NamedValue(string Name, double Value);
}
