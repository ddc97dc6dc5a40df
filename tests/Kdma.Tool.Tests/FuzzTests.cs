using System.Globalization;
using System.Text;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

/// <summary>Damaged files give a result or an <see cref="InputException"/>, and nothing else. KDMA_FUZZ_ROUNDS asks for a longer run.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("KDMA_FUZZ_ROUNDS") ?? "1000",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        " ",
        "|",
        "\n",
        "\n\n",
        "\r",
        "\"",
        "-",
        ".",
        "0",
        "1",
        "2",
        "1e400",
        "1,234",
        "99999999999999999999999999999",
        "9223372036854775807",
        "Total",
        "Job",
        "Machine",
        "M1",
        "power",
        "due",
        "min",
        "# ",
        "---",
        "sep=;",
        "instance a\n",
        "[",
        "]",
        "{",
        "}",
        "null",
        "\\ud800",
        "\0",
        "é",
        "工",
        "\uFFFE",
        "\u0663",
        "\u200B",
        "\u2028",
    ];

    private static readonly ReadOptions[] Options =
    [
        new(),
        new(),
        new(),
        new() { Rows = RowsAre.Machines },
        new() { Rows = RowsAre.Jobs },
        new() { Header = true },
        new() { Header = false },
        new() { Machines = ["2-3"] },
        new() { DecimalMark = DecimalMark.Comma },
        new() { Instance = "2" },
    ];

    [Theory]
    [InlineData("a.csv", "Plan\n\nJob,M1,M2,due\nA,10,2.5,90\nB,24,11,70\nC,1,2,3\nTotal,35,15.5,\n")]
    [InlineData("a.csv", "Machine;J1;J2\nM1;1,5;2\nM2;3;4\n")]
    [InlineData("a.csv", "1,2\n3,4\n")]
    [InlineData("a.txt", "3 2\n2\n0 5 1 6\n0 7 1 8\n0 9 1 1\n")]
    [InlineData("a.txt", "jobs:\n3 2 873654221 9 9\ntimes:\n1 2 3\n4 5 6\njobs:\n2 1 873654221 9 9\n1 2\n")]
    [InlineData("a.txt", "2\n1\n5\n6\n")]
    [InlineData(
        "a.json",
        """{"factories": 2, "jobs": ["A", "B"], "processingTimes": [[1, 2], [3, 4]], "processingPower": [[1, 2], [3, 4]], "idlePower": [1, 2], "timeUnit": "s"}"""
    )]
    public void Instances(string name, string text) =>
        Fuzz(Text(text, name), (file, options) => InstanceReader.Read(file, options));

    [Fact]
    public void Energy_tables()
    {
        const string Jobs = "Job,M1,M2\nA,1,2\nB,3,4";
        Fuzz(Text(Jobs), (file, _) => Read(Jobs, options: new() { PowerFile = file }));
        Fuzz(Text("machine,idle power,switch time\nM1,1,2\nM2,3,4"), (file, _) =>
            Read(Jobs, options: new() { MachineFile = file })
        );
    }

    [Fact]
    public void Real_shops()
    {
        const string Jobs = "Job,Family,M1,M2,Release,Due\nA,x,1,2,2026-03-02 08:00,13/03/2026\nB,y,3,4,,2 Mar 2026";
        var week = new ReadOptions
        {
            Start = "2026-03-02T06:00",
            TimeZone = "Europe/Berlin",
            Shifts = "Mon-Fri 6-22",
        };
        string[] grids =
        [
            "time;area;g/kWh\n2026-03-02T05:00Z;N;300\n2026-03-02T05:00Z;S;1\n2026-03-02T06:00Z;N;2,5\n2026-03-02T06:00Z;S;9",
            """{"data": [{"from": "02.03.2026 06:00", "co2": {"actual": 300}}, {"from": "02.03.2026 06:30", "co2": {"actual": 9}}]}""",
            "Working time (h),Factory 1\n0,0.3\n2,0.4",
            string.Join('\n', Enumerable.Range(100, 24)),
        ];
        foreach (var grid in grids)
        {
            Fuzz(Text(grid), (file, _) =>
                Read(Jobs, options: week with { GridFiles = [file], GridAreas = grid == grids[0] ? ["N"] : [] })
            );
        }

        foreach (var setups in new[] { "Machine,From,x,y\nM1,x,0,2\n,y,3,0", "from,to,M1,M2\nx,y,1,2\ny,x,3,4" })
        {
            Fuzz(Text(setups), (file, _) => Read(Jobs, options: week with { SetupFile = file }));
        }

        Fuzz(Text(Jobs), (file, _) => InstanceReader.Read(file, week));
        Fuzz(Text("2026-03-02T06:00+01:00|Mon-Fri 06:00-22:00|2026-03-03..2026-03-05"), (file, _) =>
        {
            string[] flags = [.. Encoding.UTF8.GetString(file.Bytes).Split('|'), "", ""];
            return Read(
                Jobs,
                options: new()
                {
                    Start = flags[0],
                    Shifts = flags[1],
                    Holidays = flags[2],
                }
            );
        });
        Fuzz(InputFile.Load(Repository.Data("shops/worked-example.json")), (file, _) => InstanceReader.Read(file));
    }

    [Theory]
    [InlineData("1|2")]
    [InlineData("job,factory,machine,start,end\n1,1,1,0,2\n1,1,2,2,5\n2,1,1,2,6\n2,1,2,6,7\n")]
    [InlineData("""{"front": [{"factories": [[1], [2]], "starts": [[0, 9], [0, 4]]}]}""")]
    public void A_schedule_that_is_read_can_be_evaluated(string text)
    {
        var instance = new Instance(
            2,
            [
                [2, 3],
                [4, 1],
            ]
        );
        Fuzz(Text(text), (file, _) => ReferenceEvaluator.Evaluate(instance, ScheduleReader.Read(file, instance)));
    }

    [Fact]
    public void Fronts() => Fuzz(Text("makespan,carbon\n87,1295.21\n90,1289\n"), (file, _) => FrontReader.Read(file));

    [Fact]
    public async Task Sheets()
    {
        var random = new Random(1);
        for (var round = 0; round < Rounds / 10; round++)
        {
            string Rows(string rows) =>
                random.Next(2) == 0
                    ? rows
                    : string.Concat(
                        Encoding
                            .UTF8.GetString(Damage(Text(rows).Bytes, random))
                            .Where(each => each is '\n' or (>= ' ' and < '\uD800'))
                    );
            var file = await Workbooks.Of(
                ("Jobs", Rows("Job,M1,M2\nA,1,2\nB,3,4")),
                ("Power", Rows("5,6")),
                ("Settings", Rows("factories,2\ntime unit,h\nelectricity emission,0.5"))
            );
            Survives(
                random.Next(4) == 0 ? file with { Bytes = Damage(file.Bytes, random) } : file,
                Options[random.Next(Options.Length)],
                (each, options) => InstanceReader.Read(each, options)
            );
        }
    }

    private static void Fuzz(InputFile clean, Func<InputFile, ReadOptions, object> read)
    {
        var random = new Random(1);
        var accepted = Enumerable
            .Range(0, Rounds)
            .Count(_ =>
                Survives(clean with { Bytes = Damage(clean.Bytes, random) }, Options[random.Next(Options.Length)], read)
            );

        // Otherwise the damage is too heavy or too light to reach much of the reader.
        Assert.InRange(accepted, 1, Rounds - 1);
    }

    private static bool Survives(InputFile file, ReadOptions options, Func<InputFile, ReadOptions, object> read)
    {
        var error = Record.Exception(() => read(file, options));
        Assert.True(
            error is null or InputException,
            $"{System.Text.Json.JsonSerializer.Serialize(Encoding.UTF8.GetString(file.Bytes))}\n{options}\n{error}"
        );
        return error is null;
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var from = random.Next(bytes.Length + 1);
            var to = Math.Min(bytes.Length, from + random.Next(8));
            bytes = random.Next(12) switch
            {
                0 => bytes[..from],
                1 => bytes[from..],
                2 => [.. bytes[..from], (byte)random.Next(256), .. bytes[from..]],
                3 => [.. bytes[..to], .. bytes[from..]],
                4 or 5 or 6 => [.. bytes[..from], .. bytes[to..]],
                _ =>
                [
                    .. bytes[..from],
                    .. Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                    .. bytes[(random.Next(2) == 0 ? from : to)..],
                ],
            };
        }

        return bytes;
    }
}
