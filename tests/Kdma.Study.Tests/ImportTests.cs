using System.Globalization;
using Kdma.Analysis;

namespace Kdma.Study.Tests;

/// <summary>Schedules that were computed elsewhere.</summary>
public class ImportTests
{
    private const string Study = """
        evaluations: 300
        runs: 2
        algorithms:
          - { name: nsga2 }
          - { name: theirs, title: Theirs, import: theirs/** }
        stages:
          instances: { files: shop.json }
          comparison: { needs: [instances] }
          tables: { needs: [comparison] }
          figures: { needs: [comparison] }
          report: { needs: [tables, figures] }

        """;

    private const string Header = "instance,run,schedule,makespan\n";

    // The paper's worked example: its schedule takes 87 h.
    private const string TwoRuns = Header + "shop,1,1 2 3|4 5,87\nshop,2,1 2 3|4 5,\n";

    [Fact]
    public void A_studys_own_schedules_come_back_with_the_same_indicators()
    {
        using var lab = WithShop();
        lab.Edit("files: shop.json", "factories: [2], jobs: [12], machines: [4], per-class: 3");
        lab.Edit("import: theirs/**", "type: kdma");
        lab.Computes("reproduce");
        var means = lab.Rows<MeanRow>("comparison-means");
        var rows = lab.Rows<LabelledPoint>("comparison-fronts")
            .Where(point => point.Algorithm == "theirs")
            .Select(point =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{point.Run};{point.Schedule};{point.Instance};{point.Carbon:0.0}\r\n"
                )
            );
        lab.Write("theirs/all.csv", "Run;Schedule;Instance;Carbon\r\n" + string.Concat(rows.Reverse()));
        lab.Edit("type: kdma", "import: theirs/**");
        lab.Edit(
            "  tables: { needs: [comparison",
            "  convergence: { needs: instances }\n  tables: { needs: [convergence, comparison"
        );

        lab.Computes("reproduce");

        Assert.Equal(means, lab.Rows<MeanRow>("comparison-means"));
        var report = lab.Read("artifacts/paper/report.html");
        Assert.Contains("The budgets of Theirs are self-declared", report);
        Assert.Contains("evaluations: not stated", report);
        Assert.Contains("Imported schedules have no curve: Theirs", report);
        Assert.DoesNotContain("different budgets", report);
        lab.Run("verify").Exits(0);
    }

    [Fact]
    public void What_the_tool_prints_is_imported_archived_and_watched()
    {
        using var lab = WithShop();
        var solved = lab.Run("solve", "shop.json", "--runs=3", "--evaluations=500", "--json").Exits(0).Output;
        lab.Write("theirs/shop.json", solved);
        lab.Edit("import: theirs/**", "import: theirs/**, evaluations: 500, time-limit: 1 h");

        Assert.Contains(
            "the files have 3 runs of an instance, and the first 2 count",
            lab.Run("reproduce").Exits(0).Error
        );

        var runs = lab.Rows<MeasuredRun>("comparison-runs").Where(run => run.Algorithm == "theirs");
        Assert.Equal([1, 2], runs.Select(run => run.Seed));
        Assert.Contains("different budgets", lab.Read("artifacts/paper/report.html"));
        Assert.DoesNotContain("comparison-times", lab.Manifest());
        lab.Run("archive").Exits(0);
        using (var zip = System.IO.Compression.ZipFile.OpenRead(lab["artifacts/paper/replication.zip"]))
        {
            Assert.NotNull(zip.GetEntry("data/theirs/shop.json"));
        }

        File.Delete(lab["theirs/shop.json"]);
        lab.Write("theirs/runs.csv", TwoRuns);
        Assert.Contains("parameters.schedules changed", lab.Run("status").Output);
    }

    [Fact]
    public void A_file_per_run_is_named_after_its_instance_and_number()
    {
        using var lab = WithShop();
        lab.Write("theirs/shop-1.json", """{"front": [{"factories": [[1, 2, 3], [4, 5]]}]}""");
        lab.Write("theirs/shop/2.json", """{"front": [{"factories": [[1, 2, 3, 4, 5]]}]}""");
        lab.Write("theirs/other.json", """{"front": [{"factories": [[1]]}]}""");
        lab.Edit("theirs/**", "theirs/**, skip-other-instances: true");

        Assert.Contains("left out 1 run on instances that this profile lacks", lab.Run("reproduce").Exits(0).Error);

        var points = lab.Rows<LabelledPoint>("comparison-fronts").Where(point => point.Algorithm == "theirs");
        Assert.Equal([(1, "1 2 3|4 5"), (2, "1 2 3 4 5|")], points.Select(point => (point.Run, point.Schedule)));
    }

    [Fact]
    public void A_reading_rescores_under_its_rules_and_stated_scores_may_be_ignored()
    {
        using var lab = WithShop();
        lab.Write("theirs/runs.csv", "instance,schedule,carbon\nshop,1 2 3|4 5,1307.99\n");
        lab.Edit(
            "  tables:",
            "  sensitivity: { needs: comparison, readings: [{ name: on, model: { switching: false } }] }\n  tables:"
        );

        Assert.Contains(
            "the files have 1 run of an instance, and the other algorithms get 2",
            lab.Run("reproduce").Exits(0).Error
        );

        var carbon = lab.Rows<MeanRow>("sensitivity-means")
            .Where(row => row.Algorithm == "theirs")
            .Select(row => row.Carbon)
            .ToArray();
        Assert.Equal(1307.992, carbon[0], 6);
        Assert.True(carbon[1] > carbon[0]);

        lab.Edit("1307.99", "1200", "theirs/runs.csv");
        Assert.Contains("check-scores: false", lab.Run("reproduce").Exits(2).Error);
        lab.Edit("theirs/**", "theirs/**, check-scores: false");
        lab.Run("reproduce").Exits(0);
    }

    [Theory]
    [InlineData(Header + "shop,2,1 2 3|4 5,87\n", "pipeline.yaml:5:44: the files of theirs lack run 1 of shop")]
    [InlineData(
        TwoRuns + "SHOP,1,1 2 3|4 5,87\n",
        "runs.csv:4: the study has no instance 'SHOP'; did you mean 'shop'?"
    )]
    [InlineData(Header + "shop,0,1 2 3|4 5,87\n", "runs.csv:2: there is a run 0")]
    [InlineData(TwoRuns + "shop,2,1 2 3|4,\n", "runs.csv:4 (instance shop, run 2): job 5 is missing")]
    [InlineData(Header + "shop,1,1 2 3|4 5,86\n", "the stated makespan is 86, but it is 87")]
    [InlineData(Header + "shop,1,1 2 3|4 5\n", "runs.csv:2: the row has 3 cells")]
    [InlineData("instance,trial,schedule\nshop,1,1 2 3|4 5\n", "there is no column 'run'")]
    [InlineData("instance,algorithm,schedule\nshop,a,1 2 3|4 5\nshop,b,1 2|3 4 5\n", "'algorithm' changes here")]
    [InlineData("instance,evaluations,schedule\nshop,501,1 2 3|4 5\n", "spent 501 evaluations")]
    [InlineData(Header, "the file holds no schedule")]
    [InlineData("""{"instance": "shop", "front": [{"factories": [[1, 2""", "not valid JSON")]
    public void Bad_files_are_refused_by_line(string content, string cause)
    {
        using var lab = WithShop();
        lab.Write("theirs/runs.csv", content);
        lab.Edit("theirs/**", "theirs/**, evaluations: 500");

        Assert.Contains(cause, lab.Run("reproduce").Exits(2).Error);
        Assert.Empty(lab.Files("artifacts/paper/results"));
    }

    [Fact]
    public void A_run_may_stand_in_one_file_only()
    {
        using var lab = WithShop();
        lab.Write("theirs/a.csv", TwoRuns);
        lab.Write("theirs/b.csv", TwoRuns);

        Assert.Matches("b.csv:2: run 1 of shop is in .*a.csv:2 already", lab.Run("reproduce").Exits(2).Error);
    }

    private static Lab WithShop()
    {
        var lab = new Lab(Study) { Program = Lab.Tool };
        File.Copy(Path.Combine(Repository.Root, "tests", "Data", "paper", "worked-example.json"), lab["shop.json"]);
        return lab;
    }
}
