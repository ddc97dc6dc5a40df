using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>What one run found, and what it cost.</summary>
/// <param name="Front">The distinct non-dominated solutions, sorted by makespan. Never empty.</param>
/// <param name="Evaluations">Evaluations charged to the budget.</param>
/// <param name="CompleteScored">Complete schedules that the search scored.</param>
/// <param name="PartialScored">Insertions tried while constructing schedules.</param>
public sealed record SolveResult(IReadOnlyList<Solution> Front, long Evaluations, long CompleteScored, long PartialScored);

/// <summary>The entry point: an instance, an algorithm and a budget in, a front out.</summary>
public static class Solver
{
    /// <summary>Runs an algorithm once. A cancelled run returns the best it has found so far.</summary>
    /// <exception cref="ValidationException">An option or a parameter is out of range.</exception>
    public static SolveResult Solve(Instance instance, IAlgorithm algorithm, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        Validator.ValidateObject(options, new ValidationContext(options), validateAllProperties: true);
        Validator.ValidateObject(algorithm, new ValidationContext(algorithm), validateAllProperties: true);

        var run = new SearchRun(instance, options, cancellation);
        var front = Solution.Front(algorithm.Search(run));
        if (front.Count == 0)
        {
            throw new InvalidOperationException($"{algorithm.GetType().Name} returned no solution");
        }

        return new SolveResult(options.Objective == Objective.Makespan ? [front[0]] : front, run.Evaluations, run.CompleteScored, run.PartialScored);
    }
}
