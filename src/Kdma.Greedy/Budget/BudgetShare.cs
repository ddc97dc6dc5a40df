namespace Kdma.Greedy;

/// <summary>The shares of the run's evaluations that are spent before a round, and after it.</summary>
internal readonly record struct RoundSpan(double From, double Until)
{
    public double At(double share) => From + (share * (Until - From));
}

/// <summary>
/// One task's share of the budget. Work is paid for before it is done, in operations timed, every lane counted;
/// the operations of one complete schedule make one evaluation.
/// </summary>
internal sealed class BudgetShare(RunBudget budget, PreparedShop shop, long evaluations, RoundSpan? round)
{
    // About 50 µs of work: often enough to stop on time, and seldom enough for the clock to cost nothing.
    private const long OperationsBetweenClockChecks = 1 << 20;

    // A payment brings the next look at the clock nearer even when it is tiny, as its overhead is not.
    private const long OverheadPerPayment = 1 << 9;

    private readonly long allowedOperations = evaluations * shop.Operations;
    private long paidOperations;
    private long chargedEvaluations;
    private long sinceClockCheck;
    private double shareOfTime;

    /// <summary>Whether the share is spent or the run interrupted. Nothing more can be paid for then.</summary>
    public bool Stopped { get; private set; }

    /// <summary>How far the run has come, from 0 to 1. Under an evaluation budget, threads have no say.</summary>
    public double Progress => Math.Min(1, round?.At((double)paidOperations / allowedOperations) ?? shareOfTime);

    public bool TryPay(long operations)
    {
        if (Stopped)
        {
            return false;
        }

        if (operations > allowedOperations - paidOperations)
        {
            // What is left is too little to use. Forfeiting it ends every run on its budget.
            paidOperations = allowedOperations;
            Stopped = true;
            return false;
        }

        paidOperations += operations;
        sinceClockCheck += operations + OverheadPerPayment;
        if (sinceClockCheck > OperationsBetweenClockChecks)
        {
            ChargeUpTo(paidOperations / shop.Operations);
        }

        return true;
    }

    /// <summary>Pays for up to this many evaluations that are done whatever happens next. Returns how many.</summary>
    public int Reserve(int most)
    {
        var granted = (int)Math.Min(most, (allowedOperations - paidOperations) / shop.Operations);
        paidOperations += granted * shop.Operations;
        ChargeUpTo(paidOperations / shop.Operations);
        return granted;
    }

    /// <summary>Charges the run for the rest, rounded up.</summary>
    public void Close() => ChargeUpTo((paidOperations + shop.Operations - 1) / shop.Operations);

    private void ChargeUpTo(long totalEvaluations)
    {
        budget.Charge(totalEvaluations - chargedEvaluations);
        chargedEvaluations = totalEvaluations;
        Stopped |= budget.IsInterrupted();
        shareOfTime = budget.ShareOfTime();
        sinceClockCheck = 0;
    }
}
