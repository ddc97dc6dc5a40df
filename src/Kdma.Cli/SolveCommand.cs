using System.CommandLine;
using Kdma.Files;
using Kdma.Greedy;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;
using Kdma.Study;

namespace Kdma.Cli;

internal sealed class SolveCommand : Command
{
    private const string DefaultAlgorithm = "greedy";
    private const decimal LongestTimeLimit = 100_000_000;
    private const int MostRuns = 100_000;
    private const int MostThreads = 1024;
    private const decimal ShortestTimeLimit = 0.001m;

    private readonly ShopFlags shop = new();
    private readonly DeadlineFlag deadline = new(
        "Choose the greenest schedule that finishes by then. Default: the knee."
    );
    private readonly Option<decimal?> maxTardiness = Flags.Number(
        "--max-tardiness",
        "TIME",
        "With --objective tardiness,carbon: choose the greenest schedule with no more in all.",
        0m,
        Limits.TotalTicks
    );
    private readonly Option<string?> output = Flags.Text(
        "--out",
        "DIR",
        "Write the front, the chosen schedule, its Gantt charts, a workbook and a page there."
    );
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<string?> algorithm = Flags.Choice(
        "--algorithm",
        $"The search. Default: {DefaultAlgorithm}.",
        AlgorithmCatalog.Names
    );

    private readonly Option<Objective?> objective = Flags.Choice(
        "--objective",
        "What to minimise. Default: both, which is makespan and carbon.",
        ("both", Objective.Both),
        ("makespan", Objective.Makespan),
        ("tardiness", Objective.Tardiness),
        ("tardiness,carbon", Objective.TardinessAndCarbon)
    );
    private readonly Option<long?> seed = Flags.Seed(
        "The first run's seed; each further run takes the next. Default: 1."
    );
    private readonly Option<int?> runs = Flags.Number(
        "--runs",
        "N",
        "Independent runs, whose fronts are merged. Default: 1.",
        1,
        MostRuns
    );
    private readonly Option<int?> threads = Flags.Number(
        "--threads",
        "N",
        "Threads for one run (default 1), or runs at a time (default: one per core).",
        1,
        MostThreads
    );
    private readonly Option<long?> evaluations = Flags.Number(
        "--evaluations",
        "N",
        "The budget of each run. Default: none with --time-limit; else 25000, or for greedy more by size.",
        1,
        long.MaxValue
    );
    private readonly Option<decimal?> timeLimit = Flags.Number(
        "--time-limit",
        "SECONDS",
        "The longest that each run may take.",
        ShortestTimeLimit,
        LongestTimeLimit
    );
    private readonly Terminal terminal;

    public SolveCommand(Terminal terminal)
        : base("solve", "Find the trade-off between makespan and carbon, and a schedule for each point of it.")
    {
        this.terminal = terminal;
        this.AddAll(
            deadline.Option,
            maxTardiness,
            output,
            json,
            algorithm,
            objective,
            seed,
            runs,
            threads,
            evaluations,
            timeLimit
        );
        shop.AddTo(this);
        SetAction(Run);
    }

    private static IEnumerable<TradeOffPoint> MergedFront(
        Instance instance,
        IReadOnlyList<SeededRun> results,
        SolveOptions options
    )
    {
        var front = Objectives.Best(instance, [.. results.SelectMany(run => run.Result.Front)], options);
        return front.Select(solution => new TradeOffPoint(solution.Schedule, solution.Score));
    }

    private LoadedInstance Load(ParseResult parsed, bool byTardiness)
    {
        if (parsed.GetValue(maxTardiness) is not null && !byTardiness)
        {
            throw new UsageException("--max-tardiness needs --objective tardiness,carbon");
        }

        var loaded = shop.Load(parsed, terminal, needsDueDates: byTardiness);
        return byTardiness && !loaded.Instance.HasDueDates
            ? throw new UsageException(
                "no job has a due date, so there is no tardiness to minimise; name their column with --due"
            )
            : loaded;
    }

    private int Run(ParseResult parsed)
    {
        var options = SearchOptions(parsed);
        var byTardiness = options.Objective.IsByTardiness();
        var loaded = Load(parsed, byTardiness);
        var choice = new FrontChoice(
            byTardiness,
            deadline.Read(parsed, loaded, shop.Dates(parsed)),
            parsed.GetValue(maxTardiness)
        );
        options = options with { MaxMakespan = choice.MaxMakespan };
        var instance = ShopFlags.Until(loaded, choice.MaxMakespan, terminal).Instance;
        var name = parsed.GetValue(algorithm) ?? DefaultAlgorithm;
        var runCount = parsed.GetValue(runs) ?? 1;
        if (name == DefaultAlgorithm && options.TimeLimit is null && parsed.GetValue(evaluations) is null)
        {
            options = options with
            {
                Evaluations = IteratedGreedy.DefaultEvaluations(instance, options.Objective, runCount),
            };
        }

        using var interruption = new Interruption();
        var folder = OutputFolder.Prepare(parsed.GetValue(output), shop.Inputs(parsed), terminal);
        var search = AlgorithmCatalog.Create(name);
        var batch = new RunBatch(instance, search, options, runCount, parsed.GetValue(threads));
        var progress = new ProgressDisplay(terminal, $"Solving with {name}", () => batch.Share);
        var results = progress.ShowDuring(() => batch.Run(interruption.Token));
        var interrupted = interruption.Token.IsCancellationRequested;
        if (interrupted)
        {
            terminal.Note("Interrupted: this is the best found so far.");
        }

        var tradeOff = new TradeOff(instance, options.Rules, MergedFront(instance, results, options), choice)
        {
            AssumedEnergy = loaded.AssumedEnergy,
            Calendar = loaded.Calendar,
        };
        var report = new SolveReport(name, results, tradeOff, terminal);
        if (parsed.GetValue(json))
        {
            report.PrintJson(withChosen: (choice.MaxMakespan ?? choice.MaxTardiness) is not null);
        }
        else
        {
            report.Print(isRepeatable: options.TimeLimit is null && !interrupted);
        }

        if (tradeOff.Chosen is null)
        {
            var exitCode = interrupted ? ExitCode.Interrupted : ExitCode.Failed;
            return terminal.Fail(exitCode, report.Missed(choice, deadline.Text(parsed)));
        }

        folder?.Write(tradeOff);
        return interrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    private SolveOptions SearchOptions(ParseResult parsed)
    {
        var usual = new SolveOptions();
        var seconds = parsed.GetValue(timeLimit);
        var usualEvaluations = seconds is null ? usual.Evaluations : null;
        return new SolveOptions
        {
            Rules = shop.Rules(parsed),
            Objective = parsed.GetValue(objective) ?? usual.Objective,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
            Evaluations = parsed.GetValue(evaluations) ?? usualEvaluations,
            TimeLimit = seconds is null ? null : TimeSpan.FromSeconds(Portable.ToDouble(seconds.Value)),
        };
    }
}
