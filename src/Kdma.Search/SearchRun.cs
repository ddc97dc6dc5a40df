using System.Diagnostics;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// One run as an algorithm sees it: the instance, its own random numbers, and a budget that scoring spends.
/// </summary>
public sealed class SearchRun
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly long budget;
    private readonly CancellationToken cancellation;
    private bool interrupted;
    private GenePool? single;

    internal SearchRun(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        budget = options.Evaluations ?? long.MaxValue;
        Instance = instance;
        Options = options;
        Random = new Rng(options.Seed);
        Model = new CarbonModel(instance, options.Rules);
        Evaluator = BatchEvaluator.For(Model);
    }

    /// <summary>The instance to solve.</summary>
    public Instance Instance { get; }

    /// <summary>The rules, objective and limits.</summary>
    public SolveOptions Options { get; }

    /// <summary>The run's own generator. Use no other source of chance.</summary>
    public Rng Random { get; }

    /// <summary>Evaluations charged so far.</summary>
    public long Evaluations { get; private set; }

    /// <summary>
    /// Whether the budget is spent, the time is up or the run is cancelled. Never true before the first evaluation.
    /// </summary>
    public bool Finished => (Interrupted() && Evaluations > 0) || Remaining == 0;

    /// <summary>Stands for the run in its solutions, which should not keep its buffers alive.</summary>
    internal object Identity { get; } = new();

    internal CarbonModel Model { get; }

    internal BatchEvaluator Evaluator { get; }

    internal long CompleteScored { get; set; }

    internal long PartialScored { get; set; }

    /// <summary>
    /// The evaluations left, as of the last look at the clock. One is always granted, so that there is a result.
    /// </summary>
    internal long Remaining
    {
        get
        {
            if (interrupted)
            {
                return Evaluations == 0 ? 1 : 0;
            }

            return budget - Evaluations;
        }
    }

    /// <summary>Scores a complete schedule, with or without start times, for one evaluation.</summary>
    /// <exception cref="InvalidOperationException">The evaluation budget is spent.</exception>
    /// <exception cref="ArgumentException">The schedule does not fit the instance.</exception>
    public Solution Score(Schedule schedule)
    {
        if (Evaluations == budget)
        {
            throw new InvalidOperationException(
                $"the budget of {budget} evaluations is spent; stop once the run is finished"
            );
        }

        schedule.Check(Instance);
        Evaluations++;
        CompleteScored++;
        if (schedule.Starts is not null)
        {
            return new Solution(this, schedule, ReferenceEvaluator.Evaluate(Instance, schedule, Options.Rules).Score);
        }

        single ??= new GenePool(Instance, 1);
        single.Encode(schedule.Factories, 0);
        Evaluator.Evaluate(single, [0], single.Length);
        return new Solution(this, schedule, single.Scores[0]);
    }

    /// <summary>Charges up to this many evaluations, and returns how many were granted.</summary>
    internal int Spend(int evaluations)
    {
        var granted = (int)Math.Min(evaluations, Remaining);
        Evaluations += granted;
        return granted;
    }

    /// <summary>Looks at the clock and the cancellation, and reports progress. Long work calls this often.</summary>
    internal bool Interrupted()
    {
        var timeSpent = ShareOfTimeSpent();
        Options.Progress?.Report(Math.Min(1, Math.Max(timeSpent, (double)Evaluations / budget)));
        interrupted |= timeSpent >= 1 || cancellation.IsCancellationRequested;
        return interrupted;
    }

    private double ShareOfTimeSpent()
    {
        if (Options.TimeLimit is not { } limit)
        {
            return 0;
        }

        return limit > TimeSpan.Zero ? Stopwatch.GetElapsedTime(started) / limit : 1;
    }
}
