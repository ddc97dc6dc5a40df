namespace Kdma.Tool.Tests;

/// <summary>Each kind of sheet in words that no list knows, so that its values must carry it. ¶ ends a line.</summary>
public class TableEvidenceTests
{
    private const string Times = "14 32 9|21 17 26|8 41 13|35 12 19|27 23 6";
    private const string Header = "Nimi,Saha,Sorvi,Maali";
    private const string FirstTwo = "Aa,14,32,9¶Bb,21,17,26";
    private const string LastThree = "Cc,8,41,13¶Dd,35,12,19¶Ee,27,23,6";
    private const string Jobs = FirstTwo + "¶" + LastThree;
    private const string Plain = Header + "¶" + Jobs;

    public static TheoryData<string> Clear =>
        [
            "Tilaus,Saha,Sorvi,Maali¶4711,14,32,9¶4790,21,17,26¶4733,8,41,13¶4802,35,12,19¶4756,27,23,6",
            $"{Header}¶{FirstTwo}¶Osa,35,49,35¶{LastThree}¶Osa,70,76,38¶Kaikki,105,125,73",
            $"{Header}¶Kaikki,105,125,73¶{Jobs}",
            $"{Plain}¶Kaikki,105,125,73¶Keski,21,25,14.6",
            $"{Plain}¶Teho (kW),5,11,3",
            $"{Plain}¶¶Vuoro,480¶Viikko,12",
            $"{Header}¶{FirstTwo}¶¶{LastThree}",
            $"{Header}¶{FirstTwo}¶{Header}¶{LastThree}",
            $"{Header}¶Ryhmä yksi¶{FirstTwo}¶¶Ryhmä kaksi¶{LastThree}",
            $"Nimi,K1,K2,K3¶,Saha,Sorvi,Maali¶{Jobs}",
            $",Koneistus,,Pinta¶{Plain}",
            "Nimi,Saha,,Sorvi,,Maali¶Aa,14,,32,,9¶Bb,21,,17,,26¶Cc,8,,41,,13¶Dd,35,,12,,19¶Ee,27,,23,,6",
            $"{Header},,Kone,Hinta¶Aa,14,32,9,,Saha,40¶Bb,21,17,26,,Sorvi,55¶{LastThree}",
            Operations("Tilaus,Kone,Aika", (job, machine, step, time) =>
                $"{(step == 10 ? job + ",,¶" : "")},{machine},{time}"
            ),
            With("Kaikki", "55,64,62,66,56"),
            With("Keski", "18.33,21.33,20.67,22,18.67"),
            With("Kertymä", "55,119,181,247,303"),
            With("Päivä", "2026-03-02,2026-03-04,2026-03-02,2026-03-09,2026-03-05"),
            With("Hukka", "5%,2%,7%,1%,3%"),
            With("Paino (kg)", "12,30,7,21,16"),
            With("Asiakas", "Oy,Ab,Oy,Ky,Ab"),
            Operations("Tilaus,Kone,Aika", (job, machine, step, time) => $"{job},{machine},{time}"),
            Operations("Tilaus,Vaihe,Aika", (job, machine, step, time) => $"{job},{step},{time}"),
            Operations("Tilaus,Vaihe,Kone,Aika", (job, machine, step, time) =>
                $"{(step == 10 ? job : "")},{step},{machine},{time}"
            ),
            Operations(
                "Tilaus,Vaihe,Kone,Aika",
                (job, machine, step, time) => $"{job},{step},{machine},{time}",
                backwards: true
            ),
            Operations(
                "Tilaus,Vaihe,Kone,Aika",
                (job, machine, step, time) => $"70{(int)job[0]},{step},{4900 - step},{time}",
                backwards: true
            ),
            Operations("Tehdas,Tilaus,Nimi,Erä,Kone,Koodi,Aika", (job, machine, step, time) =>
                $"1,{job},x{job},{(int)job[0]},{machine},K{step},{time}"
            ),
            Operations("Order,Op,Work center,Setup time,Run time", (job, machine, step, time) =>
                $"{job},{step},{machine},2,{time - 2}"
            ),
        ];

    public static TheoryData<string> Doubtful =>
        [
            With("Erä", "4711,4790,4733,4802,4756"),
            With("Erä", "40,15,120,60,25"),
            With("Takaraja", "240,215,320,260,225"),
            With("Rivi", "10,20,30,40,50"),
            With("Huom", ",,,,"),
            With(",Muu", ",3;,9;,4;,7;,2", ';'),
            "Nro,Saha,Sorvi,Maali¶103,14,32,9¶117,21,17,26¶109,8,41,13¶121,35,12,19¶112,27,23,6",
            "Erä,Nimi,Saha,Sorvi,Maali¶12,Aa,14,32,9¶7,Bb,21,17,26¶31,Cc,8,41,13¶9,Dd,35,12,19¶18,Ee,27,23,6",
            "Nimi,Saha,Tila,Sorvi,Maali¶Aa,14,x,32,9¶Bb,21,x,17,26¶Cc,8,y,41,13¶Dd,35,x,12,19¶Ee,27,x,23,6",
            $"Nimi,Op 10,Op 20,Tarkastus¶{Jobs}",
            $"Nimi,Saha (min),Sorvi (min),Maali¶{Jobs}",
            $"{Plain}¶Vuoro,480,480,450",
            $"{Plain}¶Vuoro,480,480,450¶Kaikki,105,125,73",
            $"{Plain}¶Hyöty,0.9,0.85,0.95",
            "Nimi,Sija,Saha,Sorvi,Maali¶Aa,4,14,32,9¶Bb,3,21,17,26¶Cc,2,8,41,13¶Dd,5,35,12,19¶Ee,1,27,23,6",
            With("Muu", "n/a,n/a,12,n/a,n/a"),
            "Nimi,Saha,Sorvi,Maali,Saha teho,Sorvi teho,Maali teho¶" + Jobs.Replace("¶", ",7,5,4¶") + ",6,5,3",
            Operations("Rivi,Tilaus,Kone,Asetus,Ajo", (job, machine, step, time) =>
                $"r{job}{step},{job},{machine},{time % 4},{time - (time % 4)}"
            ),
            Operations(
                "Tilaus,Vaihe,Kone,Aika",
                (job, machine, step, time) => $"{job},{step + job[0]},{machine},{time}",
                backwards: true
            ),
            $"{Plain}¶¶Väki,2,1,3",
            $"{Header}¶Paikka,4100,4200,4300¶{Jobs}¶Vuoro,480,480,450",
            $"{Plain}¶Suurin,35,41,26",
            $"{Plain}¶¶{Header}¶Aa,4,3,9¶Bb,2,7,6¶Cc,8,1,3",
            $"{Plain}¶Aa,4,3,9¶Bb,2,7,6¶Cc,8,1,3¶Dd,5,2,9¶Ee,7,3,6",
            $"{Header},,Kone,Hinta,Ikä¶Aa,14,32,9,,Saha,40,3¶Bb,21,17,26,,Sorvi,55,7¶{LastThree}",
            "Nimi,1,2,3,4,5¶Laite A,14,21,8,35,27¶Laite B,32,17,41,12,23¶Laite C,9,26,13,19,6",
            "Laite,T-4711,T-4790,T-4733,T-4802,T-4756¶Saha,14,21,8,35,27¶Sorvi,32,17,41,12,23¶Maali,9,26,13,19,6",
            ",Aika,,,Teho,,¶Nimi,Saha,Sorvi,Maali,Saha,Sorvi,Maali¶" + Jobs.Replace("¶", ",7,5,4¶") + ",6,5,3",
            Operations("Tilaus,Kone,Asetus,Ajo", (job, machine, step, time) =>
                $"{job},{machine},{time % 4},{time - (time % 4)}"
            ),
        ];

    [Theory]
    [MemberData(nameof(Clear))]
    public void Clear_evidence_needs_no_flags(string text) =>
        Assert.Equal(Times, Samples.TimesOf(Pasted.Read(FileOf(text), "")));

    [Theory]
    [MemberData(nameof(Doubtful))]
    public void A_doubt_offers_only_flags_that_work_and_the_right_ones_among_them(string text)
    {
        Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), ""));
        Assert.Contains(Times, Pasted.Outcomes(FileOf(text), ""));
    }

    [Theory]
    [InlineData("Job,a (h),b (min)¶A,1.5,20¶B,2,45", "", "90 20|120 45", TimeUnit.Minutes)]
    [InlineData("Job,a (h),b (min)¶A,1.5,30¶B,2,45", "--time-unit h", "1.5 0.5|2 0.75", TimeUnit.Hours)]
    [InlineData("Job,a,b¶,s,min¶A,90,2¶B,30,1", "", "90 120|30 60", TimeUnit.Seconds)]
    [InlineData("Job,a,b¶A,1h30,90 s¶B,12 min,3", "--time-unit min", "90 1.5|12 3", TimeUnit.Minutes)]
    [InlineData("Job,a,b¶A,1:30,0:20¶B,2:00,0:45", "", "90 20|120 45", TimeUnit.Minutes)]
    [InlineData("Job,a (mm:ss),b (mm:ss)¶A,1:30,0:20¶B,2:00,0:45", "", "90 20|120 45", TimeUnit.Seconds)]
    [InlineData("Job,Erä,a (min/kpl),b (min/kpl)¶A,4,1.5,2¶B,7,2,3", "", "6 8|14 21", TimeUnit.Minutes)]
    [InlineData("Job,Qty,a (min/pc),Oven (min)¶A,4,1.5,60¶B,7,2,45", "", "6 60|14 45", TimeUnit.Minutes)]
    [InlineData("Machine,Unit,J1,J2¶Saw,min,5,6¶Oven,h,1,2", "", "5 60|6 120", TimeUnit.Minutes)]
    [InlineData(
        "Job,Machine,Qty,Setup (min),Run (min/pc)¶A,x,4,10,2¶A,y,4,5,3¶B,x,2,10,1¶B,y,2,5,6",
        "",
        "18 17|12 17",
        TimeUnit.Minutes
    )]
    public void Times_come_in_one_unit(string text, string flags, string times, TimeUnit unit)
    {
        var instance = Pasted.Read(FileOf(text), flags).Instance;
        Assert.Equal((times, unit), (Samples.TimesOf(instance), instance.TimeUnit));
    }

    [Fact]
    public void A_skipped_machine_takes_no_time_and_a_note_says_what_that_means()
    {
        var loaded = Pasted.Read(
            FileOf("Tilaus,Vaihe,Kone,Aika¶B,20,z,7¶A,10,x,5¶A,30,z,3¶B,10,y,4¶A,20,y,6¶C,10,x,8¶C,20,z,9"),
            ""
        );
        Assert.Equal("0 4 7|5 6 3|8 0 9", Samples.TimesOf(loaded));
        Assert.Contains("keeps its place", string.Join(' ', loaded.Notes));
    }

    [Fact]
    public void An_order_that_the_routes_leave_open_is_asked_for() =>
        Assert.Equal(
            ["5 0 3|0 4 7", "0 5 3|4 0 7"],
            Pasted.Outcomes(FileOf("Job,Machine,Time¶A,x$,5¶A,z,3¶B,\"y,1\",4¶B,z,7"), "")
        );

    [Theory]
    [InlineData("Tilaus,Vaihe,Kone,Aika¶A,10,x,5¶A,20,y,6¶A,30,x,3¶B,10,x,4¶B,20,y,7", "'A' visits 'x' twice")]
    [InlineData("Tilaus,Vaihe,Kone,Aika¶A,10,x,5¶A,20,y,6¶B,20,x,4¶B,10,y,7", "job shop")]
    [InlineData("Job,Step,Machine,Time¶A,1,x,5¶A,2,y,6¶B,1,y,4¶B,2,z,7¶C,1,z,3¶C,2,x,8", "job shop")]
    [InlineData(Header + "¶Aa,14,3z,9¶Bb,21,17,26¶" + LastThree, "'3z' is not a number")]
    [InlineData("Job,a (pcs/h),b (pcs/h)¶A,40,20¶B,30,45", "rates")]
    public void What_is_no_flow_shop_is_refused_outright(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), "")).Message;
        Assert.Contains(cause, message);
        Assert.Empty(Pasted.Offered(message));
    }

    [Theory]
    [InlineData("Taillard's range", 1, 99, 1)]
    [InlineData("small numbers and zeros", 0, 9, 1)]
    [InlineData("machines of different speed", 5, 30, 10)]
    public void A_plain_table_is_seldom_doubted_and_never_misread(string kind, int least, int most, int slowest)
    {
        const int Shops = 1000;
        var random = new Random(1);
        List<string> doubts = [];
        for (var shop = 0; shop < Shops; shop++)
        {
            int[] speeds = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => random.Next(1, slowest + 1))];
            var rows = Enumerable
                .Range(0, random.Next(1, 16))
                .Select(_ => string.Join(' ', speeds.Select(speed => random.Next(least * speed, (most * speed) + 1))))
                .ToList();
            var header = string.Join(',', speeds.Select((_, machine) => $"Kone{(char)('a' + machine)}"));
            var text =
                $"Nimi,{header}¶"
                + string.Join('¶', rows.Select((row, job) => $"Osa{(char)('a' + job)},{row.Replace(' ', ',')}"));
            try
            {
                Assert.Equal((text, string.Join('|', rows)), (text, Samples.TimesOf(Pasted.Read(FileOf(text), ""))));
            }
            catch (InputException doubt)
            {
                doubts.Add(doubt.Cause);
                Assert.Contains(string.Join('|', rows), Pasted.Outcomes(FileOf(text), ""));
            }
        }

        Assert.True(doubts.Count <= Shops / 100, $"{kind}: {string.Join('\n', doubts)}");
    }

    private static InputFile FileOf(string text) => Samples.Text(text.Replace('¶', '\n'));

    private static string With(string heading, string cells, char between = ',') =>
        string.Join('¶', Plain.Split('¶').Zip([heading, .. cells.Split(between)], (row, cell) => $"{row},{cell}"));

    private static string Operations(string header, Func<string, string, int, int, string> line, bool backwards = false)
    {
        var machines = Header.Split(',')[1..];
        var lines =
            from job in Jobs.Split('¶').Select(row => row.Split(','))
            from machine in backwards ? new[] { 2, 1, 0 } : [0, 1, 2]
            select line(job[0], machines[machine], (machine + 1) * 10, Convert.ToInt32(job[machine + 1], 10));
        return string.Join('¶', [header, .. lines]);
    }
}
