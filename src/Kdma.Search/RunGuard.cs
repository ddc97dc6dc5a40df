namespace Kdma.Search;

/// <summary>
/// Lets one call at a time work on a run's buffers. A second one, from another thread or from within a move, would get
/// wrong scores, and one after the run's end would spend a budget that nobody counts.
/// </summary>
internal sealed class RunGuard
{
    private const int Free = 0;
    private const int InUse = 1;
    private const int Closed = 2;

    private int state;

    public Entered Enter()
    {
        var before = Interlocked.CompareExchange(ref state, InUse, Free);
        return before == Free ? new Entered(this) : throw Refusal(before);
    }

    public void Close() => Volatile.Write(ref state, Closed);

    private static InvalidOperationException Refusal(int state) =>
        new(
            state == Closed
                ? "this run has ended; make a new population and new blocks in each call of Search"
                : "the run is in use; score and change the population from one thread, and not from within a move"
        );

    internal readonly ref struct Entered(RunGuard guard)
    {
        public void Dispose() => Interlocked.CompareExchange(ref guard.state, Free, InUse);
    }
}
