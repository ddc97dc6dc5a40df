namespace Kdma.Tool.Tests;

/// <summary>
/// The flags that give the parts of a table their roles, and <c>check</c>. Each command must give what it gives for
/// the times that are meant, and the file alone must not.
/// </summary>
internal static class TableCases
{
    private const string Steps = "Job,Pos,Machine,Time\nA,20,x,5\nA,10,y,6\nB,20,x,8\nB,10,y,9\n";
    private const string Clocks = "Job,Saw,Drill\nA,1:30,0:20\nB,25:00,0:45\n";

    public static IEnumerable<FlagCase> All =>
        [
            .. from command in new[] { "solve", "evaluate", "model", "check" }
            from meaning in Meanings
            select new FlagCase(command, meaning.Flags, trial => Check(trial, meaning)),
            new("check", "--json", trial =>
            {
                var once = trial.Run($"\"{Samples.Example}\"").Output;
                trial.Desk.Write("again.json", once);
                Assert.Equal(once, trial.Run("again.json").Output);
                Assert.Equal(Samples.Times, Samples.TimesOf(Samples.Read(once, "shop.json")));
            }),
            new("check", "--idle-power 3", trial =>
            {
                trial.Desk.Write("jobs.csv", "Plan\n\nJob,Saw,Drill,Due\nA,5,6,40\nB,8,9,30\nTotal,13,15,\n");
                var shown = trial.Run("jobs.csv").Output;
                string[] lines =
                [
                    @"B +8 +9",
                    @"idle power \(kW\) +3 +3",
                    @"switch time \(h\), assumed +2 +2",
                    "due date +column 'Due'",
                    "total +line 6",
                ];
                Assert.All(lines, line => Assert.Matches(line, shown));
            }),
            new("check", "--time-unit min --factories 2", trial =>
            {
                File.WriteAllBytes(
                    trial.Desk["jobs.csv"],
                    PlannerSheetTests.Sheet("series-then-named-machine.csv").Bytes
                );
                var doubted = trial.Try("jobs.csv").Exits(2);
                Assert.Contains("job names", doubted.Output);
                Assert.Contains("--machines \"Op 10,Op 20,Inspection\"", Pasted.Offered(doubted.Error));
                Assert.All(Pasted.Offered(doubted.Error), offered => trial.Run($"jobs.csv {offered}"));
            }),
        ];

    private static Meaning[] Meanings =>
        [
            new("--job-names Nro", Samples.Text("Nro,Saw,Drill\n17,5,6\n12,8,9\n"), "5 6|8 9"),
            new("--quantity Qty", Samples.Text("Job,Qty,Saw,Drill\nA,2,5,6\nB,3,8,9\n"), "10 12|24 27"),
            new("--skip 2 --skip D,E", Samples.Text(ShopCases.Table), "24 11 30|15 13 10"),
            new("--keep Total", Samples.Text("Job,Saw,Drill\nA,5,6\nTotal,8,9\n"), "5 6|8 9"),
            new("--hidden skip", PlannerSheetTests.Sheet("filtered-rows.xlsx"), "14 32 9|8 41 13|27 23 6"),
            new("--hidden keep", HiddenMachine(), "5 6|8 9"),
            new("--block 2", PlannerSheetTests.Sheet("two-blocks.txt"), "4 6 3|5 7 2|4 8 3|6 6 2"),
            new("--operations 1,2,4", Samples.Text("a,b,c,d\nA,x,1,5\nA,y,7,6\nB,x,2,8\nB,y,3,9\n"), "5 6|8 9"),
            new("--step none", Samples.Text(Steps), "5 6|8 9"),
            new("--route y,x", Samples.Text("Job,Machine,Time\nA,x,5\nA,y,6\nB,x,8\nB,y,9\n"), "6 5|9 8"),
            new("--unit-column Koko", Samples.Text("Job,Saw,Drill,Koko\nA,5,6,S\nB,1,2,M\n"), "5 6|60 120", "s"),
            new("--clock h:mm", Samples.Text(Clocks), "90 20|1500 45", "min"),
            new("--clock m:ss", Samples.Text(Clocks), "90 20|1500 45", "s"),
        ];

    private static InputFile HiddenMachine()
    {
        using var stream = new MemoryStream();
        async Task WriteAsync()
        {
            await using var workbook = await SpreadCheetah.Spreadsheet.CreateNewAsync(stream);
            var options = new SpreadCheetah.Worksheets.WorksheetOptions();
            options.Column(2).Hidden = true;
            await workbook.StartWorksheetAsync("Plan", options);
            await workbook.AddRowAsync(new SpreadCheetah.DataCell[] { new("Saw"), new("Drill") });
            await workbook.AddRowAsync(new SpreadCheetah.DataCell[] { new(5), new(6) });
            await workbook.AddRowAsync(new SpreadCheetah.DataCell[] { new(8), new(9) });
            await workbook.FinishAsync();
        }

        WriteAsync().GetAwaiter().GetResult();
        return new InputFile("jobs.xlsx", stream.ToArray());
    }

    private static void Check(Trial trial, Meaning meaning)
    {
        File.WriteAllBytes(trial.Desk[meaning.File.Name], meaning.File.Bytes);
        var rows = meaning
            .Times.Split('|')
            .Select(row => row.Split(' ').Select(time => (decimal)Convert.ToInt32(time, 10)).ToList());
        var name = Path.GetFileNameWithoutExtension(meaning.File.Name);
        var meant = new Instance(1, [.. rows], new Energy(), TimeUnits.Parse(meaning.Unit).Value, name);
        Assert.Equal(
            ShopCases.ByLibraries(trial.Command, meant, new()),
            ShopCases.ByTool(trial, meaning.File.Name, meant)
        );

        string unaided = null;
        var doubt = Record.Exception(() => unaided = Samples.TimesOf(InstanceReader.Read(meaning.File)));
        Assert.True(doubt is InputException || (doubt is null && unaided != meaning.Times));
    }

    private sealed record Meaning(string Flags, InputFile File, string Times, string Unit = "h");
}
