using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using ExcelDataReader;
using static System.FormattableString;

namespace Kdma.Tool.Tests;

/// <summary>plan.xlsx, read back by another library than the one that writes it.</summary>
public sealed class PlanWorkbookTests : IDisposable
{
    private const string Evaluate = "kdma evaluate jobs.csv --factories 2 --schedule \"1 2 3|4 5\" --out plan";
    private const string Table = "Job,Saw,Drill,Mill\nA,10,20,12\nB,24,11,30\nC,15,13,10\nD,12,30,14\nE,32,18,25\n";
    private const string Workbook = "plan/plan.xlsx";

    private readonly Desk desk = new();

    public PlanWorkbookTests() => desk.Write("jobs.csv", Table);

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_sheets_hold_the_timetable_and_the_energy_values()
    {
        desk.Run($"{Evaluate} --idle-power 2,2,2.5");
        var sheets = Sheets();
        Assert.Equal(["Summary", "Sequence", "Work lists", "Front", "Energy"], sheets.Keys);
        Assert.Contains("'Makespan' 87 'h'", sheets["Summary"]);
        Assert.Contains("'Processing power' 7.5 'kW' 'assumed; set it with --power'", sheets["Summary"]);
        Assert.Contains("'Idle power' '2 to 2.5' 'kW' 'given'", sheets["Summary"]);
        Assert.Equal("'Mill' 7.5 2.5 0.075 6 2 0.581", sheets["Energy"][3]);
        Assert.Equal(["2 1 'D' 0 56 4", "2 2 'E' 12 87 5"], sheets["Sequence"][4..]);

        // Drill idles from 30 to 34, which is too short to switch off for.
        Assert.Equal(
            ["1 'Drill' - - - - 0 10", "1 'Drill' 1 'A' 10 30", "1 'Drill' 2 'B' 34 45", "1 'Drill' 3 'C' 49 62 62"],
            sheets["Work lists"][4..8]
        );
        Assert.Contains("2 'Mill' 1 'D' 42 56 56 62", sheets["Work lists"]);
    }

    [Fact]
    public void The_front_gives_shares_of_the_fastest()
    {
        TradeOffPoint[] points =
        [
            new(Schedule.Parse("1 2"), new Score(100, 30)),
            new(Schedule.Parse("2 1"), new Score(125, 10)),
        ];
        var energy = new Energy { AuxiliaryEmission = [2.5m], ElectricityEmission = 0 };
        decimal[] job = [1, 1];
        var emitsTenKilograms = new Instance(1, [job, job], energy);
        PlanFiles.Write(new TradeOff(emitsTenKilograms, new CarbonRules(), points), desk["plan"]);
        Assert.Equal("2 125 0.25 20 0.5 10 1 'greenest'", Sheets()["Front"][2]);
    }

    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["007", "1-2", "=A1", "1e5", "_x0041_", "<&>", "Säge 😀"];
        Plans.Write(desk["plan"], Plans.Named(names));
        Assert.Equal(
            names.Select((name, job) => $"1 {job + 1} '{name}' {job} {job + 2} {job + 1}"),
            Sheets()["Sequence"].Skip(1)
        );
    }

    [Fact]
    public void Each_machine_is_printed_from_a_new_page_under_the_headings()
    {
        desk.Run(Evaluate);
        using var zip = ZipFile.OpenRead(desk[Workbook]);
        var parts = zip.Entries.ToDictionary(entry => entry.Name, entry => XDocument.Load(entry.Open()).Root);
        var breaks = parts["sheet3.xml"].Descendants().Where(node => node.Name.LocalName == "brk");
        var machines = Sheets()["Work lists"].Select(row => string.Join(' ', row.Split(' ')[..2])).ToList();
        var lastRows = Enumerable.Range(2, machines.Count - 2).Where(row => machines[row - 1] != machines[row]);
        Assert.Equal(5, lastRows.Count());
        Assert.Equal(lastRows, breaks.Select(node => (int)node.Attribute("id")));
        Assert.Contains("'Work lists'!$1:$1", parts["workbook.xml"].Value);
    }

    [Fact]
    public void The_largest_shops_work_lists_fit_one_sheet()
    {
        const int RowsOfExcel = 1 << 20;
        const int Operations = Limits.Jobs * Limits.Machines;
        const int MachinesThatBeginOff = Limits.Factories * Limits.Machines;
        Assert.InRange(1 + Operations + MachinesThatBeginOff, 0, RowsOfExcel);
    }

    [Theory]
    [InlineData(Evaluate, Workbook)]
    [InlineData("kdma generate --out shop.xlsx", "shop.xlsx")]
    public void A_workbook_shows_neither_the_clock_nor_the_system(string call, string path)
    {
        desk.Run(call);
        using var zip = ZipFile.OpenRead(desk[path]);
        Assert.All(zip.Entries, entry => Assert.Equal(new DateTime(1980, 1, 1), entry.LastWriteTime.DateTime));
        Assert.All(zip.Entries, entry => Assert.Equal(0, entry.ExternalAttributes));

        // Each entry of the directory: its signature, the zip version 2.0, and the system 0.
        Assert.Equal(zip.Entries.Count, File.ReadAllBytes(desk[path]).AsSpan().Count("PK\u0001\u0002\u0014\0"u8));
    }

    [Fact]
    public void The_plans_own_workbook_is_replaced()
    {
        desk.Run(Evaluate);
        Assert.DoesNotContain("Warning", desk.Run($"{Evaluate} --time-unit min").Error);
        Assert.Contains("'Makespan' 87 'min'", Sheets()["Summary"]);
    }

    [Theory]
    [InlineData("generated")]
    [InlineData("")]
    [InlineData("not a zip file")]
    public void Another_workbook_of_that_name_is_kept_with_a_warning(string content)
    {
        desk.Write(Workbook, content);
        if (content == "generated")
        {
            desk.Run($"kdma generate --force --out {Workbook}");
        }

        var before = File.ReadAllBytes(desk[Workbook]);
        Assert.Contains("plan.xlsx does not hold this plan", desk.Run(Evaluate).Error);
        Assert.Equal(before, File.ReadAllBytes(desk[Workbook]));
        Assert.True(desk.Has("plan/index.html"));
    }

    [Fact]
    public void A_shop_of_that_name_is_solved_into_its_own_folder_and_kept()
    {
        desk.Run("kdma generate --out plan.xlsx");
        var before = File.ReadAllBytes(desk["plan.xlsx"]);
        Assert.Contains("does not hold this plan", desk.Run("kdma solve plan.xlsx --evaluations 300 --out .").Error);
        Assert.Equal(before, File.ReadAllBytes(desk["plan.xlsx"]));
        Assert.True(desk.Has("index.html"));
    }

    [Fact]
    public void It_is_a_schedule_only_for_the_shop_that_has_its_jobs()
    {
        desk.Run(Evaluate);
        desk.Write("other.csv", Table.Replace("B,", "Z,"));
        var error = desk.Try($"kdma evaluate other.csv --factories 2 --schedule {Workbook}").Exits(2).Error;
        Assert.Contains("the shop has no job 'B'", error);
    }

    // Text is in quotes, and an empty cell is a dash.
    private static string Shown(object cell) =>
        cell switch
        {
            null or "" => "-",
            string text => $"'{text}'",
            _ => Invariant($"{cell}"),
        };

    private Dictionary<string, string[]> Sheets()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(desk[Workbook]));
        Dictionary<string, string[]> sheets = [];
        do
        {
            List<string> rows = [];
            while (reader.Read())
            {
                var cells = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
                rows.Add(string.Join(' ', cells.Select(Shown)).TrimEnd(' ', '-'));
            }

            sheets.Add(reader.Name, [.. rows]);
        } while (reader.NextResult());
        return sheets;
    }
}
