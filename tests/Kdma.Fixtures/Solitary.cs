using Kdma.Search;

namespace Kdma.Fixtures;

/// <summary>NSGA-II that throws if two of its runs overlap. It lingers, so that they do if they may.</summary>
public sealed class Solitary : IAlgorithm
{
    private static int running;

    /// <summary>How long a run waits for company, in milliseconds.</summary>
    public int Linger { get; init; }

    public IEnumerable<Solution> Search(SearchRun run)
    {
        Interlocked.Increment(ref running);
        if (SpinWait.SpinUntil(() => Volatile.Read(ref running) > 1, Linger))
        {
            throw new InvalidOperationException("two runs overlap");
        }

        Solution[] front = [.. new Nsga2().Search(run)];
        Interlocked.Decrement(ref running);
        return front;
    }
}

/// <summary>An algorithm whose parameter has the name of a budget's key.</summary>
public sealed class OwnEvaluations : IAlgorithm
{
    public int Evaluations { get; init; }

    public IEnumerable<Solution> Search(SearchRun run) => new Nsga2().Search(run);
}
