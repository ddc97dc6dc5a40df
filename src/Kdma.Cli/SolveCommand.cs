using System.CommandLine;
using Kdma.Files;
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
    private readonly Option<decimal?> deadline = Flags.Number(
        "--max-makespan",
        "TIME",
        "Choose the greenest schedule that finishes by then. Default: the knee.",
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
        "What to minimise. Default: both.",
        ("both", Objective.Both),
        ("makespan", Objective.Makespan)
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
        "The budget of each run. Default: 25000, or none with --time-limit.",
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
        this.AddAll(deadline, output, json, algorithm, objective, seed, runs, threads, evaluations, timeLimit);
        shop.AddTo(this);
        SetAction(Run);
    }

    private static IEnumerable<TradeOffPoint> MergedFront(IReadOnlyList<SeededRun> results, Objective objective)
    {
        var front = Solution.Front(results.SelectMany(run => run.Result.Front));
        var points = front.Select(solution => new TradeOffPoint(solution.Schedule, solution.Score));
        return objective == Objective.Makespan ? points.Take(1) : points;
    }

    private int Run(ParseResult parsed)
    {
        var loaded = shop.Load(parsed, terminal);
        var instance = loaded.Instance;
        var name = parsed.GetValue(algorithm) ?? DefaultAlgorithm;
        var options = SearchOptions(parsed);
        var due = parsed.GetValue(deadline);

        using var interruption = new Interruption();
        var folder = OutputFolder.Prepare(parsed.GetValue(output), shop.Inputs(parsed), terminal);
        var search = AlgorithmCatalog.Create(name);
        var batch = new RunBatch(instance, search, options, parsed.GetValue(runs) ?? 1, parsed.GetValue(threads));
        var progress = new ProgressDisplay(terminal, $"Solving with {name}", () => batch.Share);
        var results = progress.ShowDuring(() => batch.Run(interruption.Token));
        var interrupted = interruption.Token.IsCancellationRequested;
        if (interrupted)
        {
            terminal.Note("Interrupted: this is the best found so far.");
        }

        var tradeOff = new TradeOff(instance, options.Rules, MergedFront(results, options.Objective), due)
        {
            AssumedEnergy = loaded.AssumedEnergy,
        };
        var report = new SolveReport(name, results, tradeOff, terminal);
        if (parsed.GetValue(json))
        {
            report.PrintJson(withChosen: due is not null);
        }
        else
        {
            report.Print(isRepeatable: options.TimeLimit is null && !interrupted);
        }

        if (tradeOff.Chosen is null)
        {
            var exitCode = interrupted ? ExitCode.Interrupted : ExitCode.Failed;
            return terminal.Fail(exitCode, report.Missed(due!.Value));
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
