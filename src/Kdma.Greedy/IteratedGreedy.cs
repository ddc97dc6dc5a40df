using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>
/// A solver beyond the paper. For each number of open factories it shortens the makespan by iterated greedy, and from the
/// front so far it lowers carbon under deadlines. One evaluation pays for timing as many operations as a schedule has.
/// </summary>
public sealed record IteratedGreedy : IAlgorithm
{
    /// <summary>
    /// Whether operations may be delayed to close or merge gaps. If not, all start as early as possible, as in the paper.
    /// A search for the makespan alone never delays any.
    /// </summary>
    public bool Retiming { get; init; } = true;

    /// <inheritdoc/>
    public IEnumerable<Solution> Search(SearchRun run)
    {
        var shop = new Shop(run.Model, Retiming && run.Options.Objective == Objective.Both);
        return shop.LaneBytes switch
        {
            2 => Campaign<ushort>.Solve(run, shop),
            4 => Campaign<int>.Solve(run, shop),
            _ => Campaign<long>.Solve(run, shop),
        };
    }
}
