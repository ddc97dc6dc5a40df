using System.Diagnostics;
using Kdma.Scheduling;
using Kdma.Scheduling.Tuned;

namespace Kdma.Search;

/// <summary>
/// One run as an algorithm sees it: the instance, its own random numbers, and a budget that scoring spends.
/// A run and its building blocks serve one thread at a time, and only until its search returns.
/// </summary>
public sealed class SearchRun
{
    // The schedules that ScoreAll hands to the evaluator at once.
    private const int Batch = 64;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly long budget;
    private readonly CancellationToken cancellation;
    private bool interrupted;
    private GenePool? scratch;

    internal SearchRun(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        budget = options.Evaluations ?? long.MaxValue;
        Instance = instance;
        Options = options;
        Random = new Rng(options.Seed);
        Model = new CarbonModel(instance, options.Rules);
        Evaluator = IsByTardiness ? new ShopEvaluator(Model, byTardiness: true) : BatchEvaluator.For(Model);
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

    internal RunGuard Guard { get; } = new();

    internal CarbonModel Model { get; }

    /// <summary>Its scores rank a population. Under a tardiness objective they are not a solution's own.</summary>
    internal BatchEvaluator Evaluator { get; }

    internal bool IsByTardiness => Options.Objective.IsByTardiness();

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
        using var entered = Guard.Enter();
        if (Evaluations == budget)
        {
            throw new InvalidOperationException(
                $"the budget of {budget} evaluations is spent; stop once the run is finished"
            );
        }

        schedule.Check(Instance);
        Evaluations++;
        CompleteScored++;
        Span<Solution> solution = [null!];
        ScoreBatch([schedule], solution);
        return solution[0];
    }

    /// <summary>
    /// Scores complete schedules together, which is faster, for one evaluation each. The solutions come in the same
    /// order, and stop short where the budget ends.
    /// </summary>
    /// <exception cref="ArgumentException">A schedule does not fit the instance.</exception>
    public IReadOnlyList<Solution> ScoreAll(IEnumerable<Schedule> schedules)
    {
        var all = Checked(schedules);
        using var entered = Guard.Enter();
        var solutions = new Solution[Spend(all.Length)];
        CompleteScored += solutions.Length;
        for (var first = 0; first < solutions.Length; first += Batch)
        {
            var count = Math.Min(Batch, solutions.Length - first);
            ScoreBatch(all.AsSpan(first, count), solutions.AsSpan(first, count));
        }

        return solutions;
    }

    /// <summary>The schedules, if all fit. Listing them may run the caller's code, so this comes first.</summary>
    internal Schedule[] Checked(IEnumerable<Schedule> schedules)
    {
        Schedule[] all = [.. schedules];
        foreach (var schedule in all)
        {
            ArgumentNullException.ThrowIfNull(schedule, nameof(schedules));
            schedule.Check(Instance);
        }

        return all;
    }

    /// <summary>The solution for a schedule that is paid for, and that <see cref="Evaluator"/> has scored.</summary>
    internal Solution SolutionOf(Schedule schedule, Score score) =>
        IsByTardiness ? Rescored(schedule) : new Solution(this, schedule, score);

    /// <summary>The solution for a schedule that is paid for, by the reference evaluator.</summary>
    internal Solution Rescored(Schedule schedule) =>
        new(this, schedule, ReferenceEvaluator.Evaluate(Instance, schedule, Options.Rules));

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

    private void ScoreBatch(ReadOnlySpan<Schedule> schedules, Span<Solution> solutions)
    {
        scratch ??= new GenePool(Instance, Batch);
        Span<int> rows = stackalloc int[schedules.Length];
        var untimed = 0;
        for (var row = 0; row < schedules.Length; row++)
        {
            if (schedules[row].Starts is null)
            {
                scratch.Encode(schedules[row], row);
                rows[untimed++] = row;
            }
            else
            {
                scratch.Scores[row] = ReferenceEvaluator.Evaluate(Instance, schedules[row], Options.Rules).Score;
            }
        }

        Evaluator.Evaluate(scratch, rows[..untimed], scratch.Length);
        for (var row = 0; row < schedules.Length; row++)
        {
            solutions[row] = SolutionOf(schedules[row], scratch.Scores[row]);
        }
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
