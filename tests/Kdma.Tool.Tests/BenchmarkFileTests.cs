using System.Globalization;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class BenchmarkFileTests
{
    private const string Pairs = "0 10 1 20 2 12\n0 24 1 11 2 30\n0 15 1 13 2 10\n0 12 1 30 2 14\n0 32 1 18 2 25\n";
    private const string PerJob = "10 20 12\n24 11 30\n15 13 10\n12 30 14\n32 18 25\n";
    private const string PerMachine = "10 24 15 12 32\n20 11 13 30 18\n12 30 10 14 25\n";
    private const string Taillard =
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n 5 3 873654221 90 80\nprocessing times :\n";

    [Theory]
    [InlineData("5 3\n2\n" + Pairs, 2)]
    [InlineData("5 3\n" + Pairs, 1)]
    [InlineData("5 3 4\n" + Pairs, 4)]
    [InlineData("5 3 4\n" + PerJob, 4)]
    [InlineData("5\n3\n2\n" + PerJob, 2)]
    [InlineData("5\n3\n" + PerJob, 1)]
    [InlineData("5 3\n" + PerMachine, 1)]
    [InlineData("5 3 873654221 90 80\n" + PerMachine, 1)]
    [InlineData(Taillard + PerMachine, 1)]
    [InlineData("Made in 1990\n\n5 3\n\n" + PerJob + "\nEnd", 1)]
    [InlineData("5 3\n1 10 2 20 3 12\n1 24 2 11 3 30\n1 15 2 13 3 10\n1 12 2 30 3 14\n1 32 2 18 3 25", 1)]
    [InlineData("5 3\n2\n" + Pairs + "Reldue\n-1 90 -1 1\n-1 70 -1 1\n", 2)]
    [InlineData("5 3\n" + Pairs + "SSD\nM0\n" + PerMachine, 1)]
    [InlineData("5 3\n" + PerMachine + "90 70 95 60 80\n", 1)]
    [InlineData("5 3\n" + PerJob + PerJob, 1)]
    [InlineData("5 3\n" + PerJob + "due dates\n1 90\n2 70\n3 95\n4 60\n5 80\n", 1)]
    public void Each_layout_gives_the_clean_times(string text, int factories)
    {
        var instance = Read(text, "shop.txt").Instance;
        Assert.Equal((Times, factories), (TimesOf(instance), instance.Factories));
    }

    [Theory]
    [InlineData("3 1\n7\n8\n9", "7|8|9")]
    [InlineData("3 1\n2\n0 7\n0 8\n0 9", "7|8|9")]
    [InlineData("3 2\n4 5\n9 7\n8 1", "4 5|9 7|8 1")]
    [InlineData("4 2\n0 5 1 6\n0 7 1 8\n0 9 1 1\n0 2 1 3", "5 6|7 8|9 1|2 3")]
    [InlineData("4 2\n5 7 9 2\n6 8 1 3", "5 6|7 8|9 1|2 3")]
    [InlineData("2 2 873654221 9 9\n1 2\n3 4", "1 3|2 4")]
    [InlineData("10,0\n5,0\n7,3", "10 0|5 0|7 3")]
    [InlineData("3 2\n1 5 6\n2 8 9\n3 1 1", "5 6|8 9|1 1")]
    [InlineData("3 2\nJ1 5 6\nJ2 8 9\nJ3 1 1", "5 6|8 9|1 1")]
    [InlineData("7\n9\n4\n6", "7|9|4|6")]
    public void Narrow_instances_are_told_apart(string text, string times) =>
        Assert.Equal(times, TimesOf(Read(text, "shop.txt")));

    [Theory]
    [InlineData("2 2\n1 2\n3 4", 1, 1, "--rows")]
    [InlineData("6 3\n" + Pairs, 6, 13, "cut off")]
    [InlineData("9 2\n4 5\n9 7", 3, 3, "cut off")]
    [InlineData("5 3\n", 1, 3, "cut off")]
    [InlineData("4 3\n" + Pairs, 6, 1, "more rows")]
    [InlineData("2 3\n1 2 3\n4 5", 3, 3, "cut off")]
    [InlineData("2 3\n1 2 3\n3 4 5 6", 3, 7, "instead of")]
    [InlineData("2 3\n1 x 3\n4 5 6", 2, 3, "not a number")]
    [InlineData("2 3\n1 2 3\n4 -5 6", 3, 3, "negative")]
    [InlineData("3 2\n0 5 1 6\n1 7 0 8\n0 9 1 1", 3, 1, "same order")]
    [InlineData("2000000000 3\n1 2 3", 1, 1, "5000")]
    [InlineData("5 201\n1 2 3", 1, 3, "200")]
    [InlineData("5 3\n101\n" + Pairs, 2, 1, "100")]
    [InlineData("5 3\n0\n" + Pairs, 2, 1, "from 1")]
    [InlineData("x 3\n" + Pairs, 2, 1, "missing or damaged")]
    [InlineData("-5 3\n" + Pairs, 1, 1, "from 1")]
    public void A_fault_is_reported_where_it_stands(string text, int line, int column, string cause) =>
        Refused(() => Read(text, "shop.txt"), line, column, cause);

    [Fact]
    public void The_rows_option_settles_square_and_wrapped_files()
    {
        Assert.Equal("1 3|2 4", TimesOf(Read("2 2\n1 2\n3 4", "shop.txt", new() { Rows = RowsAre.Machines })));
        Assert.Equal("1 2|3 4", TimesOf(Read("2 2\n1 2\n3 4", "shop.txt", new() { Rows = RowsAre.Jobs })));
        Assert.Equal(
            Times,
            TimesOf(
                Read(
                    "5 3\n10 24 15 12\n32\n20 11 13 30\n18\n12 30 10 14\n25",
                    "shop.txt",
                    new() { Rows = RowsAre.Machines }
                )
            )
        );
    }

    [Fact]
    public void One_instance_of_many_is_picked_by_name_or_number()
    {
        const string Many =
            "+++\ninstance one\n+++\nA 2x1 shop\n2 1\n0 5\n0 6\n+++\ninstance two\n+++\nA 5x3 shop\n5 3\n"
            + Pairs
            + "END";
        Assert.Equal(Times, TimesOf(Read(Many, "many.txt", new() { Instance = "TWO" })));
        Assert.Equal("5|6", TimesOf(Read(Many, "many.txt", new() { Instance = "1" })));
        Refused(() => Read(Many, "many.txt"), 0, 0, "(one, two); pick one by name or number with --instance");
        Refused(() => Read(Many, "many.txt", new() { Instance = "3" }), 0, 0, "no instance '3'");
    }

    [BenchmarkFact]
    public void Published_schedules_have_their_published_makespans()
    {
        var files = Directory
            .GetFiles(Public("naderi-ruiz"), "*.txt", SearchOption.AllDirectories)
            .ToDictionary(Path.GetFileNameWithoutExtension, path => InstanceReader.Read(InputFile.Load(path)).Instance);
        string[][] published =
        [
            .. Repository.Rows(Public("naderi-ruiz/published-schedules.csv")).Where(row => files.ContainsKey(row[0])),
        ];
        Assert.True(published.Length > 400);
        Assert.All(published, row =>
            Assert.Equal(
                decimal.Parse(row[1], CultureInfo.InvariantCulture),
                ReferenceEvaluator.Evaluate(files[row[0]], ScheduleReader.Parse(row[2], files[row[0]])).Makespan
            )
        );
    }

    [BenchmarkFact]
    public void Every_copy_of_the_first_Taillard_instance_has_the_same_times()
    {
        Instance[] copies =
        [
            Load("taillard/tai20_5.txt", new() { Instance = "1" }),
            .. Directory.GetFiles(Public("as-users-save-them"), "ta001-*").Select(path => Load(path)),
        ];
        Assert.Equal(7, copies.Length);
        Assert.All(copies, copy =>
            Assert.Equal(
                1278,
                ReferenceEvaluator
                    .Evaluate(copy, Schedule.Parse("3 17 9 15 6 11 4 5 18 19 14 10 7 16 8 1 2 13 20 12"))
                    .Makespan
            )
        );
        Assert.Equal(
            TimesOf(Load("taillard/tai20_20.txt", new() { Instance = "1" })),
            TimesOf(Load("as-users-save-them/ta021-square.txt", new() { Rows = RowsAre.Machines }))
        );
    }

    [BenchmarkFact]
    public void Every_other_public_file_loads_at_its_size()
    {
        foreach (var path in Directory.GetFiles(Public("taillard"), "tai*.txt"))
        {
            Assert.All(Enumerable.Range(9, 2).Select(number => Load(path, new() { Instance = $"{number}" })), each =>
                Assert.EndsWith($"tai{each.Jobs}_{each.Machines}.txt", path)
            );
        }

        Assert.All(Directory.GetFiles(Public("vrf")), path =>
            Assert.Contains($"VFR{Load(path).Jobs}_{Load(path).Machines}_", path)
        );
        Assert.Equal(
            31,
            Enumerable
                .Range(1, 31)
                .Select(number => Load("or-library/flowshop1.txt", new() { Instance = $"{number}" }).Name)
                .Distinct()
                .Count()
        );
        Assert.StartsWith(
            "375 12 142 245 412|",
            TimesOf(Load("or-library/flowshop1.txt", new() { Instance = "car1" }))
        );
        Assert.StartsWith(
            "19.013929 10.820521 17.324618|",
            TimesOf(Load("as-users-save-them/decimal-times-10-jobs.csv"))
        );
        Assert.StartsWith("14.76 19.72 7.54|", TimesOf(Load("as-users-save-them/decimal-times-1000-jobs.csv")));
    }

    private static string Public(string path) => Path.Combine(BenchmarkFactAttribute.Folder, path);

    private static Instance Load(string path, ReadOptions options = null) =>
        InstanceReader.Read(InputFile.Load(Public(path)), options).Instance;
}
