using System.Xml.Linq;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public sealed class PlanTests : IDisposable
{
    private const string Markup = "</script><img src=x onerror=\"document.title='run'\">{{rows}}";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null, 1)]
    [InlineData(9, null)]
    [InlineData(10, 0)]
    [InlineData(39, 2)]
    [InlineData(40, 3)]
    public void The_knee_is_chosen_unless_there_is_a_deadline(int? deadline, int? chosen)
    {
        Score[] scores = [new(40, 0), new(10, 100), new(12, 30), new(20, 20)];
        var tradeOff = new TradeOff(
            ExampleInstance,
            new(),
            scores.Select(score => new TradeOffPoint(Schedule.Parse("1 2 3 4 5"), score)),
            deadline
        );
        Assert.Equal((1, chosen), (tradeOff.Knee, tradeOff.Chosen));
    }

    [Fact]
    public Task The_worked_example_is_written_as_tables()
    {
        Write(ExampleInstance, "1 2 3|4 5");
        string[] names = ["front.csv", "front.json", "schedule.csv", "switching.csv", "schedule.json"];
        return Verify(string.Concat(names.Select(name => $"== {name}\n{File.ReadAllText(folder[name])}")));
    }

    [Fact]
    public void The_charts_show_every_operation_and_gap()
    {
        Write(ExampleInstance, "1 2 3|4 5");
        string[] bars =
        [
            .. Directory
                .GetFiles(folder.Path, "gantt-*.svg")
                .SelectMany(file => XDocument.Load(file).Descendants())
                .Where(node => node.Name.LocalName == "title")
                .Select(node => node.Value),
        ];
        Assert.Equal(15, bars.Count(bar => bar.StartsWith("Job", StringComparison.Ordinal)));
        Assert.Equal(9, bars.Count(bar => bar.StartsWith("switched off", StringComparison.Ordinal)));
        Assert.Contains("idle (powered): 30 to 34", bars);
    }

    [Fact]
    public void A_new_plan_removes_the_old_charts_and_nothing_else()
    {
        folder.Write("notes.txt", "mine");
        Write(ExampleInstance, "1 2 3|4 5");
        Write(
            new Instance(
                1,
                [
                    [0],
                ]
            ),
            "1"
        );
        Assert.Equal(
            [
                "front.csv",
                "front.json",
                "gantt-factory-1.svg",
                "index.html",
                "notes.txt",
                "plan.xlsx",
                "schedule.csv",
                "schedule.json",
                "switching.csv",
            ],
            Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Names_stay_text_in_csv_and_svg()
    {
        Write(WithOddNames(), "1 2 3");
        var table = File.ReadAllText(folder["schedule.csv"]);
        Assert.Contains(",'=1+1,'@Saw\n", table);
        Assert.Contains(",\"a;=b_%& x\",", table);
        Assert.Contains(Markup, XDocument.Load(folder["gantt-factory-1.svg"]).Root.Value);
    }

    [ChromiumFact]
    public void Picking_a_point_in_a_browser_shows_its_charts()
    {
        Write(WithOddNames(), "1 2|3", "3 2 1");
        const string Visitor = """
            const look = () => see(`${text("h2").split(":")[0]}/${all("circle[aria-current=true]").length}/${/no jobs/.test(text(".charts"))}`);
            look();
            await picking(() => click("circle[data-point='1']"));
            look();
            await picking(() => press("ArrowLeft"));
            look();
            await picking(() => click("tr[data-point='1'] button"));
            look();
            see(`images ${document.images.length} fetched ${performance.getEntriesByType("resource").length} named ${text("h1")}`);
            """;
        Assert.Equal(
            [
                "Schedule 1/1/false",
                "Schedule 2/1/true",
                "Schedule 1/1/false",
                "Schedule 2/1/true",
                $"images 0 fetched 0 named {Markup}",
            ],
            Browser.Visit(folder[PlanFiles.Page], Visitor)
        );
    }

    private static Instance WithOddNames() =>
        new(
            2,
            [
                [10, 20],
                [24, 11],
                [15, 13],
            ],
            name: Markup,
            jobNames: ["=1+1", Markup, "a;=b_%&\u0001x"],
            machineNames: ["@Saw", "<b>"]
        );

    private void Write(Instance instance, params string[] schedules) =>
        PlanFiles.Write(
            new TradeOff(
                instance,
                new(),
                schedules
                    .Select(Schedule.Parse)
                    .Select(schedule => new TradeOffPoint(
                        schedule,
                        ReferenceEvaluator.Evaluate(instance, schedule).Score
                    ))
            ),
            folder.Path
        );
}
