using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

/// <summary>Every file that is written for a random awkward shop is read by the reader that takes it.</summary>
public class ReadBackTests
{
    private const int Shops = 60;

    private static readonly string[] AwkwardNames =
    [
        "Gear, big",
        "a|b",
        "1|2|3",
        "5\" pipe",
        "\"quoted\"",
        "=A1",
        "-x",
        "@home",
        "4711",
        "0815",
        "1,5",
        "7 8 9",
        "a;b",
        "Säge",
        "旋盤",
        "3M",
        "O'Neil",
        "#7",
    ];

    [Fact]
    public void Plans_read_back() => Expect.None(Enumerable.Range(0, Shops).SelectMany(PlanFaults), "Not read back");

    [Fact]
    public void A_front_may_have_a_row_of_units() =>
        Assert.Equal([(12.0, 34.5)], FrontReader.Read(Text("makespan,carbon,marks\nh,kg,-\n12,34.5,knee")));

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task Instances_read_back(string format)
    {
        List<string> faults = [];
        for (var seed = 0; seed < Shops; seed++)
        {
            var shop = RandomShop(new Random(seed));
            var file = new InputFile($"shop.{format}", await Written(shop, format));
            faults.AddRange(Faults($"seed {seed}", Facts(shop), () => Facts(InstanceReader.Read(file).Instance)));
        }

        Expect.None(faults, "Not read back");
    }

    private static async Task<byte[]> Written(Instance shop, string format)
    {
        using var stream = new MemoryStream();
        switch (format)
        {
            case "json":
                InstanceWriter.WriteJson(shop, stream);
                break;
            case "csv":
                InstanceWriter.WriteCsv(shop, stream);
                break;
            default:
                await InstanceWriter.WriteXlsxAsync(shop, stream);
                break;
        }

        return stream.ToArray();
    }

    private static List<string> PlanFaults(int seed)
    {
        var random = new Random(seed);
        var shop = RandomShop(random);
        var schedules = Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomSchedule(shop, random));
        var points = schedules.Select(each => new TradeOffPoint(each, ReferenceEvaluator.Evaluate(shop, each).Score));
        var tradeOff = new TradeOff(shop, new(), points);
        using var folder = new TempFolder();
        PlanFiles.Write(tradeOff, folder.Path);

        string Timetable(Schedule schedule) => string.Join(' ', ReferenceEvaluator.Evaluate(shop, schedule).Operations);
        string ScheduleIn(string name, int? point = null) =>
            Timetable(ScheduleReader.Read(InputFile.Load(folder[name]), shop, point));
        double Carbon(TradeOffPoint point) => ReferenceEvaluator.Evaluate(shop, point.Schedule).Carbon;
        string FrontIn(string name) => Rounded(FrontReader.Read(InputFile.Load(folder[name])));

        var chosen = Timetable(tradeOff.Points[tradeOff.Knee].Schedule);
        var front = Rounded(
            tradeOff.Points.Select(point => ((double)shop.ToTime(point.Score.Makespan), Carbon(point)))
        );
        return
        [
            .. Faults($"seed {seed}, schedule.csv", chosen, () => ScheduleIn("schedule.csv")),
            .. Faults($"seed {seed}, schedule.json", chosen, () => ScheduleIn("schedule.json")),
            .. Faults($"seed {seed}, a point", chosen, () => ScheduleIn("front.json", tradeOff.Knee + 1)),
            .. Faults($"seed {seed}, the work lists", chosen, () => ScheduleIn("plan.xlsx")),
            .. Faults($"seed {seed}, the sheet Front", front, () => FrontIn("plan.xlsx")),
            .. Faults($"seed {seed}, front.csv", front, () => FrontIn("front.csv")),
            .. Faults($"seed {seed}, front.json", front, () => FrontIn("front.json")),
        ];
    }

    // Carbon is written to fewer digits than a double has.
    private static string Rounded(IEnumerable<(double Makespan, double Carbon)> front) =>
        string.Join(' ', front.Select(point => FormattableString.Invariant($"{point.Makespan}/{point.Carbon:G4}")));

    private static string[] Faults(string what, string expected, Func<string> read)
    {
        try
        {
            var actual = read();
            return actual == expected ? [] : [$"{what}: {actual} instead of {expected}"];
        }
        catch (InputException error)
        {
            return [$"{what}: {error.Message}, for {expected}"];
        }
    }

    // A machine whose name is all digits is written with an M in front, so that its heading is no number.
    private static string Facts(Instance shop)
    {
        var machines = shop.MachineNames.Select(name => name.All(char.IsAsciiDigit) ? $"M{name}" : name);
        var power = shop.Energy.ProcessingPower.SelectMany(row => row).Select(Wording.Number);
        return $"{TimesOf(shop)} [{string.Join('/', shop.JobNames)}] [{string.Join('/', machines)}] "
            + string.Join(' ', power);
    }

    private static Instance RandomShop(Random random)
    {
        var jobs = random.GetItems([1, 1, 2, 3, 5, 9], 1)[0];
        var machines = random.GetItems([1, 1, 2, 4], 1)[0];
        var divisor = random.GetItems([1m, 1000m], 1)[0];
        decimal[] Row() => [.. Enumerable.Range(0, machines).Select(_ => random.Next(1, 3000) / divisor)];
        string[] Names(int count) =>
            random.Next(4) == 0 ? null : [.. AwkwardNames.OrderBy(_ => random.Next()).Take(count)];

        decimal[][] times = [.. Enumerable.Range(0, jobs).Select(_ => Row())];
        return new Instance(random.Next(1, 7), times, jobNames: Names(jobs), machineNames: Names(machines));
    }

    private static Schedule RandomSchedule(Instance shop, Random random)
    {
        var jobs = Enumerable.Range(1, shop.Jobs).OrderBy(_ => random.Next());
        var byFactory = jobs.ToLookup(_ => random.Next(shop.Factories));
        var sequences = Enumerable.Range(0, shop.Factories).Select(factory => string.Join(' ', byFactory[factory]));
        return Schedule.Parse(string.Join('|', sequences));
    }
}
