namespace Kdma.Tool.Tests;

/// <summary>The file's own names, in the terminal and on the bars.</summary>
public sealed class PlanNameTests : IDisposable
{
    private const string OutOfOrder = "Job,Saw,Lathe,Paint\n3,60,120,30\n1,90,30,150\n4,30,180,60\n2,120,60,90\n";
    private const string Warning =
        "--schedule and JSON count rows, not the file's job numbers: the jobs from 1 in file order, so 1 means job 3.";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Job_numbers_are_told_from_rows()
    {
        desk.Write("jobs.csv", OutOfOrder);
        var printed = desk.Run("kdma evaluate jobs.csv --factories 3 --schedule \"1 2|4 3\" --out plan").Output;
        Assert.Contains("Factory 1: 3, 1\nFactory 2: 2, 4\nFactory 3: no jobs\n", printed.ReplaceLineEndings("\n"));
        Assert.Contains(Warning, printed);
        Assert.Contains("By rows: --schedule \"1 2|4 3|\"", printed);
        Assert.Contains(Warning, System.Net.WebUtility.HtmlDecode(desk.Read("plan/index.html")));
        Assert.Contains(Warning, desk.Run("kdma evaluate jobs.csv --schedule \"1 2 4 3\" --json").Error);
        Assert.Contains(Warning, desk.Run("kdma solve jobs.csv --evaluations 50 --json").Error);
    }

    [Fact]
    public void Repeated_missing_and_odd_names_stay_apart_on_one_line()
    {
        using (var file = File.Create(desk["shop.json"]))
        {
            InstanceWriter.WriteJson(Plans.Named("Lid", "Lid ", "", "Nut, M8", "a\u001b[2J\nb\u202Ec"), file);
        }

        var printed = desk.Run("kdma evaluate shop.json --schedule \"2 1 3 4 5\"").Output;
        Assert.Contains("Factory 1: Lid #2, Lid #1, #3, \"Nut, M8\", a [2J b c", printed);
    }

    [Fact]
    public void The_advice_for_the_fastest_gives_the_fastest()
    {
        var solve = $"kdma solve \"{Samples.Example}\" --algorithm nsga2";
        var knee = desk.Run(solve).Output;

        // 3 of 87 hours, and 6 of 1295.21 kg.
        Assert.Contains("takes 3 h (3.45%) longer and saves 6.000 kg (0.46%) of the carbon", knee);
        Assert.Contains("For the fastest, use --max-makespan 87.", knee);
        Assert.DoesNotContain("count rows", knee);
        Assert.Contains("Chosen: no. 1. It is the fastest", desk.Run($"{solve} --max-makespan 87").Output);
    }

    [Theory]
    [InlineData("WO-264100|WO-264103|WO-264106", "100|103|106")]
    [InlineData("WO-264103 rev A|WO-265103 rev A", "4103|5103")]
    [InlineData("Hebel links|Hebel rechts|Deckel", "lin|rec|Dec")]
    [InlineData("Gehäusedeckellinks|Gehäusedeckelrechts", "nks|hts")]
    [InlineData("Lever left|Lever right|Shaft left|Shaft right", "Lev lef|Lev rig|Sha lef|Sha rig")]
    [InlineData("Bearing block|Bearing block", "#1|#2")]
    [InlineData("7100200000|7100300000", "200000|300000")]
    public void A_narrow_bar_keeps_what_tells_jobs_apart(string names, string labels)
    {
        // Each bar is just wide enough for the longest label that is expected.
        const decimal PixelsPerLetter = 7.4m;
        const decimal PlotWidth = 980;
        var bar = (labels.Split('|').Max(label => label.Length) * PixelsPerLetter) + 6;
        var jobs = names.Split('|');
        decimal[][] times = [.. jobs.Select(_ => new[] { bar }), [PlotWidth - (bar * jobs.Length)]];
        Plans.Write(desk["plan"], new Instance(1, times, jobNames: [.. jobs, "Z"]));
        Assert.Equal([.. labels.Split('|'), "Z"], Plans.BarLabels(desk["plan/gantt-factory-1.svg"]));
    }

    [Fact]
    public void Every_bar_of_a_hundred_orders_has_a_label_of_its_own()
    {
        var numbers = Enumerable.Range(100, 100).Select(number => $"{number}").ToList();
        Plans.Write(desk["plan"], Plans.Named([.. numbers.Select(number => $"WO-264{number}")]));
        Assert.Equal(
            numbers.SelectMany(number => new[] { number, number }),
            Plans.BarLabels(desk["plan/gantt-factory-1.svg"])
        );
    }
}
