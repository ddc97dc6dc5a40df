using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>What one run found, and what it cost.</summary>
/// <param name="Front">The distinct non-dominated solutions, sorted by the first objective. Never empty.</param>
/// <param name="Evaluations">Evaluations charged to the budget.</param>
/// <param name="CompleteScored">Complete schedules that the search scored.</param>
/// <param name="PartialScored">Insertions tried while constructing schedules.</param>
public sealed record SolveResult(
    IReadOnlyList<Solution> Front,
    long Evaluations,
    long CompleteScored,
    long PartialScored
);

/// <summary>The entry point: an instance, an algorithm and a budget in, a front out.</summary>
public static class Solver
{
    /// <summary>Runs an algorithm once. A cancelled run returns the best it has found so far.</summary>
    /// <exception cref="ValidationException">An option or a parameter is out of range.</exception>
    /// <exception cref="ArgumentException">The objective is tardiness, but no job has a due date.</exception>
    /// <exception cref="InvalidOperationException">
    /// The algorithm returned no solution, or one that this run did not score.
    /// </exception>
    public static SolveResult Solve(
        Instance instance,
        IAlgorithm algorithm,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SolveOptions();
        Validator.ValidateObject(options, new ValidationContext(options), validateAllProperties: true);
        Validator.ValidateObject(algorithm, new ValidationContext(algorithm), validateAllProperties: true);

        if (options.Objective.IsByTardiness() && !instance.HasDueDates)
        {
            throw new ArgumentException("no job has a due date, so there is no tardiness to minimise");
        }

        var run = new SearchRun(instance, options, cancellation);
        var front = Objectives.Best(instance, Search(algorithm, run), options);
        run.Guard.Close();
        return new SolveResult(front, run.Evaluations, run.CompleteScored, run.PartialScored);
    }

    private static Solution[] Search(IAlgorithm algorithm, SearchRun run)
    {
        var name = algorithm.GetType().Name;
        Solution[] solutions = [.. algorithm.Search(run) ?? []];
        if (solutions.Length == 0)
        {
            throw new InvalidOperationException($"{name} returned no solution");
        }

        if (solutions.Any(solution => solution is null))
        {
            throw new InvalidOperationException($"{name} returned null among its solutions");
        }

        // Such a score may be another instance's, and was not charged to this budget.
        if (!solutions.All(solution => solution.WasScoredBy(run)))
        {
            throw new InvalidOperationException(
                $"{name} returned a solution that this run did not score, such as one kept from an earlier run or "
                    + "taken from a nested Solver.Solve; return only what run.Score gave"
            );
        }

        return solutions;
    }
}
