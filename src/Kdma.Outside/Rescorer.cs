using Kdma.Experiments;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Outside;

/// <summary>Scores given schedules as any algorithm's are scored, and keeps the non-dominated ones.</summary>
internal sealed class Rescorer(IEnumerable<Schedule> schedules) : IAlgorithm
{
    /// <summary>Stands for a seed or a count that its owner did not state.</summary>
    public const long NotStated = 0;

    /// <param name="evaluations">What the program says that it spent. This scoring is no part of its effort.</param>
    public static SolveResult Result(IEnumerable<Schedule> schedules, RunRequest request, long? evaluations)
    {
        var options = new SolveOptions { Rules = request.Rules, Evaluations = null };
        var front = Solver.Solve(request.Instance, new Rescorer(schedules), options).Front;
        return new SolveResult(front, evaluations ?? NotStated, CompleteScored: NotStated, PartialScored: NotStated);
    }

    public IEnumerable<Solution> Search(SearchRun run) => schedules.Select(run.Score);
}
