using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

/// <summary>The forms that copies of benchmark files take, and formats that only look like one.</summary>
public class BenchmarkLayoutTests
{
    private const string PerJob = "10 20 12\n24 11 30\n15 13 10\n12 30 14\n32 18 25\n";
    private const string PerMachine = "10 24 15 12 32\n20 11 13 30 18\n12 30 10 14 25\n";
    private const string Pairs = "0 10 1 20 2 12\n0 24 1 11 2 30\n0 15 1 13 2 10\n0 12 1 30 2 14\n0 32 1 18 2 25\n";
    private const string Due = "190 160 250 220 200\n";
    private const string Lists = "[[10, 20, 12], [24, 11, 30],\n[15, 13, 10], [12, 30, 14], [32, 18, 25]];\n";

    public static TheoryData<string, int, string> Layouts =>
        new()
        {
            { "5\n3\n2\n" + Pairs.Replace(' ', '\n'), 2, "pairs" },
            { "5\n3\n" + Pairs.Replace(' ', '\n'), 1, "pairs" },
            { "5 3\n" + Pairs.Replace('\n', ' '), 1, "pairs" },
            { "5\n3\n2\n" + Pairs.Replace(' ', '\n') + Due.Replace(' ', '\n'), 2, "5 numbers in lines 34 to 38" },
            { "5\n3\n" + Due + PerJob, 1, "5 numbers in line 3 before the times" },
            { "5 3\n" + Due + Due + Pairs, 1, "10 numbers in lines 2 to 3 before the times" },
            { "5 3\n" + Due + "\n" + PerMachine, 1, "before the times" },
            { "5 3\n" + PerMachine + Due, 1, "from line 5 on: 5 numbers" },
            { "jobs = 5\nmachines = 3\n\ntimes =\n" + PerJob + "\nsetups =\n" + PerJob, 1, "under 'setups ='" },
            { "MACHINES: 3\nJOBS: 5\nFACTORIES: 4\nTIMES:\n" + PerMachine, 4, "a row per machine" },
            { "5 # jobs\n3 # machines\n" + PerJob, 1, "a row per job" },
            { "# machines, jobs\n3 5\n" + PerMachine, 1, "machines first" },
            { "3 5\n" + Pairs, 1, "machines first" },
            { "5 3 small_1\n" + PerMachine, 1, "a row per machine" },
            { "5 3 140 120\n" + PerJob, 1, "Ignored 140, 120 after the size" },
            { "5\n3\n873654221\n" + PerJob, 1, "Ignored 873654221" },
            { "5,3\n" + PerJob.Replace(' ', ','), 1, "a row per job" },
            { "5 3\nSaw 10 24 15 12 32\nDrill 20 11 13 30 18\nMill 12 30 10 14 25", 1, "begins with its name" },
            { "5\n3\n77\n" + Records(job => $"{job}\n{200 + job}\n"), 1, "due date" },
            { "5 3\n" + Records(job => $"{job + 1}\n"), 1, "number above its times" },
            { "5 3\n" + Pairs.Replace("\n0 ", "\n3 ").Replace("0 10 1", "3 10 1"), 1, "pairs" },
            { "n = 5; % jobs\nm = 3;\nd = [|" + PerJob.Replace(" ", ", ").Replace("\n", "|") + "];", 1, "MiniZinc" },
            { "n = 5;\nm = 3;\np = array2d(1..m, 1..n, [" + PerMachine.Replace('\n', ' ') + "]);", 1, "per machine" },
            { "/* a = [[1]]; */\nnbJobs = 5;\nnbMchs = 3;\nDurations = " + Lists + "due = [1, 2];", 1, "'due'" },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_layout_gives_the_times_and_says_what_else_it_held(string text, int factories, string note)
    {
        var loaded = Read(text, "shop.txt");
        Assert.Equal((Times, factories), (TimesOf(loaded), loaded.Instance.Factories));
        Assert.Contains(note, string.Join('\n', loaded.Notes));
    }

    [Theory]
    [InlineData("3\n5\n" + PerMachine, RowsAre.Machines, "--rows machines")]
    [InlineData("3 5\n" + PerJob, RowsAre.Jobs, "--rows jobs")]
    public void The_rows_flag_says_that_the_machines_come_first(string text, RowsAre rows, string flag)
    {
        Assert.Equal(Times, TimesOf(Read(text, "shop.txt", new() { Rows = rows })));
        Assert.Contains(Read(text, "shop.txt").Notes, note => note.Contains(flag));
    }

    [Theory]
    [InlineData("2 2\n1 2\n3 4", "--rows jobs", "--rows machines")]
    [InlineData("4 2\n7 3 4 6 3 5 2 4", "--rows jobs", "--rows machines")]
    [InlineData("2\n3\n7\n8\n9\n4\n5\n6", "--rows jobs", "--rows machines", "--header no")]
    [InlineData("3 2\n5 6\n7 8\n9 4\n# the second\n2 3\n1 2 3\n4 5 6", "--instance 1", "--instance 2")]
    [InlineData("9 2\n4 5\n9 7", "--header no")]
    [InlineData("3 2\n5 6 90 1 1\n7 8 80 1 1\n9 4 70 1 1", new string[0])]
    [InlineData("2 3\n5 6 7\n7 8 9\n2 3\n1 2 3\n4 5 6", "--instance 1", "--instance 2")]
    public void Only_flags_that_work_are_offered(string text, params string[] flags)
    {
        var message = Assert.Throws<InputException>(() => Read(text, "shop.txt")).Message;
        Assert.Equal(flags, message.Split('\n').Skip(1).Select(line => line.Split('#')[0].Trim()));
        Assert.All(flags, flag => Assert.True(Read(text, "shop.txt", OptionsOf(flag)).Instance.Jobs > 0));
    }

    [Theory]
    [InlineData("4 2\n1 5 0 6\n0 7 1 8\n1 9 0 4\n0 2 1 3", "job shop")]
    [InlineData("2 3\n5 6 7\n8 9 4\nMachines\n1 2 3\n3 1 2", "job shop")]
    [InlineData("2 3 840612802 398197754 30 25\nTimes\n5 6 7\n8 9 4\nMachines\n1 2 3\n3 1 2", "job shop")]
    [InlineData("2\n2\n0\n5\n1\n6\n1\n7\n0\n8", "job shop")]
    [InlineData("3\n2\n0\n5\n1\n6\n0\n7\n1\n8\n0", "cut off")]
    [InlineData("5 3\n" + Due + PerMachine, "due dates")]
    [InlineData("jobs = 6\nmachines = 3\n" + PerJob, "cut off")]
    [InlineData("n = 2;\nm = 2;\nd = [|5, 6|7, 8|];\nmc = [|0, 1|1, 0|];", "MiniZinc")]
    [InlineData("nbJobs = 2;\nnbMchs = 2;\nOps = [[<0,4>, <1,3>], [<1,3>, <0,8>]];", "OPL")]
    [InlineData("nbJobs = 5;\nnbMchs = 3;\nsetupTimes = " + Lists, "OPL")]
    [InlineData("nbJobs = 6;\nnbMchs = 3;\nDurations = " + Lists, "does not have rows that fit")]
    [InlineData("data;\nparam n := 2;\nparam T :=\n1 1 27\n2 1 20;\nend;", "AMPL")]
    [InlineData("<html><table>\n<tr><td>1</td><td>2</td></tr></table>", "web page")]
    [InlineData(
        "<?xml version='1.0'?>\n<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Table>",
        "2003"
    )]
    public void What_is_no_flow_shop_or_no_table_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, "shop.txt")).Cause);

    private static string Records(Func<int, string> above) =>
        string.Concat(PerJob.TrimEnd().Split('\n').Select((row, job) => $"{above(job)}{row}\n"));

    private static ReadOptions OptionsOf(string flag) =>
        flag.Split(' ') switch
        {
            ["--rows", var rows] => new() { Rows = Enum.Parse<RowsAre>(rows, ignoreCase: true) },
            ["--instance", var instance] => new() { Instance = instance },
            _ => new() { Header = false },
        };
}
