namespace Kdma.Tool.Tests;

/// <summary>Small tables whose times look like other figures, and the other way round. ¶ ends a line.</summary>
public class TemptingTableTests
{
    private const string Times = "14 32 9|21 17 26|8 41 13|35 12 19";
    private const string Header = "Nimi,Saha,Sorvi,Maali";
    private const string Jobs = "Aa,14,32,9¶Bb,21,17,26¶Cc,8,41,13¶Dd,35,12,19";
    private const string Plain = Header + "¶" + Jobs;
    private const string Turned = "Saha,14,21,8,35¶Sorvi,32,17,41,12¶Maali,9,26,13,19";

    public static TheoryData<string> Doubtful =>
        [
            Between("Erä", "1000,1403,707,2801"),
            Between("Erä", "100,250,50,500"),
            Between("Erä", "144,72,288,96"),
            Between("Kiire", "0,1,0,1"),
            Between("Viikko", "41,41,42,43"),
            Between("Kundenr.", "12,7,12,30"),
            Between("No. off", "4,12,6,9"),
            Between("Lead (days)", "12,19,15,11"),
            $"Nimi,Saha (days),Sorvi (days),Maali (days)¶{Jobs}",
            Between("Ship day", "12,19,15,11"),
            "Nimi,Saha,Erä,Sorvi,Tili,Maali¶Aa,14,803,32,1200,9¶Bb,21,451,17,1100,26"
                + "¶Cc,8,612,41,1200,13¶Dd,35,977,12,1100,19",
            "Nimi,Saha,Erä,Sorvi,Maali,Kaikki¶Aa,14,7,32,9,55¶Bb,21,23,17,26,64¶Cc,8,11,41,13,62¶Dd,35,4,12,19,66",
            "Nimi,Erä,Saha,Sorvi,Maali,Total¶Aa,7,14,32,9,55¶Bb,23,21,17,26,64¶Cc,11,8,41,13,62¶Dd,4,35,12,19,66",
            Between("Erä", "7,23,11,4") + "¶Total,78,,102,67",
            "Nimi,Erä,Saha,Sorvi,Maali¶Aa,7,14m,32m,9m¶Bb,23,21m,17m,26m¶Cc,11,8m,41m,13m¶Dd,4,35m,12m,19m",
            $"{Plain}¶Väki,2,1,3",
            $"{Plain}¶Vuoro,24,24,24",
            $"{Plain}¶Hyöty,85,90,95",
            $"{Plain}¶Keski,20,26,17",
            $"{Header}¶Paikka,110,120,140¶{Jobs}",
            $"{Header}¶1,2,3,4¶{Jobs}",
            $"{Header}¶A,14,32,9¶B,21,17,26¶C,8,41,13¶D,35,12,19¶Hinta,31,18,22",
            $"{Header},Asiakas¶Aa,14,32,9,Oy¶Bb,21,17,26,Ab¶Cc,8,41,13,Oy¶Dd,35,12,19,Ky¶Hinta,31,18,22,",
            $"Nimi,4100,4200,4350¶{Jobs}",
            "Ordem,Corte,Dobra,Pintura¶OP-1,14,32,9¶OP-2,21,17,26¶OP-3,8,41,13¶OP-4,35,12,19",
            $"Laite,T-201,T-202,T-203,T-204¶{Turned}",
            $"Laite,4711,4790,4733,4802¶{Turned}",
            $"Nro,1,2,3,4¶Laite,T-201,T-202,T-203,T-204¶{Turned}",
            "Laite,Aa,Bb,Cc,Dd¶Saha (min),14,21,8,35¶Sorvi (min),32,17,41,12¶Maali (min),9,26,13,19",
            "Laite,T-201,T-202,T-203,T-204,Vuoro¶Saha,14,21,8,35,4800¶Sorvi,32,17,41,12,7200¶Maali,9,26,13,19,4800",
            ",K1,K2,K3,,,Laite,Hinta¶Nimi,Saha,Sorvi,Maali,Tili,,Saha,40¶Aa,14,32,9,4100,,Sorvi,55"
                + "¶Bb,21,17,26,4200¶Cc,8,41,13,4100¶Dd,35,12,19,4350",
        ];

    [Theory]
    [MemberData(nameof(Doubtful))]
    public void Other_figures_are_doubted_and_an_offer_gives_the_times(string text)
    {
        Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), ""));
        Assert.Contains(Times, Pasted.Outcomes(FileOf(text), ""));
    }

    [Theory]
    [InlineData("Los,Glühofen,b,c¶Aa,924,33,23¶Bb,881,19,14¶Cc,911,27,22¶Dd,966,19,29")]
    [InlineData("Nimi,Saha,Mittaus,Maali¶Aa,226,4,253¶Bb,184,2,103¶Cc,104,4,142¶Dd,295,5,272")]
    [InlineData("Nimi,Saha,Uuni,Maali¶Aa,22,120,25¶Bb,18,150,13¶Cc,14,120,12¶Dd,29,180,27")]
    [InlineData(Header + "¶A,2,7,4¶B,3,5,8¶C,4,9,3¶D,5,2,6¶E,6,6,5")]
    [InlineData(Header + "¶1,2,3,4¶2,3,5,8¶3,4,9,3¶4,5,2,6")]
    [InlineData(Plain + "¶Suurtilaus,410,265,330")]
    public void Slow_machines_quick_steps_and_large_orders_need_no_flags(string text)
    {
        var rows = text.Split('¶').Skip(1).Select(row => string.Join(' ', row.Split(',').Skip(1)));
        Assert.Equal(string.Join('|', rows), Samples.TimesOf(Pasted.Read(FileOf(text), "")));
    }

    [Fact]
    public void A_job_that_is_merely_called_a_total_is_not_dropped() =>
        Assert.Equal([Times, $"{Times}|27 24 17"], Pasted.Outcomes(FileOf($"{Plain}¶Total station,27,24,17"), ""));

    [Theory]
    [InlineData("job,factory,machine,start,end¶1,1,1,0,70¶1,1,2,70,95", "--schedule")]
    [InlineData("factory,machine,off,on¶1,1,70,575¶1,2,95,575", "switching times")]
    [InlineData("makespan,carbon,avoidable¶785,137.1,30¶905,137,29.9", "kdma indicators")]
    public void The_tools_own_results_are_no_shop(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), "")).Message);

    [Fact]
    public void A_plans_workbook_is_no_shop()
    {
        using var folder = new TempFolder();
        var instance = Pasted.Read(FileOf(Plain), "").Instance;
        var schedule = new Schedule([
            [0, 1, 2, 3],
        ]);
        var score = ReferenceEvaluator.Evaluate(instance, schedule, new CarbonRules()).Score;
        PlanFiles.Write(
            new TradeOff(instance, new CarbonRules(), [new TradeOffPoint(schedule, score)]),
            folder["plan"]
        );

        var workbook = InputFile.Load(Path.Combine(folder["plan"], "plan.xlsx"));

        Assert.Contains("but a plan", Assert.Throws<InputException>(() => Pasted.Read(workbook, "")).Message);
    }

    [Fact]
    public void A_stray_blank_line_after_the_first_job_needs_no_flags() =>
        Assert.Equal(Times, Samples.TimesOf(Pasted.Read(FileOf(Plain.Replace("¶Bb", "¶¶Bb")), "")));

    [Fact]
    public void A_name_with_its_accent_stored_in_two_ways_is_one_job()
    {
        var file = FileOf("Order,Machine,Time¶Café,x,5¶Cafe\u0301,y,6¶Tea,x,8¶Tea,y,9");
        Assert.Equal("5 6|8 9", Samples.TimesOf(Pasted.Read(file, "")));
    }

    [Theory]
    [InlineData("Order,Machine,Time¶WO 1,x,5¶wo1,y,6¶WO 2,x,8¶WO 2,y,9")]
    [InlineData("Order,Machine,Time¶A,Saw,5¶A,Drill,6¶B,SAW.,8¶B,Drill,9")]
    public void A_name_in_two_spellings_is_not_taken_for_two(string text) =>
        Assert.Contains("another spelling", Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), "")).Message);

    [Fact]
    public void Stacked_instances_are_named_before_the_column_that_numbers_them()
    {
        var file = FileOf("run,job,M1,M2¶1,1,6,11¶1,2,13,4¶2,1,17,7¶2,2,5,12");
        Assert.Contains("several instances", Assert.Throws<InputException>(() => Pasted.Read(file, "")).Message);
        Assert.Contains("17 7|5 12", Pasted.Outcomes(file, ""));
    }

    [Fact]
    public void A_row_per_operation_may_list_two_thousand_jobs()
    {
        var rows = Enumerable
            .Range(0, 2000)
            .SelectMany(job => "abcdef".Select(machine => $"W{job},{machine}{machine},{(job + machine) % 50}"));
        var instance = Pasted.Read(FileOf("Order,Machine,Time¶" + string.Join('¶', rows)), "").Instance;
        Assert.Equal((2000, 6), (instance.Jobs, instance.Machines));
    }

    // The plain table with a further column after its first machine.
    private static string Between(string heading, string values)
    {
        var rows = Plain.Split('¶').Select(row => row.Split(','));
        var cells = values.Split(',').Prepend(heading);
        return string.Join('¶', rows.Zip(cells, (row, cell) => $"{row[0]},{row[1]},{cell},{row[2]},{row[3]}"));
    }

    private static InputFile FileOf(string text) => Samples.Text(text.Replace('¶', '\n'));
}
