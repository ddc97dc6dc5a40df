namespace Kdma.Tool.Tests;

/// <summary>In a study, the flags that settle a doubt are keys of the file's entry.</summary>
public class FileKeyTests
{
    private const string Doubtful =
        "Nro,Erä,Saha,Sorvi\n17,2,1:30,0:20\n12,3,2:00,0:45\n31,4,0:50,0:15\nVuoro,,80:00,80:00\n";

    [Fact]
    public void A_doubt_says_how_flags_become_keys_and_the_keys_settle_it()
    {
        using var desk = new Desk();
        desk.Write("shop.csv", Doubtful);
        desk.Write("pipeline.yaml", Study("job-names: Nro, quantity: 2"));
        Assert.Contains("a flag is a key", desk.Try("kdma reproduce instances").Exits(2).Error);

        desk.Write(
            "pipeline.yaml",
            Study("job-names: Nro, quantity: 2, skip: [5], keep: 2-4, clock: 'm:ss', header: yes")
        );
        var notes = desk.Run("kdma reproduce instances").Error;
        Assert.Contains("Read 3 jobs on 2 machines", notes);
        Assert.Contains("by the quantity 'Erä'", notes);
        Assert.Contains("times in s", notes);
    }

    [Fact]
    public void A_column_of_units_can_be_named_by_its_key()
    {
        using var desk = new Desk();
        desk.Write("shop.csv", "Job,Saw,Drill,Yks\nA,5,6,S\nB,8,9,S\n");
        desk.Write("pipeline.yaml", Study("unit-column: Yks"));
        Assert.Contains("times in s", desk.Run("kdma reproduce instances").Error);
    }

    [Fact]
    public void A_study_runs_every_algorithm_on_a_real_shop_and_reruns_when_its_grid_changes()
    {
        using var desk = new Desk();
        desk.CopyFrom(Path.Combine(Repository.Root, "docs", "sample"));
        desk.Write("plain.csv", ShopCases.Table);
        desk.Write(
            "pipeline.yaml",
            """
            version: 1
            seed: 1
            evaluations: 300
            runs: 2
            algorithms: [{ name: kdma }, { name: nsga2 }, { name: moead }, { name: wasfga }, { name: greedy }]
            stages:
              instances:
                files:
                  - plain.csv
                  - { glob: orders.csv, factories: 2, time-unit: min, setup-file: changeovers.csv,
                      start: "2026-03-02T06:00", time-zone: Europe/Berlin, shifts: "Mon-Fri 06:00-22:00", grid: [north.csv, south.csv] }
              comparison: { needs: [instances] }
            """
        );
        desk.Run("kdma reproduce");
        Assert.Contains("\"\"gridStep\"\":60", desk.Run("kdma csv instances").Output);

        // The first release is at 480 min, and the last at 1,320.
        var fronts = desk.Run("kdma csv comparison-fronts").Output.Split('\n').Select(line => line.Split(',')).ToList();
        var makespanAt = Array.IndexOf(fronts[0], "makespan");
        var makespans = fronts
            .Where(row => row.Contains("orders-f2"))
            .Select(row => Convert.ToInt32(row[makespanAt], 10));
        Assert.InRange(makespans.Min(), 1715, 3000);

        var before = desk.Read("artifacts/paper/manifest.json");
        desk.Write("north.csv", desk.Read("south.csv"));
        desk.Run("kdma reproduce");
        Assert.NotEqual(before, desk.Read("artifacts/paper/manifest.json"));
    }

    private static string Study(string keys) =>
        $$"""
            version: 1
            seed: 1
            evaluations: 200
            runs: 1
            algorithms:
              - { name: kdma }
            stages:
              instances:
                files:
                  - { glob: shop.csv, {{keys}} }
            """;
}
