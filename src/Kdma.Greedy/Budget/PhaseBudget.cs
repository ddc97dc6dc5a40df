using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>The stretch of the budget that one part of the search has, between two shares of the whole.</summary>
internal readonly record struct Phase(PhaseBudget Budget, double From, double Until)
{
    public bool IsOver => Budget.Spent >= Until;

    /// <summary>From 0 to 1.</summary>
    public double Progress => Math.Clamp((Budget.Spent - From) / (Until - From), 0, 1);

    /// <summary>Roughly how many operations it can time.</summary>
    public double Operations => (Until - From) * Budget.ExpectedOperations;

    /// <summary>What is left of it.</summary>
    public Phase Rest => this with { From = Budget.Spent };

    /// <summary>Equal phases that together have this share of what is left of it.</summary>
    public IEnumerable<Phase> Split(double share, int count)
    {
        var until = share >= 1 ? Until : Budget.Spent + (share * (Until - Budget.Spent));
        for (var left = count; left > 0; left--)
        {
            yield return Rest with
            {
                Until = left == 1 ? until : Budget.Spent + ((until - Budget.Spent) / left),
            };
        }
    }
}

/// <summary>
/// A run's evaluations and time as one share that grows from 0 to 1. Work is counted in operations timed, and those of
/// one complete schedule make one evaluation.
/// </summary>
internal sealed class PhaseBudget
{
    // About a tenth of a millisecond of work.
    private const long MostOperationsBetweenLooks = 1 << 14;

    // Often enough for the temperature to fall smoothly in each of many phases.
    private const long LeastLooks = 2000;

    private const double OperationsPerSecond = 1.5e8;

    // A run without any limit searches in passes of this many evaluations, until it is cancelled.
    private const long EvaluationsPerPass = 1_000_000;

    // The reference evaluator, which scores the result, takes this much longer than writing a start time out.
    private const int CostOfRescoring = 10;

    private readonly SearchRun run;
    private readonly RunBudget clock;
    private readonly long operations;
    private readonly long? evaluations;
    private readonly long operationsBetweenLooks;
    private long firstEvaluation;
    private long owed;
    private long sinceLook;

    public PhaseBudget(SearchRun run, int pointsToWrite, RunBudget? runningClock = null)
    {
        this.run = run;
        operations = (long)run.Instance.Jobs * run.Instance.Machines;
        var points = run.Options.Objective.WantsFront() ? pointsToWrite : 1;
        clock = runningClock ?? new RunBudget(run) { StartsToWrite = CostOfRescoring * points * operations };
        evaluations = IsUnlimited ? EvaluationsPerPass : run.Options.Evaluations;

        var byEvaluations = (double?)evaluations * operations ?? double.MaxValue;
        var byTime = run.Options.TimeLimit?.TotalSeconds * OperationsPerSecond ?? double.MaxValue;
        ExpectedOperations = Math.Min(byEvaluations, byTime);
        operationsBetweenLooks = (long)Math.Min(MostOperationsBetweenLooks, ExpectedOperations / LeastLooks);
        Look();
    }

    public double Spent { get; private set; }

    public bool IsSpent => Spent >= 1;

    public double ExpectedOperations { get; }

    private bool IsUnlimited => run.Options is { Evaluations: null, TimeLimit: null };

    public void Pay(long operationsTimed)
    {
        sinceLook += operationsTimed;
        if (sinceLook >= operationsBetweenLooks)
        {
            Look();
        }
    }

    /// <summary>A phase with this share of what is left.</summary>
    public Phase Next(double share) => new(this, Spent, share >= 1 ? 1 : Spent + (share * (1 - Spent)));

    /// <summary>Charges what is still owed, rounded up.</summary>
    public void Close()
    {
        sinceLook += operations - 1;
        Look();
    }

    /// <summary>Closes. True if the run has no limit, and another pass begins.</summary>
    public bool StartsOver()
    {
        Close();
        if (!IsUnlimited || !IsSpent || clock.IsInterrupted())
        {
            return false;
        }

        firstEvaluation = run.Evaluations;
        Spent = 0;
        return true;
    }

    private void Look()
    {
        owed += sinceLook;
        sinceLook = 0;
        clock.Charge(owed / operations);
        owed %= operations;

        var ofEvaluations = (double)(run.Evaluations - firstEvaluation) / evaluations ?? 0;
        Spent = clock.IsInterrupted() ? 1 : Math.Max(ofEvaluations, clock.ShareOfTime());
    }
}
