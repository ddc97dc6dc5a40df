using System.CommandLine;
using Kdma.Files;
using Kdma.Scheduling;
using Kdma.Search;
using Kdma.Study;

namespace Kdma.Cli;

internal sealed class SolveCommand : Command
{
    private const string DefaultAlgorithm = "greedy";
    private const decimal LongestTimeLimit = 100_000_000;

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
        "Write the front, the chosen schedule, its Gantt charts and a page there."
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
        100_000
    );
    private readonly Option<int?> threads = Flags.Number(
        "--threads",
        "N",
        "Threads for one run (default 1), or runs at a time (default: one per core).",
        1,
        1024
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
        0.001m,
        LongestTimeLimit
    );

    public SolveCommand()
        : base("solve", "Find the trade-off between makespan and carbon, and a schedule for each point of it.")
    {
        this.AddAll(deadline, output, json, algorithm, objective, seed, runs, threads, evaluations, timeLimit);
        shop.AddTo(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var instance = shop.Read(parsed);
        var name = parsed.GetValue(algorithm) ?? DefaultAlgorithm;
        var options = Budget(parsed);
        var due = parsed.GetValue(deadline);

        using var interruption = new Interruption();
        var folder = OutputFolder.Prepare(parsed.GetValue(output), shop.Inputs(parsed));
        var batch = new RunBatch(
            instance,
            AlgorithmCatalog.Create(name),
            options,
            parsed.GetValue(runs) ?? 1,
            parsed.GetValue(threads)
        );
        var results = ProgressDisplay.Show(
            $"Solving with {name}",
            () => batch.Share,
            () => batch.Run(interruption.Token)
        );
        var interrupted = interruption.Token.IsCancellationRequested;
        if (interrupted)
        {
            Terminal.Note("Interrupted: this is the best found so far.");
        }

        var merged = Solution
            .Front(results.SelectMany(run => run.Result.Front))
            .Take(options.Objective == Objective.Makespan ? 1 : int.MaxValue);
        var tradeOff = new TradeOff(
            instance,
            options.Rules,
            merged.Select(solution => new TradeOffPoint(solution.Schedule, solution.Score)),
            due
        );
        if (parsed.GetValue(json))
        {
            SolveReport.PrintJson(name, results, tradeOff, withChosen: due is not null);
        }
        else
        {
            SolveReport.Print(name, results, tradeOff);
        }

        if (tradeOff.Chosen is null)
        {
            return Terminal.Fail(
                interrupted ? ExitCode.Interrupted : ExitCode.Failed,
                SolveReport.Missed(tradeOff, due!.Value)
            );
        }

        folder?.Write(tradeOff);
        return interrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    private SolveOptions Budget(ParseResult parsed)
    {
        var (usual, seconds) = (new SolveOptions(), parsed.GetValue(timeLimit));
        return new SolveOptions
        {
            Rules = shop.Rules(parsed),
            Objective = parsed.GetValue(objective) ?? usual.Objective,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
            Evaluations = parsed.GetValue(evaluations) ?? (seconds is null ? usual.Evaluations : null),
            TimeLimit = seconds is null ? null : TimeSpan.FromSeconds(Portable.ToDouble(seconds.Value)),
        };
    }
}
