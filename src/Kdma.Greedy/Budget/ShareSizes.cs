namespace Kdma.Greedy;

/// <summary>How many evaluations a task gets in each round.</summary>
internal sealed class ShareSizes(PreparedShop shop, RunBudget budget)
{
    // Short rounds come first, so that even a small budget reaches every part of the front.
    private const long FirstShare = 128;
    private const int GrowthDivisor = 4;

    // About a twentieth of a second: long enough to settle, short enough to share findings often.
    private const long OperationsOfLongestShare = 1L << 29;

    // On the largest instances, a twentieth of a second would not pay for one iteration.
    private const long LeastLongestShare = 1000;

    // Any less, and the deadline sweep that ends a task would take too much of it.
    private const long LeastUsefulShare = 8 * DeadlineSweep.MostDeadlines;

    // The fastest trajectory takes more than one share, so a last round is planned with two to spare.
    private const int SpareShares = 2;

    // Trajectories that only seek the makespan have no front to share, so they can run longer.
    private const int LongerForMakespanAlone = 4;

    private readonly long longest = Math.Max(LeastLongestShare, OperationsOfLongestShare / shop.Operations);
    private long next = FirstShare;

    /// <summary>A share that grows by a quarter each round, and shrinks to fit what is left.</summary>
    public long NextGrowing(int tasks)
    {
        var affordable = Math.Max(LeastUsefulShare, (budget.Remaining / (tasks + SpareShares)) + 1);
        var share = Math.Min(next, affordable);
        next = Math.Min(share + (share / GrowthDivisor), longest);
        return share;
    }

    /// <summary>A long share, or an even part of what is left until the run has come so far.</summary>
    public long NextEven(int tasks, double until) =>
        Math.Min(LongerForMakespanAlone * longest, (budget.RemainingUntil(until) / tasks) + 1);
}
