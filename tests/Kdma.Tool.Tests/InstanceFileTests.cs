using System.IO.Compression;
using System.Text;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class InstanceFileTests
{
    private const string Jobs = "Job,Saw,Drill\nA,10,20\nB,24,11";

    [Fact]
    public void Json_takes_every_optional_key()
    {
        var instance = Read(
            """
            {"name": "shop", "factories": 3, "jobs": ["A", "B"], "machines": ["Saw", "Drill"], "timeUnit": "min", "processingTimes": [[1, 2.5], [3, 4]],
             "processingPower": [5, 6], "auxiliaryEmission": 0.1, "idlePower": [1, 3], "switchEmission": 4, "switchTime": [7, 8], "electricityEmission": 0.2}
            """
        ).Instance;
        Assert.Equal(
            ("shop", 3, TimeUnit.Minutes, "1 2.5|3 4", "B", "Drill"),
            (
                instance.Name,
                instance.Factories,
                instance.TimeUnit,
                TimesOf(instance),
                instance.JobNames[1],
                instance.MachineNames[1]
            )
        );
        var energy = instance.Energy;
        Assert.Equal(
            [6, 0.1m, 3, 4, 8, 0.2m],
            [
                energy.ProcessingPower[0][1],
                energy.AuxiliaryEmission[1],
                energy.IdlePower[1],
                energy.SwitchEmission[1],
                energy.SwitchTime[1],
                energy.ElectricityEmission,
            ]
        );
    }

    [Theory]
    [InlineData("{\"factories\": 1,\n\"processingTimes\": [[1, -2]]}", 2, 25, "negative")]
    [InlineData("{\"factories\": 1,\n\"processingTimes\": [[1, null]]}", 2, 25, "not a number")]
    [InlineData("{\"factories\": 1,\n\"processingTimes\": [[1, 2], [3]]}", 2, 29, "1 value, but there are 2 machines")]
    [InlineData("{\"factories\": 1,\n\"processingTimes\": [[1, 2], [3", 2, 31, "cut off")]
    [InlineData("{\"factories\": 1, \"processingTimes\": []}", 1, 37, "no processing times")]
    [InlineData("{\"factories\": 101, \"processingTimes\": [[1]]}", 1, 15, "1 to 100")]
    [InlineData("{\"factories\": 1, \"factories\": 2}", 1, 31, "twice")]
    [InlineData("{\"processingTimes\": [[1]]}", 1, 1, "'factories' is missing")]
    [InlineData("{\"timeUnit\": \"d\", \"factories\": 1, \"processingTimes\": [[1]]}", 1, 14, "h, min or s")]
    [InlineData("{\"idlePowr\": 3, \"factories\": 1, \"processingTimes\": [[1]]}", 1, 14, "'idlePower'")]
    [InlineData("[[1, 2]]", 1, 1, "expected an object")]
    public void A_fault_in_json_is_reported_where_it_stands(string text, int line, int column, string cause) =>
        Refused(() => Read(text, "shop.json"), line, column, cause);

    [Fact]
    public async Task Each_written_format_reads_back_as_the_same_instance()
    {
        var drawn = new InstanceGenerator().Generate(3, 7, 4, seed: 5, name: "shop");
        using MemoryStream json = new(),
            xlsx = new(),
            csv = new();
        InstanceWriter.WriteJson(drawn, json);
        InstanceWriter.WriteCsv(drawn, csv);
        await InstanceWriter.WriteXlsxAsync(drawn, xlsx);

        var rest = new ReadOptions
        {
            Factories = 3,
            Energy = new() { AuxiliaryEmission = drawn.Energy.AuxiliaryEmission },
        };
        Assert.All(
            [
                InstanceReader.Read(new("a.json", json.ToArray())),
                InstanceReader.Read(new("a.xlsx", xlsx.ToArray())),
                InstanceReader.Read(new("a.csv", csv.ToArray()), rest),
            ],
            read =>
                Assert.Equal(
                    (TimesOf(drawn), 3, drawn.ProcessingCarbon, drawn.AuxiliaryCarbon),
                    (
                        TimesOf(read),
                        read.Instance.Factories,
                        read.Instance.ProcessingCarbon,
                        read.Instance.AuxiliaryCarbon
                    )
                )
        );
    }

    [Fact]
    public async Task A_workbook_gives_times_power_machines_and_settings()
    {
        var file = await Workbooks.Of(
            ("Cover", "Plan\nYear,2025"),
            ("Week 12", "\n,Our jobs\n\n,Job,Saw,Drill\n,A,0.30000000000000004,20\n,B,2;5,11\n,Total,2.8,31"),
            ("Power (kW)", "Job,Drill,Saw\nB,4,3\nA,2,1"),
            ("Machines", ",Saw,Drill\nIdle power,8,9"),
            ("Settings", "Factories,4\nTime unit,min")
        );
        var (instance, notes) = InstanceReader.Read(file);
        Assert.Equal(
            ("0.3 20|2.5 11", 4, TimeUnit.Minutes),
            (TimesOf(instance), instance.Factories, instance.TimeUnit)
        );
        Assert.Equal(
            [1, 2, 3, 4, 8, 9],
            instance.Energy.ProcessingPower.SelectMany(row => row).Concat(instance.Energy.IdlePower)
        );
        Assert.Contains(notes, note => note.Contains("Ignored sheet 'Cover'"));
        Assert.Equal(
            "2025",
            TimesOf(InstanceReader.Read(await Workbooks.Of(("One", Jobs), ("Two", "2025")), new() { Sheet = "two" }))
        );
    }

    [Fact]
    public async Task A_fault_in_a_workbook_names_its_sheet_and_cell()
    {
        var file = await Workbooks.Of(("Week 12", "\n,Job,Saw,Drill\n,A,1,\n,B,2,3"));
        Assert.StartsWith(
            "jobs.xlsx, sheet 'Week 12', line 3, column 4: the time is empty",
            Assert.Throws<InputException>(() => InstanceReader.Read(file)).Message
        );
        Refused(() => InstanceReader.Read(file with { Bytes = file.Bytes[..^40] }), 0, 0, "cut off");
    }

    [Fact]
    public void Flags_go_over_files_and_files_over_defaults()
    {
        var options = new ReadOptions
        {
            PowerFile = Text("5;6,5"),
            MachineFile = Text("machine,idlePower,switch emission (kg)\nDrill,3,4\nSaw,1,2"),
            Energy = new() { SwitchEmission = [9] },
        };
        var (instance, notes) = Read(Jobs, options: options);
        Assert.Equal(
            [5, 6.5m, 1, 3, 9, 9],
            [.. instance.Energy.ProcessingPower[1], .. instance.Energy.IdlePower, .. instance.Energy.SwitchEmission]
        );
        Assert.Contains("auxiliary emission 0.075", notes[^1]);
        Assert.DoesNotContain("power", notes[^1]);
    }

    [Fact]
    public void Machines_are_matched_however_their_accents_are_stored() =>
        Assert.Equal(
            [1, 3],
            Read(
                "Säge,Drill\n5,6",
                options: new() { MachineFile = Text("machine,idle power\nDrill,3\nSa\u0308ge,1\nTotal,4") }
            ).Instance.Energy.IdlePower
        );

    [Fact]
    public void Energy_tables_must_fit_the_times()
    {
        Refused(() => Read(Jobs, options: new() { PowerFile = Text("5,6,7\n8,9,5") }), 0, 0, "2 jobs on 3 machines");
        Refused(
            () => Read(Jobs, options: new() { PowerFile = Text("Job,Saw,Drill\nA,5,6\nC,7,8") }),
            0,
            0,
            "'B' is missing"
        );
        Refused(() => Read(Jobs, options: new() { PowerFile = Text("5,6\n7,-8") }), 2, 2, "negative");
        Refused(
            () =>
                Read(Jobs, options: new() { MachineFile = Text("machine,idle power,swich time\nSaw,5,2\nDrill,6,2") }),
            1,
            3,
            "not one of the headings"
        );
        Refused(
            () => Read(Jobs, options: new() { Energy = new() { IdlePower = [1, 2, 3] } }),
            0,
            0,
            "idle power has 3"
        );
    }

    [Fact]
    public void The_limits_themselves_are_allowed()
    {
        Assert.Equal(Limits.Jobs, Read(Repeat("7,8\n", Limits.Jobs)).Instance.Jobs);
        Assert.Equal(Limits.Machines, Read(Repeat("7,", Limits.Machines)).Instance.Machines);
        Refused(() => Read(Repeat("7,8\n", Limits.Jobs + 1)), 5001, 1, "limit of 5000");
        Refused(() => Read(Repeat("7,", Limits.Machines + 1)), 1, 201, "limit of 200");
    }

    [Theory]
    [InlineData("jobs.csv", "", "7,8\n", "")]
    [InlineData("jobs.csv", "", "7,", "")]
    [InlineData("jobs.txt", "", "77 88 99\n", "")]
    [InlineData("jobs.txt", "", "7 ", "")]
    [InlineData("jobs.json", "{\"processingTimes\": [", "[7],", "]}")]
    [InlineData("jobs.json", "{\"processingTimes\": [[", "7,", "]]}")]
    public void A_file_beyond_the_limits_is_refused_before_its_cells_are_held(
        string name,
        string before,
        string piece,
        string after
    )
    {
        var file = Text(before + Repeat(piece, 4_000_000 / piece.Length) + after, name);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("limit", Assert.Throws<InputException>(() => InstanceReader.Read(file)).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 8L * file.Bytes.Length);
    }

    [Fact]
    public void Files_above_64_MB_are_refused_packed_or_not()
    {
        using var folder = new TempFolder();
        using (var large = File.Create(folder["large.csv"]))
        {
            large.SetLength(InputFile.MostBytes + 1);
        }

        using (var archive = ZipFile.Open(folder["packed.xlsx"], ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(folder["large.csv"], "xl/worksheets/sheet1.xml", CompressionLevel.Fastest);
        }

        Refused(() => InputFile.Load(folder["large.csv"]), 0, 0, "64 MB");
        Refused(() => InstanceReader.Read(InputFile.Load(folder["packed.xlsx"])), 0, 0, "unpacked");
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();
}
