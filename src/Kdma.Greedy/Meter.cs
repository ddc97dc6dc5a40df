namespace Kdma.Greedy;

/// <summary>
/// One task's share of the budget. Work is paid for before it is done, in operations timed, every lane counted;
/// the operations of one complete schedule make one evaluation.
/// </summary>
internal sealed class Meter(Budget budget, Shop shop, long evaluations)
{
    // About 50 µs of work. A payment counts for something even when it is tiny, as its overhead is not.
    private const long ClockInterval = 1 << 20, Overhead = 1 << 9;

    private readonly long allowance = evaluations * shop.Operations;
    private long paid, charged, sinceClock;

    /// <summary>Whether the share is spent or the run interrupted. Nothing more can be paid for then.</summary>
    public bool Stopped { get; private set; }

    public bool Pay(long operations)
    {
        if (Stopped || operations > allowance - paid)
        {
            // What is left is too little to use. Forfeiting it ends every run on its budget.
            (paid, Stopped) = (Stopped ? paid : allowance, true);
            return false;
        }

        paid += operations;
        if ((sinceClock += operations + Overhead) > ClockInterval)
        {
            Report(paid / shop.Operations);
        }

        return true;
    }

    /// <summary>Pays for up to this many evaluations that are done whatever happens next, and returns how many.</summary>
    public int Reserve(int most)
    {
        var granted = (int)Math.Min(most, (allowance - paid) / shop.Operations);
        paid += granted * shop.Operations;
        Report(paid / shop.Operations);
        return granted;
    }

    /// <summary>Charges the run for the rest, rounded up.</summary>
    public void Close() => Report((paid + shop.Operations - 1) / shop.Operations);

    private void Report(long total)
    {
        Stopped |= budget.Charge(total - charged);
        (charged, sinceClock) = (total, 0);
    }
}
