using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class GridFileTests
{
    private const string Shop = "Job,Saw,Drill\nA,60,30\nB,30,60\n";

    private static readonly ReadOptions Berlin = new()
    {
        TimeUnit = TimeUnit.Minutes,
        Start = "2026-10-24T02:00",
        TimeZone = "Europe/Berlin",
    };

    private static readonly decimal[] Clean =
    [
        .. File.ReadLines(Repository.Data("grid/clean.csv"))
            .Skip(1)
            .Select(line => Convert.ToInt32(line.Split(',')[1], 10) / 1000m),
    ];

    private static string Day => string.Join('\n', Enumerable.Range(100, 24));

    [Theory]
    [InlineData("clean.csv", "72 values")]
    [InlineData("electricity-maps-layout.csv", "the direct emissions")]
    [InlineData("neso-layout.csv", "with the forecast")]
    [InlineData("neso-layout.json", "with the forecast")]
    [InlineData("energinet-layout.csv", "taken for g/kWh")]
    [InlineData("local-time-no-zone.csv", "read in Europe/Berlin")]
    public void Every_provider_s_layout_gives_the_same_series(string name, string note)
    {
        var loaded = Read(
            Shop,
            options: Berlin with
            {
                GridFiles = [Provided(name)],
                GridAreas = name.StartsWith("energinet", StringComparison.Ordinal) ? ["DK1"] : [],
            }
        );
        Assert.Equal(Clean, loaded.Instance.Conditions.GridEmission.Single());
        Assert.Equal(60, loaded.Instance.Conditions.GridStep);
        Assert.Contains(loaded.Notes, each => each.Contains(note));
        Assert.DoesNotContain(EnergySetting.ElectricityEmission, loaded.AssumedEnergy);
    }

    [Fact]
    public void Later_exports_and_the_newest_first_in_local_time_read_the_same()
    {
        var maps = File.ReadAllText(Repository.Data("grid/electricity-maps-layout.csv"))
            .Replace("(LCA)", "(Life cycle)")
            .Replace("Intensity", "intensity");
        var local = File.ReadAllLines(Repository.Data("grid/local-time-no-zone.csv"));
        Assert.Equal(Clean, Series(maps, Berlin));
        Assert.Equal(Clean, Series(string.Join('\n', local[1..].Reverse().Prepend(local[0])), Berlin));
    }

    [Fact]
    public void Areas_are_asked_for_and_one_file_may_serve_each_factory_with_its_own()
    {
        var options = Berlin with { Factories = 2, GridFiles = [Provided("energinet-layout.csv")] };
        var doubt = Assert.Throws<InputException>(() => Read(Shop, options: options));
        Assert.Equal(["--grid-area DK1", "--grid-area DK2"], Pasted.Offered(doubt.Message));

        var series = Read(Shop, options: options with { GridAreas = ["DK2", "dk1"] }).Instance.Conditions.GridEmission;
        Assert.Equal(Clean, series[1]);
        Assert.Equal(0.319m, series[0][^1]);
    }

    [Fact]
    public void Shifts_keep_only_their_own_hours_and_a_start_within_a_step_makes_the_steps_finer()
    {
        var options = Berlin with
        {
            Start = "2026-10-24T21:30",
            Shifts = "06:00-22:00",
            GridFiles = [Provided("clean.csv")],
        };
        var conditions = Read(Shop, options: options).Instance.Conditions;

        // 21:00 is 19:00 UTC on Saturday. After the clocks change, 06:00 is 05:00 UTC.
        Assert.Equal(30, conditions.GridStep);
        Assert.Equal([Clean[19], Clean[29], Clean[29], Clean[30]], conditions.GridEmission[0].Take(4));
    }

    [Fact]
    public void Past_its_end_the_last_day_repeats_as_far_as_any_schedule_runs()
    {
        var loaded = Read(Shop, options: Berlin with { GridFiles = [Provided("clean.csv")] });
        Assert.DoesNotContain(loaded.Notes, note => note.Contains("repeat"));

        var longer = loaded.Until(120 * 60);
        Assert.Equal([.. Clean, .. Clean[48..], .. Clean[48..]], longer.Instance.Conditions.GridEmission[0].Take(120));
        Assert.Contains(longer.Notes, note =>
            note.Contains("2026-10-27 00:00 UTC); after that, its last 24 hours repeat")
        );
    }

    [Fact]
    public void A_typical_day_follows_the_local_clock_or_else_begins_at_time_0()
    {
        var byHour =
            "hour;g/kWh\n" + string.Join('\n', Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00;{100 + hour}"));
        foreach (var text in new[] { Day, Day.Replace('\n', ','), $"[{Day.Replace('\n', ',')}]", byHour })
        {
            Assert.Equal(
                [0.101m, 0.102m, 0.102m, 0.103m],
                Series(text, Berlin with { Start = "2026-10-25T01:00" }).Take(4)
            );
            Assert.Equal(Enumerable.Range(100, 24).Select(grams => grams / 1000m), Series(text, new ReadOptions()));
        }

        var commas = string.Join('\n', Enumerable.Range(100, 24).Select(grams => $"0,{grams}"));
        Assert.Equal(0.123m, Series(commas, new ReadOptions())[23]);
    }

    // The plan starts at 00:00 UTC, which is 02:00 in Berlin.
    [Theory]
    [InlineData("Time (UTC)", 0)]
    [InlineData("HourUTC", 0)]
    [InlineData("time_gmt", 0)]
    [InlineData("Time (UTC+1)", 1)]
    [InlineData("Time (UTC+03:00)", 3)]
    [InlineData("GMT-5", -5)]
    [InlineData("Dutch time", 2)]
    [InlineData("Mgmt time", 2)]
    public void A_heading_may_state_the_offset_of_its_times(string heading, int hours)
    {
        var midnight = new DateTime(2026, 10, 24);
        var rows = Enumerable
            .Range(-6, 12)
            .Select(hour => FormattableString.Invariant($"{midnight.AddHours(hour):yyyy-MM-dd HH:mm},{300 + hour}"));

        Assert.Equal((300 + hours) / 1000m, Series($"{heading},g/kWh\n{string.Join('\n', rows)}", Berlin)[0]);
    }

    [Theory]
    [InlineData("Due", 120)]
    [InlineData("Due (UTC)", 240)]
    [InlineData("Due (UTC+1)", 180)]
    public void So_may_the_heading_of_due_dates(string heading, int minutes) =>
        Assert.Equal(
            minutes,
            Read(
                $"Job,Saw,Drill,{heading}\nA,60,30,2026-10-24 04:00\nB,30,60,\n",
                options: Berlin
            ).Instance.Conditions.DueDates[0]
        );

    [Theory]
    [InlineData("kg CO2/MWh", "400", 0.4)]
    [InlineData("tCO2e/MWh", "0.4", 0.4)]
    [InlineData("MOER (lbs/MWh)", "1000", 0.45359237)]
    [InlineData("value", "0.4", 0.4)]
    [InlineData("g_per_kwh", "4", 0.004)]
    public void The_unit_comes_from_the_heading_or_else_from_the_size(string heading, string value, double kilograms) =>
        Assert.Equal(
            kilograms,
            (double)Series($"time,{heading}\n2026-10-24T00:00Z,{value}\n2026-10-24T01:00Z,0\n", Berlin)[0],
            precision: 9
        );

    [Theory]
    [InlineData(
        "time,g/kWh|01:00Z,300|02:00Z,310",
        "begins at 2026-10-24 03:00 in Europe/Berlin (2026-10-24 01:00 UTC), after"
    )]
    [InlineData(
        "time,g/kWh|00:00Z,300|01:00Z,310|03:00Z,320",
        "no value for 2026-10-24 04:00 in Europe/Berlin (2026-10-24 02:00 UTC)"
    )]
    [InlineData("time,g/kWh|00:00Z,300|01:00Z,310|02:00Z,|03:00Z,320", "no value for 2026-10-24 04:00")]
    [InlineData("time,g/kWh|00:00Z,300|01:00Z,310|01:00Z,320", "comes twice with different values")]
    [InlineData("time,Day-ahead price (EUR/MWh)|00:00Z,80|01:00Z,95", "holds prices")]
    [InlineData("time,SpotPriceDKK|00:00Z,80|01:00Z,95", "holds prices")]
    [InlineData("time,value|00:00Z,80|01:00Z,-5", "are these prices?")]
    [InlineData("time,value|00:00Z,€0.31|01:00Z,€0.28", "holds prices")]
    [InlineData("time,Load (MW)|00:00Z,800|01:00Z,950", "--grid-column 2")]
    [InlineData("time,Low Carbon Percentage|00:00Z,60|01:00Z,55", "--grid-column 2")]
    [InlineData("time,kg/kWh|00:00Z,300|01:00Z,310", "--grid-unit g")]
    [InlineData("time,g/kWh|00:00Z,0.3|01:00Z,0.31", "--grid-unit kg")]
    [InlineData("time,g/kWh|00:00Z,300|01:00Z,9999", "more than any grid emits")]
    [InlineData("time,g/kWh|00:00Z,300|01:00Z,3OO|02:00Z,300", "is not a number")]
    [InlineData("time,kg/kWh|00:00Z,0,3|01:00Z,0,4", "longer than the header")]
    public void A_file_that_could_mislead_is_refused(string rows, string message)
    {
        var text = rows.Replace("|", "\n2026-10-24T");
        Assert.Contains(message, Assert.Throws<InputException>(() => Series(text, Berlin)).Message);
    }

    [Fact]
    public void Flags_that_do_not_fit_are_refused()
    {
        void Refuses(ReadOptions options, string message) =>
            Assert.Contains(message, Assert.Throws<InputException>(() => Read(Shop, options: options)).Message);

        var clean = Provided("clean.csv");
        Refuses(new() { GridFiles = [clean] }, "need the plan's start");
        Refuses(Berlin with { GridFiles = [clean, clean], Factories = 3 }, "2 grid series for 3 factories");
        Refuses(Berlin with { GridFiles = [clean], GridAreas = ["DK1"] }, "no area 'DK1'");
        Refuses(
            Berlin with
            {
                GridFiles = [clean],
                Energy = new() { ElectricityEmission = 1 },
            },
            "give one of the two"
        );
        Refuses(
            Berlin with
            {
                GridFiles = [Provided("local-time-no-zone.csv")],
                TimeZone = null,
            },
            "give their --time-zone"
        );
        Refuses(Berlin with { GridFiles = [Text(Day + "\n124")] }, "there are 25");
        Refuses(Berlin with { GridFiles = [Text(new string('\n', 500_001))] }, "500000 rows");
    }

    private static InputFile Provided(string name) => InputFile.Load(Repository.Data($"grid/{name}"));

    private static IReadOnlyList<decimal> Series(string text, ReadOptions options) =>
        Read(Shop, options: options with { GridFiles = [Text(text, "grid.txt")] })
            .Instance.Conditions.GridEmission.Single();
}
