using System.Text;
using System.Text.Json.Nodes;
using Kdma.Exact;
using Kdma.Search;

namespace Kdma.Tool.Tests;

/// <summary>
/// The flags that describe a shop. With each, every command must give what the libraries give for the shop that is
/// meant, and that must differ from what the file gives alone.
/// </summary>
internal static class ShopCases
{
    public const string Table = "Job,Saw,Drill,Mill\nA,10,20,12\nB,24,11,30\nC,15,13,10\nD,12,30,14\nE,32,18,25\n";

    private const int Evaluations = 200;
    private const string Numbered = "0,1,2\n10,20,12\n24,11,30\n";
    private const string Square = "3 3\n10 20 12\n24 11 30\n15 13 10\n";
    private const string Grouped = "Job\tSaw\tDrill\nA\t1,500\t20\nB\t24\t11\n";
    private const string Spaced = "Job;Saw;Drill\nA;1_500;20\nB;24;11\n";
    private const string Library =
        "instance one\n2 2\n0 5 1 9\n0 7 1 3\ninstance two\n3 2\n0 15 1 19\n0 27 1 13\n0 8 1 4\n";
    private const string InMinutes = """
        {"factories": 1, "timeUnit": "min", "processingTimes": [[10,20,12],[24,11,30],[15,13,10],[12,30,14],[32,18,25]]}
        """;

    public static IEnumerable<FlagCase> All =>
        from command in new[] { "solve", "evaluate", "model", "check" }
        from reading in Readings
        select new FlagCase(command, reading.Flags, trial => Check(trial, reading));

    private static Reading[] Readings =>
        [
            new("--factories 2") { Factories = 2, IsSuggested = true },
            new("--time-unit h") { File = Samples.Text(InMinutes, "jobs.json") },
            new("--time-unit min") { Unit = TimeUnit.Minutes, IsSuggested = true },
            new("--time-unit s") { Unit = TimeUnit.Seconds },
            new("--idle-window factory") { IsDefault = true },
            new("--idle-window machine") { Rules = new() { IdleWindow = IdleWindow.Machine } },
            new("--no-switching") { Rules = new() { Switching = false } },
            new("--power 3,4.5,6")
            {
                Energy = new()
                {
                    ProcessingPower =
                    [
                        [3, 4.5m, 6],
                    ],
                },
            },
            new("--idle-power 0.25") { Energy = new() { IdlePower = [0.25m] } },
            new("--auxiliary-emission 0.1,0.2,0.3") { Energy = new() { AuxiliaryEmission = [0.1m, 0.2m, 0.3m] } },
            new("--switch-emission 1.5") { Energy = new() { SwitchEmission = [1.5m] } },
            new("--switch-time 30") { Energy = new() { SwitchTime = [30] } },
            new("--electricity-emission 0.2") { Energy = new() { ElectricityEmission = 0.2m } },
            new("--power-file power.csv")
            {
                Energy = new()
                {
                    ProcessingPower =
                    [
                        [5, 7, 9],
                    ],
                },
            },
            new("--machine-file machines.csv") { Energy = new() { IdlePower = [1, 3, 4] } },
            Settles("--instance two", Samples.Text(Library, "jobs.txt"), "15 19|27 13|8 4") with
            {
                Name = "two",
            },
            Settles("--instance 1", Samples.Text(Library, "jobs.txt"), "5 9|7 3") with
            {
                Name = "one",
            },
            Settles("--sheet Later", TwoSheets(), "15 19|27 13"),
            Settles("--sheet 2", TwoSheets(), "15 19|27 13"),
            Settles("--rows jobs", Samples.Text(Square, "jobs.txt"), "10 20 12|24 11 30|15 13 10"),
            Settles("--rows machines", Samples.Text(Square, "jobs.txt"), "10 24 15|20 11 13|12 30 10"),
            Settles("--machines Mill,Saw", Samples.Text(Table), "12 10|30 24|10 15|14 12|25 32"),
            Settles("--machines 3-4", Samples.Text(Table), "20 12|11 30|13 10|30 14|18 25"),
            Settles("--machines *ill", Samples.Text(Table), "20 12|11 30|13 10|30 14|18 25"),
            Settles("--header yes", Samples.Text(Numbered), "10 20 12|24 11 30"),
            Settles("--header no", Samples.Text(Numbered), "0 1 2|10 20 12|24 11 30"),
            Settles("--header=yes", Samples.Text("1,2,3\n10,20,12\n24,11,30\n"), "10 20 12|24 11 30"),
            Settles("--header=no", Samples.Text("9 2\n10 20\n24 11\n", "jobs.txt"), "9 2|10 20|24 11"),
            Settles("--decimal point", Samples.Text(Grouped), "1500 20|24 11"),
            Settles("--decimal comma", Samples.Text(Grouped), "1.5 20|24 11"),
            new("--encoding ibm850") { File = InDosCodePage(Spaced), Times = "1500 20|24 11" },
        ];

    /// <summary>Each underscore becomes a no-break space, which is a letter in the usual code pages.</summary>
    public static InputFile InDosCodePage(string text) =>
        new("jobs.csv", Encoding.Latin1.GetBytes(text.Replace('_', '\u00FF')));

    private static Reading Settles(string flags, InputFile file, string times) =>
        new(flags)
        {
            File = file,
            Times = times,
            IsSuggested = true,
        };

    private static InputFile TwoSheets() =>
        Workbooks.Of(("First", "Saw,Drill\n5,9\n7,3"), ("Later", "Saw,Drill\n15,19\n27,13")).GetAwaiter().GetResult();

    private static void Check(Trial trial, Reading reading)
    {
        File.WriteAllBytes(trial.Desk[reading.File.Name], reading.File.Bytes);
        trial.Desk.Write("power.csv", "Saw,Drill,Mill\n5,7,9\n");
        trial.Desk.Write("machines.csv", "machine,idle power\nSaw,1\nDrill,3\nMill,4\n");
        var meant = reading.Instance();
        var expected = ByLibraries(trial.Command, meant, reading.Rules);
        Assert.Equal(expected, ByTool(trial, reading.File.Name, meant));

        var (unaided, messages) = WithoutFlags(trial.Command, reading.File);

        // The carbon rules are no part of the instance that check prints.
        var showsNoChange = reading.IsDefault || (trial.Command == "check" && reading.Rules != new CarbonRules());
        Assert.Equal(showsNoChange, unaided == expected);
        if (reading.IsSuggested)
        {
            Assert.Contains(reading.Flags.Split(' ', '=')[0], messages);
        }
    }

    private static (string Result, string Messages) WithoutFlags(string command, InputFile file)
    {
        try
        {
            var loaded = InstanceReader.Read(file);
            return (ByLibraries(command, loaded.Instance, new CarbonRules()), string.Join(' ', loaded.Notes));
        }
        catch (InputException error)
        {
            return (null, error.Message);
        }
    }

    public static string ByTool(Trial trial, string file, Instance meant)
    {
        switch (trial.Command)
        {
            case "solve":
                var solved = trial.Run($"{file} --algorithm nsga2 --evaluations {Evaluations} --json");
                return SolveCases.Figures(JsonNode.Parse(solved.Output)["runs"][0]);
            case "evaluate":
                var score = JsonNode.Parse(trial.Run($"{file} --schedule \"{Dealt(meant)}\" --json").Output);
                return SolveCases.Figures((decimal)score["makespan"], (double)score["carbon"]);
            case "check":
                return Content(Samples.Read(trial.Run($"{file} --json").Output, "shop.json").Instance);
            default:
                return trial.Run($"{file} --objective carbon").Output;
        }
    }

    public static string ByLibraries(string command, Instance instance, CarbonRules rules)
    {
        switch (command)
        {
            case "solve":
                var options = new SolveOptions { Evaluations = Evaluations, Rules = rules };
                return SolveCases.Figures(Solver.Solve(instance, new Nsga2(), options));
            case "evaluate":
                var evaluation = ReferenceEvaluator.Evaluate(instance, Dealt(instance), rules);
                return SolveCases.Figures(evaluation.Makespan, evaluation.Carbon);
            case "check":
                return Content(instance);
            default:
                return FileCases.Model(instance, ModelFormat.Lp, new() { Goal = ModelGoal.Carbon, Rules = rules });
        }
    }

    private static string Content(Instance instance) =>
        $"{instance.TimeUnit} {FileCases.Model(instance, ModelFormat.Lp, new() { Goal = ModelGoal.Carbon })}";

    private static Schedule Dealt(Instance instance) =>
        new(Enumerable.Range(0, instance.Jobs).GroupBy(job => job % instance.Factories));

    /// <summary>A file and flags, and the shop that they mean.</summary>
    private sealed record Reading(string Flags)
    {
        public InputFile File { get; init; } = Samples.Text(Table);

        public string Name { get; init; } = "jobs";

        public string Times { get; init; } = Samples.Times;

        public int Factories { get; init; } = 1;

        public TimeUnit Unit { get; init; } = TimeUnit.Hours;

        public Energy Energy { get; init; } = new();

        public CarbonRules Rules { get; init; } = new();

        public bool IsDefault { get; init; }

        /// <summary>Whether the error or the notes for the file alone point to the flag.</summary>
        public bool IsSuggested { get; init; }

        public Instance Instance()
        {
            var rows = Times
                .Split('|')
                .Select(row => row.Split(' ').Select(time => (decimal)JsonNode.Parse(time)).ToList());
            return new Instance(Factories, [.. rows], Energy, Unit, Name);
        }
    }
}
