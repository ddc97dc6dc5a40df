using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class TableTests
{
    private const string Bare = "10,20,12\n24,11,30\n15,13,10\n12,30,14\n32,18,25\n";
    private const string Named = "Gear,10,20,12\nShaft,24,11,30\nLid,15,13,10\nFlange,12,30,14\nWheel,32,18,25\n";
    private const string Numbered = "1,10,20,12\n2,24,11,30\n3,15,13,10\n4,12,30,14\n5,32,18,25\n";
    private const string Sideways = "M1,10,24,15,12,32\nM2,20,11,13,30,18\nM3,12,30,10,14,25\n";
    private const string WithExtra = "1,10,20,12,90\n2,24,11,30,70\n3,15,13,10,95\n4,12,30,14,60\n5,32,18,25,80\n";

    public static TheoryData<string> Layouts =>
        [
            Bare,
            Named,
            Numbered,
            "Saw,Drill,Mill\n" + Bare,
            "Job,Saw,Drill,Mill\n" + Named,
            "Job,1,2,3\n" + Numbered,
            "Job,101,205,310\n" + Named,
            "Job/Machine,1,2,3\n" + Named,
            ",0,1,2\n" + Numbered,
            ",Saw,Drill,Mill\n" + Named,
            "Saw,Drill,Mill\n" + Named,
            "งาน,เลื่อย,เจาะ,กัด\n" + Numbered,
            "งาน,1,2,3\n" + Numbered,
            "工件编号,机器1,机器2,机器3\n" + Numbered + "合计,93,92,91\n",
            "Auftrag,Sägen,Bohren,Fräsen,Liefertermin\n" + WithExtra,
            "Job,M1,M2,M3,slack\n" + WithExtra,
            "Job,Saw,Drill,Mill,Due date\n" + WithExtra + "Total,93,92,91,\n",
            "Job,Saw,Drill,Mill,Due (h)\n" + WithExtra + "Jumla,93,92,91,\n",
            "Job,Fill,Cap,Label\n" + Named,
            "Job,Power press,Weight check,Finish\n" + Named,
            "Order no.,Saw,Drill,Mill\n4711,10,20,12\n815,24,11,30\n99,15,13,10\n1234,12,30,14\n7,32,18,25\n",
            "No,Name,Saw,Drill,Mill,Note\n1,A,10,20,12,rush\n2,B,24,11,30,\n3,C,15,13,10,\n4,D,12,30,14,7\n5,E,32,18,25,\n",
            "Job,Saw,Drill,Mill,Jumla\nA,10,20,12,42\nB,24,11,30,65\nC,15,13,10,38\nD,12,30,14,56\nE,32,18,25,75\n",
            "Plan 2025\n\nJob,Saw,Drill,Mill\n" + Named,
            "Plan 2025,,,\n,,,\nJob,Saw,Drill,Mill\n,,,\n" + Named + ",,,\n,,,\n",
            "Week 12 plan\n" + Bare,
            "Production plan,March\n\n" + Bare,
            "Production plan,March\n\n" + Named,
            "Job,Saw,Drill,Mill\n-,-,-,-\n" + Named,
            "Job,Saw\0\0,Drill,Mill\n" + Named + "Max,32,30,30\n",
            "Week,12\nPlant,3\n\nJob,Saw,Drill,Mill\n" + Named,
            "Week,12\nJob,Saw,Drill,Mill\n" + Named,
            "Exported:,2025\n" + Named,
            "Jobs,Times,,\nJob,Saw,Drill,Mill\n,min,min,min\n" + Named,
            "# exported on day 3\n" + Bare,
            Bare + "93,92,91\n",
            Bare + "Total,93,92,91\n",
            Named + ",93,92,91\n",
            Numbered + "Jumla,93,92,91\n",
            Named + "Sum,93,92,91\nAverage,18.6,18.4,18.2\n\nAll times are estimates\n",
            Sideways,
            "Machine,J1,J2,J3,J4,J5\n" + Sideways,
            "Job,1,2,3,4,5\n" + Sideways + "Due date,90,70,95,60,80\n",
            ",Gear,Shaft,Lid,Flange,Wheel\n" + Sideways + "Total,42,65,38,56,75\n",
            "Maschine,A,B,C,D,E,Summe\nSäge,10,24,15,12,32,93\nBohrer,20,11,13,30,18,92\nFräse,12,30,10,14,25,91\n",
            "Job 1,Job 2,Job 3,Job 4,Job 5\n10,24,15,12,32\n20,11,13,30,18\n12,30,10,14,25\n",
            "5,3\n" + Bare,
        ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Any_layout_with_any_separator_gives_the_clean_times(string text)
    {
        foreach (var separator in new[] { ",", ";", "\t", "|", " , ", "; " })
        {
            var table = text.Replace(",", separator);
            Assert.Equal((separator, Times), (separator, TimesOf(Read(table))));
        }
    }

    [Theory]
    [InlineData("10 20 12\n24  11   30\n\t15\t13 10\n12 30 14  \n32 18 25")]
    [InlineData("10\t\t20\t12\n24\t11\t30\n15\t13\t\t10\n12\t30\t14\n32\t18\t25")]
    [InlineData(
        "Job  Machine 1  Machine 2  Machine 3\nBig gear  10  20  12\nShaft  24  11  30\nLid  15  13  10\nFlange  12  30  14\nWheel  32  18  25"
    )]
    [InlineData("Job M1 M2 M3\nJob 1 10 20 12\nJob 2 24 11 30\nJob 3 15 13 10\nJob 4 12 30 14\nJob 5 32 18 25")]
    [InlineData(
        "Job Saw Drill Mill\nBig gear 10 20 12\nShaft 24 11 30\nLid 15 13 10\nOld flange 12 30 14\nWheel 32 18 25"
    )]
    [InlineData("10,0 20,0 12,0\n24,0 11,0 30,0\n15,0 13,0 10,0\n12,0 30,0 14,0\n32,0 18,0 25,0")]
    [InlineData(
        "| Job | a | b | c |\n|---|---|---|---|\n| A | 10 | 20 | 12 |\n| B | 24 | 11 | 30 |\n| C | 15 | 13 | 10 |\n| D | 12 | 30 | 14 |\n| E | 32 | 18 | 25 |"
    )]
    [InlineData("Jobs for the coming week\n10 20 12\n24 11 30\n15 13 10\n12 30 14\n32 18 25")]
    [InlineData("Plan for the coming week\nSaw Drill Mill\n10 20 12\n24 11 30\n15 13 10\n12 30 14\n32 18 25")]
    [InlineData("sep=;\n10;20;12\n24;11;30\n15;13;10\n12;30;14\n32;18;25")]
    [InlineData("\"a;b\",10,20,12\n\"c;\nd\",24,11,30\n5\" pipe,15,13,10\n\"e;\"\"f\",12,30,14\n\"g;h\",32,18,25")]
    public void Any_spacing_and_quoting_gives_the_clean_times(string text)
    {
        Assert.Equal(Times, TimesOf(Read(text, "jobs.txt")));
        Assert.Equal(Times, TimesOf(Read(text, "jobs.csv")));
    }

    [Theory]
    [InlineData("1,5;2,25\n3;4", "1.5 2.25|3 4")]
    [InlineData("\"1,5\",\"2,25\"\n3,4", "1.5 2.25|3 4")]
    [InlineData("1.5;2.25\n3;4", "1.5 2.25|3 4")]
    [InlineData("1,500;2\n3;4", "1.5 2|3 4")]
    [InlineData("1.500;2,5\n1.234,5;1\u00A0000", "1500 2.5|1234.5 1000")]
    [InlineData("\"1,500\",2.5\n1e2,１２", "1500 2.5|100 12")]
    [InlineData("0.000001,19.013929\n0.1,0.30000000000000004", "0.000001 19.013929|0.1 0.3")]
    [InlineData("7\n9\n4", "7|9|4")]
    [InlineData("Job,M1\nA,7", "7")]
    [InlineData("7,9,4", "7 9 4")]
    [InlineData("Job,a,b\nA,-,-\nB,3,4", "0 0|3 4")]
    [InlineData("job,machine,time\n1,1,5\n1,2,6\n2,1,8\n2,2,9", "5 6|8 9")]
    [InlineData("1,5\n2,6", "1 5|2 6")]
    [InlineData("3,2\n4,5\n9,7\n8,1", "3 2|4 5|9 7|8 1")]
    [InlineData("A,1,2\nB,2,3\nC,3,5", "1 2|2 3|3 5")]
    [InlineData("0,0\n0,0\n0,0\n0,0", "0 0|0 0|0 0|0 0")]
    [InlineData("Cut,Weld\n1,5\n2,6", "1 5|2 6")]
    [InlineData("10,5\n11,6\n12,7\n13,9", "10 5|11 6|12 7|13 9")]
    [InlineData("Machine,1,2,3\n1,5,6,7\n2,8,9,3", "5 8|6 9|7 3")]
    [InlineData("M1,M2\n1,5\n2,6\n3,7", "1 5|2 6|3 7")]
    [InlineData("Job,Saw,Drill\nA,5,1\nB,6,2\nMax,7,9\nD,8,4", "5 1|6 2|7 9|8 4")]
    [InlineData("Job,Saw,Drill\nAnna,5,1\nBert,6,2\nMax,3,9", "5 1|6 2|3 9")]
    public void Numbers_and_small_tables_are_read_as_written(string text, string times) =>
        Assert.Equal(times, TimesOf(Read(text)));

    [Theory]
    [InlineData("Job,a,b\nA,1,2\nB,-3,4\n", 3, 2, "negative")]
    [InlineData("Job,a,b\nA,1,2\nB,,4\n", 3, 2, "empty")]
    [InlineData("Job,a,b\nA,1,2\n\nB,3,x\n", 4, 3, "'x' is not a number")]
    [InlineData("Job,a,b\nA,n/a,n/a\nB,3,4\nC,5,6", 2, 2, "not a number")]
    [InlineData("Job,a,b\nA,,\nB,3,4\nC,5,6", 2, 2, "empty")]
    [InlineData("Job,a,b\nA,x,2\nB,3,4\nC,5,6", 2, 2, "not a number")]
    [InlineData("Job,a,b\nA,3,4\nB,5,6\nC,,", 4, 2, "empty")]
    [InlineData("Job,a,b\nA,3,4\nB,5,6\nC", 4, 2, "cut off")]
    [InlineData("Job,a,b\nA,3,4\nB,5", 3, 3, "cut off")]
    [InlineData("Job,a,b\nA,3,4\nB,5,6,7\nC,8,9", 3, 4, "longer")]
    [InlineData("Job,M1,M2\nA,3,\nB,5,", 2, 3, "empty")]
    [InlineData("Job,a,b\nA,3,4 min\nB,5,6 min", 2, 2, "has no unit")]
    [InlineData("Job,a,b\nA,3,1:30\nB,5,0:45", 2, 2, "has no unit")]
    [InlineData("Job,a,b\nA,3,4\n\"B,5,6\nC,7,8", 3, 1, "never closed")]
    [InlineData("x,20,12\n24,11,30\n15,13,10", 1, 1, "not a number")]
    [InlineData("J1,x,y\nJ2,3,4\nJ3,5,6", 1, 2, "not a number")]
    [InlineData("10,20\n24,11,30\n15,13,10", 1, 3, "shorter")]
    [InlineData("10,20,12\n24,11,30,5\n15,13,10", 2, 4, "longer")]
    [InlineData("10,NaN\n24,11", 1, 2, "not a number")]
    [InlineData("10,1e40\n24,11", 1, 2, "too large")]
    [InlineData("10,2000000000000\n24,11", 1, 2, "limit")]
    [InlineData("1.500;2\n3;4", 1, 1, "--decimal")]
    [InlineData("\"1,500\",2\n3,4", 1, 1, "--decimal")]
    [InlineData("0,1,2\n5,6,7\n8,9,3", 1, 1, "--header")]
    [InlineData("Ofen 1,Ofen 2,Ofen 3,Rest\n5,6,7,8\n9,3,4,1", 1, 4, "--machines")]
    [InlineData("Job,a,b\n", 1, 3, "no numbers")]
    [InlineData("Job,1,2\n# none yet\n", 2, 1, "no rows")]
    [InlineData("1,2,3\n4,5", 2, 3, "shorter")]
    [InlineData("5\t\t6\n8\t9\t", 1, 2, "empty")]
    [InlineData("Job,Saw,Drill\nA,5,\nB,8,", 2, 3, "empty")]
    [InlineData("Job,Saw,Drill,Mill\nA,5,abc,3", 2, 3, "not a number")]
    [InlineData("\n \n", 0, 0, "nothing")]
    public void A_fault_is_reported_where_it_stands(string text, int line, int column, string cause) =>
        Refused(() => Read(text), line, column, cause);

    [Fact]
    public void Options_settle_what_a_table_leaves_open()
    {
        Assert.Equal("1500 2|3 4", TimesOf(Read("1.500;2\n3;4", options: new() { DecimalMark = DecimalMark.Comma })));
        Assert.Equal("1.5|2.5", TimesOf(Read("1,5\n2,5", options: new() { DecimalMark = DecimalMark.Comma })));
        Assert.Equal("5 6 7|8 9 3", TimesOf(Read("0,1,2\n5,6,7\n8,9,3", options: new() { Header = true })));
        Assert.Equal("0 1 2|5 6 7", TimesOf(Read("0,1,2\n5,6,7", options: new() { Header = false })));
        Assert.Equal("5 8|6 9|7 3", TimesOf(Read("5,6,7\n8,9,3", options: new() { Rows = RowsAre.Machines })));
        Assert.Equal("1 5|2 6|3 7", TimesOf(Read("1,5\n2,6\n3,7", options: new() { Machines = ["1-2"] })));
        Assert.Equal("7 5 6", TimesOf(Read("id,t_a,t_b,due\nA,5,6,7", options: new() { Machines = ["DUE", "t_*"] })));
        Refused(() => Read("id,a,b\nA,5,6", options: new() { Machines = ["c"] }), 0, 0, "'id', 'a', 'b'");
    }

    [Fact]
    public void The_notes_say_what_was_read_ignored_and_assumed()
    {
        var loaded = Read("Week plan\n\nJob,Saw (min),Drill (min),Mill (min),Due\n" + WithExtra + "Total,93,92,91,\n");
        string[] expected =
        [
            "5 jobs on 3 machines",
            "a row per job",
            "'Week plan'",
            "line 9 ('Total'): called a total",
            "'Saw (min)', 'Drill (min)', 'Mill (min)'",
            "Took column 'Due' for the due dates",
            "times in min",
            "idle power 2 kW",
        ];
        Assert.All(expected, part => Assert.Contains(part, string.Join('\n', loaded.Notes)));
    }

    [Fact]
    public void Names_follow_the_orientation()
    {
        var instance = Read(",Gear,Shaft,Lid,Flange,Wheel\n" + Sideways).Instance;
        Assert.Equal(["Gear", "Shaft", "Lid", "Flange", "Wheel"], instance.JobNames);
        Assert.Equal(["M1", "M2", "M3"], instance.MachineNames);
    }
}
