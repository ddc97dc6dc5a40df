namespace Kdma.Experiments;

/// <summary>
/// One discarded run before an algorithm's timed ones. Without it, the first of them would pay for compiling and
/// optimising the algorithm.
/// </summary>
internal sealed class WarmUp
{
    public const double Seconds = 1;

    private readonly Lock turn = new();
    private bool isDone;

    /// <summary>Rehearses unless another step has. Steps that come meanwhile wait.</summary>
    public void Once(Action rehearse)
    {
        lock (turn)
        {
            if (!isDone)
            {
                rehearse();
                isDone = true;
            }
        }
    }
}
