using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

/// <summary>Due dates, release times, families and changeovers in planners' files.</summary>
public class ConditionFileTests
{
    private const string Coloured = "Job,Family,Saw,Drill\nA,Red,5,6\nB,Blue,8,9\nC,red,4,7\n";

    // A Monday.
    private static readonly ReadOptions Week = new()
    {
        Start = "2026-03-02T06:00",
        TimeZone = "Europe/Berlin",
        Shifts = "Mon-Fri 06:00-22:00",
    };

    private static Instance Worked =>
        InstanceReader.Read(InputFile.Load(Repository.Data("shops/worked-example.json"))).Instance;

    [Theory]
    [InlineData("2026-03-03", 32, 16)]
    [InlineData("03.03.2026 08:30", 18.5, 18.5)]
    [InlineData("2026-03-03T07:30Z", 18.5, 18.5)]
    [InlineData("7 March 2026", 80, 80)]
    [InlineData("27/02/2026", 0, 0)]
    [InlineData("2/26/2026", -16, 0)]
    [InlineData("12.5", 12.5, 12.5)]
    [InlineData("90 min", 1.5, 1.5)]
    public void A_day_is_due_at_its_end_and_released_at_its_beginning(string cell, double due, double release)
    {
        var conditions = Read(
            $"Job,Saw,Drill,Release,Due\nA,5,6,{cell},{cell}\nB,8,9,,\n",
            options: Week
        ).Instance.Conditions;
        Assert.Equal([(decimal)due, null], conditions.DueDates);
        Assert.Equal([(decimal)release, 0], conditions.ReleaseTimes);
    }

    [Theory]
    [InlineData("Job,Saw (min),Drill (min),Due (h)\nA,5,6,1\nB,8,9,2\n")]
    [InlineData("Auftrag;Liefertermin;Säge (min);Bohren (min)\nA;60;5;6\nB;120;8;9\n")]
    [InlineData("Machine,J1,J2\nM1,5,8\nM2,6,9\nDue date,60,120\n")]
    [InlineData("Order,Step,Work center,Time,Due\nA,10,Saw,5,60\nA,20,Drill,6,\nB,10,Saw,8,100\nB,20,Drill,9,120\n")]
    public void Due_dates_are_read_in_every_layout(string table)
    {
        var shop = Read(table).Instance;
        Assert.Equal("5 6|8 9", TimesOf(shop));
        Assert.Equal([60, 120], shop.Conditions.DueDates);
    }

    [Fact]
    public void An_open_order_of_day_and_month_is_asked_about_unless_another_date_shows_it()
    {
        const string Table = "Job,Saw,Drill,Due\nA,5,6,03/04/2026\n";
        var doubt = Assert.Throws<InputException>(() => Read(Table + "B,8,9,03/03/2026\n", options: Week));
        Assert.Equal(["--dates dmy", "--dates mdy"], Pasted.Offered(doubt.Message));
        Assert.Contains("it is 3 April 2026", doubt.Message);

        decimal? Due(string other, DateOrder? order = null) =>
            Read($"{Table}B,8,9,{other}\n", options: Week with { Dates = order }).Instance.Conditions.DueDates[0];
        Assert.Equal(48, Due("", DateOrder.MonthFirst));
        Assert.Equal(48, Due("03/13/2026"));
        Assert.Equal(25 * 16, Due("13/03/2026"));
        Refused(() => Due("13/03/2026", DateOrder.MonthFirst), 3, 4, "no date with the month first");
        Refused(() => Due("13/03/2026\nC,1,2,03/13/2026"), 4, 4, "as in '13/03/2026'");
    }

    [Theory]
    [InlineData("Due", "soon", "neither a number nor a date")]
    [InlineData("Due", "46085", "lost its format")]
    [InlineData("Due", "14:00", "time of day or a length")]
    [InlineData("Due (days)", "3", "counts days")]
    [InlineData("Due", "#N/A", "spreadsheet error")]
    [InlineData("Release", "KW 12", "neither a number nor a date")]
    public void A_cell_that_could_mislead_is_refused_with_a_way_out(string heading, string cell, string cause)
    {
        var error = Assert.Throws<InputException>(() =>
            Read($"Job,Saw,Drill,{heading}\nA,5,6,{cell}\nB,8,9,\n", options: Week)
        );
        Assert.Contains(cause, error.Message);
        Assert.Equal([heading == "Release" ? "--release none" : "--due none"], Pasted.Offered(error.Message));
    }

    [Fact]
    public void Without_a_start_dates_of_release_stop_the_tool_and_those_that_are_due_are_noted()
    {
        const string Table = "Job,Saw,Drill,Due\nA,5,6,2026-03-03\nB,8,9,9999-12-31\n";
        Assert.Contains(Read(Table).Notes, note =>
            note.StartsWith("Ignored the due dates: column 'Due' holds dates, which need", StringComparison.Ordinal)
        );
        Assert.Equal([32, null], Read(Table, options: Week).Instance.Conditions.DueDates);
        Refused(() => Read(Table, options: new() { NeedsDueDates = true }), 2, 4, "--start");
        Refused(() => Read(Table.Replace("Due", "Release")), 2, 4, "--start");
    }

    [Theory]
    [InlineData("From \\ to,Blue,Green,Red\nRed,2,9,0\nGreen,9,0,9\nBlue,-,9,3\n", "0 2|3 0")]
    [InlineData("Changeovers (min)\n,Red,Blue\nRed,,120\nBlue,3h,\n", "0 2|3 0")]
    [InlineData("From,To,Time,Unit\nRed,Blue,120,MIN\nBlue,Red,180,MIN\n", "0 2|3 0")]
    [InlineData("Changeovers (min)\nFrom,To,Time\nRed,Blue,120\nBlue,Red,180\n", "0 2|3 0")]
    [InlineData("von;nach;Rüstzeit\nRed;Blue;2\nBlue;Red;3\nRed;Red;1\n", "1 2|3 0")]
    [InlineData("To,From,Saw,Drill\nBlue,Red,2,4\nRed,Blue,3,5\n", "0 2|3 0 / 0 4|5 0")]
    [InlineData("Machine,From,To,Time\nDrill,Red,Blue,4\nDrill,Blue,Red,5\n", "0 0|0 0 / 0 4|5 0")]
    [InlineData("Machine,From,Red,Blue\nDrill,Red,0,4\n,Blue,5,0\nSaw,Red,0,2\n,Blue,3,0\n", "0 2|3 0 / 0 4|5 0")]
    [InlineData("Saw,Red,Blue\nRed,0,2\nBlue,3,0\n\nDrill,Red,Blue\nRed,0,4\nBlue,5,0\n", "0 2|3 0 / 0 4|5 0")]
    [InlineData("Drill,,\n,Red,Blue\nRed,0,4\nBlue,5,0\nSaw,,\n,Blue,Red\nRed,2,0\nBlue,0,3\n", "0 2|3 0 / 0 4|5 0")]
    public void Changeovers_are_read_by_name_in_every_layout(string table, string matrices)
    {
        var conditions = Read(Coloured, options: new() { SetupFile = Text(table) }).Instance.Conditions;
        Assert.Equal([0, 1, 0], conditions.Families);
        Assert.Equal(
            matrices,
            string.Join(
                " / ",
                conditions.SetupTimes.Select(matrix =>
                    string.Join('|', matrix.Select(row => string.Join(' ', row.Select(Wording.Number))))
                )
            )
        );
    }

    [Theory]
    [InlineData(Coloured, ",Red,Blu\nRed,0,2\nBlu,3,0\n", "from 'Red' to 'Blue' is missing")]
    [InlineData(Coloured, ",Red,Blue\nRed,0,\nBlue,3,0\n", "write 0 if there is none")]
    [InlineData(Coloured, ",Red,Blue\nRed,0,-2\nBlue,3,0\n", "is negative")]
    [InlineData(Coloured, "From,To,Time\nRed,Blue,2\nBlue,Red,3\nRed,Blue,4\n", "given twice")]
    [InlineData(Coloured, "Machine,From,To,Time\nMill,Red,Blue,2\n", "no machine 'Mill'")]
    [InlineData(
        Coloured,
        "Mill,,\n,Red,Blue\nRed,0,2\nBlue,3,0\nLathe,,\n,Red,Blue\nRed,0,4\nBlue,5,0\n",
        "given twice"
    )]
    [InlineData(Coloured, "Machine,From,To,Time\nSaw,Red,Blue,2\n,Blue,Red,3\n", "no machine ''")]
    [InlineData(Coloured, "From,To,Time,Unit\nRed,Blue,2,h\nBlue,Red,3,min\n", "several units")]
    [InlineData(Coloured, "To \\ from,Red,Blue\nRed,0,2\nBlue,3,0\n", "turn the table")]
    [InlineData(Coloured + "D,,1,2\n", ",Red,Blue\nRed,0,2\nBlue,3,0\n", "has no family")]
    [InlineData("Job,Colour,Saw,Drill\nA,Red,5,6\nB,Blue,8,9\n", ",Red,Blue\nRed,0,2\nBlue,3,0\n", "with --family")]
    public void Changeovers_that_leave_something_open_are_refused(string shop, string table, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Read(shop, options: new() { SetupFile = Text(table) })).Message
        );

    [Fact]
    public async Task A_workbook_may_hold_the_calendar_the_changeovers_and_a_grid_per_factory()
    {
        var workbook = await Workbooks.Of(
            ("Times", "Job,Family,Saw,Drill,Due\nA,Red,5,6,2026-03-03\nB,Blue,8,9,2026-03-04"),
            (
                "Settings",
                "factories,2\nstart,2026-03-02 06:00\ntime zone,Europe/Berlin\nshifts,Mon 6-22\nshifts,Tue-Fri 6-14"
            ),
            ("Setup", "owner,Plant 2\nversion,3"),
            ("Rüstmatrix", "von,Red,Blue\nRed,0,2\nBlue,3,0"),
            (
                "Grid",
                "Date and time,Factory 1 (g/kWh),Factory 2 (g/kWh)\n2026-03-02 06:00,300,400\n2026-03-02 07:00,310,420"
            )
        );
        var loaded = InstanceReader.Read(workbook);
        Assert.Equal([24, 32], loaded.Instance.Conditions.DueDates);
        Assert.Equal(3, loaded.Instance.SetupTicks(1, 0, 1));
        Assert.Equal([0.31m, 0.42m], loaded.Instance.Conditions.GridEmission.Select(series => series[1]));
        Assert.Contains(loaded.Notes, note => note.StartsWith("Ignored sheet 'Setup'", StringComparison.Ordinal));
    }

    [Fact]
    public async Task JSON_and_the_workbook_give_back_any_real_shop()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random = new Rng(seed);
            var shop = seed == 0 ? Worked : RealShops.Draw(random);
            var (json, workbook) = (new MemoryStream(), new MemoryStream());
            InstanceWriter.WriteJson(shop, json);
            await InstanceWriter.WriteXlsxAsync(shop, workbook);
            var named = new ReadOptions
            {
                Machines = [$"2-{shop.Machines + 1}"],
                Keep = [$"2-{shop.Jobs + 1}"],
                JobNames = "Job",
            };
            Instance[] copies =
            [
                InstanceReader.Read(new("shop.json", json.ToArray())).Instance,
                InstanceReader.Read(new("shop.xlsx", workbook.ToArray()), seed == 0 ? null : named).Instance,
            ];
            for (var draw = 0; draw < 5; draw++)
            {
                var schedule = RealShops.AnySchedule(shop, random);
                (decimal, decimal, double) Figures(Instance instance) =>
                    ReferenceEvaluator.Evaluate(instance, schedule) is var each
                        ? (each.Makespan, each.Tardiness, Math.Round(each.Carbon, 6))
                        : default;
                Assert.All(copies, copy => Assert.Equal(Figures(shop), Figures(copy)));
            }
        }
    }

    [Fact]
    public void CSV_keeps_dates_and_refuses_what_it_cannot_hold()
    {
        var dated = Worked.With(
            new() { DueDates = Worked.Conditions.DueDates, ReleaseTimes = Worked.Conditions.ReleaseTimes }
        );
        using var csv = new MemoryStream();
        InstanceWriter.WriteCsv(dated, csv);
        var copy = InstanceReader.Read(new("shop.csv", csv.ToArray())).Instance;
        Assert.Equal(dated.Conditions.DueDates, copy.Conditions.DueDates);
        Assert.Equal(dated.Conditions.ReleaseTimes, copy.Conditions.ReleaseTimes);
        Assert.Throws<ArgumentException>(() => InstanceWriter.WriteCsv(Worked, csv));
    }

    [Fact]
    public void A_square_benchmark_with_setups_has_a_row_per_job()
    {
        var shop = Read("2\n2\n5 6\n8 9\n0 1\n2 0\n0 3\n4 0\n", "shop.txt").Instance;
        Assert.Equal("5 6|8 9", TimesOf(shop));
        Assert.Equal((1, 4), (shop.SetupTicks(0, 1, 0), shop.SetupTicks(1, 0, 1)));
    }

    [BenchmarkFact]
    public void Every_public_file_with_setups_reads_as_it_is()
    {
        var folder = Path.Combine(Environment.GetEnvironmentVariable("KDMA_BENCHMARK_DATA"), "setups");
        foreach (
            var row in File.ReadLines(Path.Combine(folder, "best-known.csv")).Skip(1).Select(line => line.Split(','))
        )
        {
            var shop = InstanceReader.Read(InputFile.Load(Path.Combine(folder, $"{row[0]}.txt"))).Instance;
            Assert.Equal((row[1], row[2]), ($"{shop.Jobs}", $"{shop.Conditions.SetupTimes.Count}"));
        }
    }

    [Theory]
    [InlineData("[[0,30],[40,95],[110,145],[0,40],[55,80]]", "before its release at 120")]
    [InlineData("[[0,30],[35,95],[120,145],[0,40],[55,80]]", "before its setup after job 1 is done at 40")]
    public void A_schedule_that_ignores_a_condition_is_refused_where_it_does(string starts, string cause)
    {
        var file = Text($$"""{"factories": [[1,2,3],[4,5]], "starts": {{starts}}}""", "plan.json");
        Assert.Contains(cause, Assert.Throws<InputException>(() => ScheduleReader.Read(file, Worked)).Message);
    }

    [Fact]
    public void Machine_values_go_by_name_though_the_times_headings_have_a_unit()
    {
        var options = new ReadOptions { MachineFile = Text("Machine,idle power\nDrill,3\nSaw,7\n") };
        Assert.Equal(
            [7, 3],
            Read("Job,Saw (min),Drill (min)\nA,5,6\nB,8,9\n", options: options).Instance.Energy.IdlePower
        );
    }
}
