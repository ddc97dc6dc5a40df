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
