using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Kdma.Files.Output;
using Kdma.Files.Tables;

namespace Kdma.Tool.Tests;

/// <summary>The plan of the worked example with all conditions, on shifts of two hours around a change of the clocks.</summary>
public sealed class DatedPlanTests : IDisposable
{
    private const string Calendar = "--start 2026-03-28T06:00 --time-zone Europe/Berlin --shifts 06:00-08:00";

    private readonly Desk desk = new();
    private readonly string printed;

    public DatedPlanTests()
    {
        desk.Write("shop.json", File.ReadAllText(Repository.Data("shops/worked-example.json")));
        printed = desk.Run($"kdma evaluate shop.json {Calendar} --schedule \"1 2 3|4 5\" --out plan").Output;
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_terminal_and_the_files_speak_in_dates_and_read_back()
    {
        Assert.Matches("Done by +Sun 2026-03-29 07:25", printed);
        Assert.Contains("2 jobs are late, by 20 min in all.", printed);
        Assert.Matches("4 +Sat 2026-03-28 07:00 +Sat 2026-03-28 07:15 +15 min", printed);
        Assert.Contains(
            "3,1,1,120,145,3,1,2026-03-29T06:00:00+02:00,2026-03-29T06:25:00+02:00",
            desk.Read("plan/schedule.csv")
        );
        Assert.Contains(
            "Job 3, 5 min late: Sun 2026-03-29 06:25 to Sun 2026-03-29 07:25",
            desk.Read("plan/gantt-factory-1.svg")
        );

        var sheets = new Workbook(InputFile.Load(desk["plan/plan.xlsx"])).Sheets.ToDictionary(
            sheet => sheet.Name,
            sheet => sheet.Grid
        );
        Assert.Equal(
            "1|3|3|2026-03-29 06:00|2026-03-29 07:25|3|2026-03-29 07:20|5",
            string.Join('|', sheets["Sequence"].Rows[3].Select(cell => cell.Text))
        );
        foreach (var file in new[] { "plan.xlsx", "schedule.csv", "schedule.json", "front.json" })
        {
            var again = JsonNode.Parse(desk.Run($"kdma evaluate shop.json --schedule plan/{file} --json").Output);
            Assert.Equal((88.59375, 20), ((double)again["carbon"], (int)again["tardiness"]));
            Assert.Equal("""[{"job":3,"tardiness":5},{"job":4,"tardiness":15}]""", again["lateJobs"].ToJsonString());
        }
    }

    [Fact]
    public void Work_lists_with_dates_print_in_landscape_and_the_summary_upright()
    {
        var names = new Workbook(InputFile.Load(desk["plan/plan.xlsx"])).Sheets.Select(sheet => sheet.Name).ToList();
        using var zip = ZipFile.OpenRead(desk["plan/plan.xlsx"]);

        Assert.Equal("landscape", Orientation(PlanWorkbook.ListsSheet));
        Assert.Equal("portrait", Orientation("Summary"));

        string Orientation(string name)
        {
            using var part = zip.GetEntry($"xl/worksheets/sheet{names.IndexOf(name) + 1}.xml").Open();
            var sheet = XDocument.Load(part).Root;
            return (string)sheet.Element(sheet.Name.Namespace + "pageSetup").Attribute("orientation");
        }
    }

    [ChromiumFact]
    public void The_page_shows_setups_breaks_late_jobs_and_the_grid()
    {
        const string Reader = """
            const hover = (share, y) => {
              const box = one("#charts svg").getBoundingClientRect();
              const curve = one(".chart .emission").getBoundingClientRect();
              const at = { clientX: curve.left + share * curve.width, clientY: box.top + y };
              one("#charts svg").dispatchEvent(new PointerEvent("pointermove", at));
              see(text("#tip"));
            };
            see(texts("#late-jobs tbody td"));
            see(texts("#work-list tbody tr:last-child td").slice(1, 5));
            see([".late", ".setup", ".emission"].map(kind => all(`.chart ${kind}`).length));
            see(one(".chart .break").getAttribute("d").split("M").length - 1);
            see(texts("#charts svg:first-of-type .tick").filter(label => label.includes("Mar")));
            hover(70 / 205, 50);
            hover(35 / 205, 91);
            """;
        Assert.Equal(
            [
                "4,2,Sat 2026-03-28 07:00,Sat 2026-03-28 07:15,15 min,3,1,Sun 2026-03-29 07:20,Sun 2026-03-29 07:25,5 min",
                "3,Sat 2026-03-28 07:45,Sun 2026-03-29 06:00,Sun 2026-03-29 06:25",
                "2,4,2",
                "1",
                "Sat 28 Mar 06:00,Sun 29 Mar 06:00",
                "300 g/kWh\nGrid: Sat 2026-03-28 07:00 to Sat 2026-03-28 08:00",
                "Setup for Job 2\nMachine 1: Sat 2026-03-28 06:30 to Sat 2026-03-28 06:40",
            ],
            Browser.Visit(desk["plan/index.html"], Reader)
        );
    }

    [Fact]
    public void A_saving_is_split_into_hours_and_factories()
    {
        // One hour at 10 kW. Over both hours, the first factory's mean is 0.5 and the second's 0.2.
        var shop = new Instance(
            2,
            [
                [1m],
            ],
            new Energy
            {
                ProcessingPower =
                [
                    [10],
                ],
                IdlePower = [1],
            }
        ).With(
            new()
            {
                GridEmission =
                [
                    [0.6m, 0.4m],
                    [0.3m, 0.1m],
                ],
                GridStep = 1,
            }
        );
        var fastest = ReferenceEvaluator.Evaluate(
            shop,
            new Schedule([
                [0],
                [],
            ])
        );
        var greenest = ReferenceEvaluator.Evaluate(
            shop,
            new Schedule(
                [
                    [],
                    [0],
                ],
                [
                    [1],
                ]
            )
        );
        Assert.Equal(
            "Where the saving comes from: cleaner hours 2.000 kg, cleaner factories 3.000 kg, idling -0.300 kg.",
            Saving.Sentence(Saving.Of(shop, fastest, greenest))
        );
    }
}
