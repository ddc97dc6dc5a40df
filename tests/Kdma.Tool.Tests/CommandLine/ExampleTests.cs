namespace Kdma.Tool.Tests;

/// <summary>Runs every example of the help, the README and the docs, on a desk with the files that they name.</summary>
public class ExampleTests
{
    private const string TaillardInstance = """
        number of jobs, number of machines, initial seed, upper bound and lower bound :
         3 2 873654221 90 80
        processing times :
         10 24 15
         20 11 13

        """;

    private static readonly Lazy<ExampleLine[]> Examples = new(() =>
        [
            .. Manual.Pages.SelectMany(path => Manual.Examples(File.ReadAllLines(path))),
            .. HelpPage.AllCommands.Select(HelpPage.Of).SelectMany(ExamplesOf),
            .. Directory
                .GetFiles(Frozen.At("help"))
                .SelectMany(path => ExamplesOf(new HelpPage(File.ReadAllText(path)))),
        ]
    );

    public static TheoryData<string> Lines =>
        [
            .. Examples
                .Value.Select(example => example.Name)
                .Distinct()
                .Where(line => !IsSpeed(line) || !OperatingSystem.IsWindows()),
        ];

    [Fact]
    public void Examples_are_found_in_the_pages_and_in_each_command_s_help()
    {
        Assert.Contains(Examples.Value, example => example.Name == "cake --target=Reproduce");
        Assert.Contains(Examples.Value, example => example.Output.Length > 0);
        foreach (var command in HelpPage.Of("kdma").Commands)
        {
            Assert.Contains(HelpPage.Of(command).Examples, line => Desk.Words(line)[1] == command);
        }
    }

    [Theory]
    [MemberData(nameof(Lines))]
    public async Task The_example_works(string line)
    {
        using var desk = new Desk();
        await Furnish(desk);
        var examples = Examples.Value.Where(example => example.Name == line).ToList();
        var printed = string.Concat(examples[0].Calls.Select(call => Run(desk, call).All));

        var shown = examples.SelectMany(example => example.Output).Select(text => text.Trim());
        var missing = shown.Where(text => !printed.Contains(text, StringComparison.Ordinal));
        Expect.None(missing, $"The docs show lines that are not in\n{printed}");
    }

    private static IEnumerable<ExampleLine> ExamplesOf(HelpPage page) =>
        page.Examples.Select(line => new ExampleLine(Manual.Calls(line), []));

    private static bool IsSpeed(string call) => call.Contains("Speed", StringComparison.OrdinalIgnoreCase);

    private static async Task Furnish(Desk desk)
    {
        var shop = Samples.ExampleInstance;
        desk.Write("tests/Data/paper/worked-example.json", File.ReadAllText(Samples.Example));
        desk.CopyFrom(Path.Combine(Repository.Root, "docs", "sample"));
        desk.Write("shop.json", File.ReadAllText(Samples.Example));
        desk.Write("jobs.csv", ShopCases.Table);
        desk.Write("best.csv", "makespan,carbon\n87,1295\n141,1262\n");
        desk.Write("tai20_5.txt", TaillardInstance + TaillardInstance);
        await using (var workbook = File.Create(desk["jobs.xlsx"]))
        {
            await InstanceWriter.WriteXlsxAsync(shop, workbook);
        }

        var schedule = Schedule.Parse("1 2 3|4 5");
        var point = new TradeOffPoint(schedule, ReferenceEvaluator.Evaluate(shop, schedule).Score);
        PlanFiles.Write(new TradeOff(shop, new CarbonRules(), [point]), desk["plan"]);
    }

    private static Outcome Run(Desk desk, string call) =>
        Desk.Words(call) switch
        {
            ["kdma", "init", ..] => Initialise(desk, call),
            ["kdma", "generate" or "model" or "solve" or "check" or "evaluate" or "indicators", ..] => RunOnShop(
                desk,
                call
            ),
            ["kdma", "csv", ..] => RunOnResults(desk, call),
            _ => RunOnStudy(desk, call),
        };

    private static Outcome RunOnResults(Desk desk, string call)
    {
        TinyStudy.CopyTo(desk);
        return RunOnShop(desk, call);
    }

    private static Outcome Initialise(Desk desk, string call)
    {
        var outcome = desk.Run(call);
        Assert.Contains("stages:", desk.Read("pipeline.yaml"));
        return outcome;
    }

    private static Outcome RunOnShop(Desk desk, string call)
    {
        var words = Desk.Words(call);
        var output = words.SkipWhile(word => word != "--out").ElementAtOrDefault(1);
        if (output is not null && File.Exists(desk[output]))
        {
            File.Delete(desk[output]);
        }

        // The first limit that is reached stops a run, so nobody waits for the clock.
        var waits = words.Contains("--time-limit") && !words.Contains("--evaluations");
        var outcome = waits ? desk.Run(call, "--evaluations", "5000") : desk.Run(call);
        if (output is null)
        {
            Assert.NotEqual("", outcome.Output);
        }
        else
        {
            Assert.Contains(output, outcome.Error);
            Assert.True(desk.Has(output));
        }

        return outcome;
    }

    private static Outcome RunOnStudy(Desk desk, string call)
    {
        // It replaces even what 'kdma init' wrote, as the paper's study takes minutes.
        TinyStudy.CopyTo(desk);
        if (call.Contains("slurm", StringComparison.OrdinalIgnoreCase))
        {
            desk.HidePrograms();
            var refusal = desk.Try(call).Exits(2);
            Assert.Contains("Slurm is not installed", refusal.Error);
            return refusal;
        }

        if (IsSpeed(call))
        {
            TinyStudy.StandInForBenchmarks(desk);
        }

        if (call.Contains("diff", StringComparison.OrdinalIgnoreCase))
        {
            TinyStudy.Commit(desk);
        }

        var outcome = desk.Run(call);
        Assert.NotEqual("", outcome.Output);
        return outcome;
    }
}
