namespace Kdma.Pipeline;

/// <summary>Pauses that grow by a factor, up to a limit.</summary>
internal sealed class Backoff(TimeSpan first, TimeSpan longest, double growth = 2)
{
    private TimeSpan coming = first;

    public static void Sleep(TimeSpan pause, CancellationToken cancellation)
    {
        cancellation.WaitHandle.WaitOne(pause);
        cancellation.ThrowIfCancellationRequested();
    }

    public TimeSpan Next()
    {
        var pause = coming < longest ? coming : longest;
        coming = pause * growth;
        return pause;
    }

    public void Wait(CancellationToken cancellation) => Sleep(Next(), cancellation);
}
