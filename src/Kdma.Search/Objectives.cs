using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>What the objectives have in common.</summary>
internal static class Objectives
{
    /// <summary>Whether the total tardiness takes the makespan's place.</summary>
    public static bool IsByTardiness(this Objective objective) =>
        objective is Objective.Tardiness or Objective.TardinessAndCarbon;

    public static bool WantsFront(this Objective objective) =>
        objective is Objective.Both or Objective.TardinessAndCarbon;

    /// <summary>The distinct non-dominated solutions in order, or the best one for a single objective.</summary>
    public static IReadOnlyList<Solution> Best(Instance instance, Solution[] solutions, SolveOptions options)
    {
        var front = options.Objective.IsByTardiness()
            ? ByTardiness(InTime(solutions, options.MaxMakespan))
            : Solution.Front(instance.Grid is null ? solutions : InTime(solutions, SlowEnd(solutions, options)));
        return options.Objective.WantsFront() ? front : [front[0]];
    }

    private static decimal SlowEnd(Solution[] solutions, SolveOptions options) =>
        options.MaxMakespan ?? (EmissionGrid.SlowEndOverFastest * solutions.Min(solution => solution.Makespan));

    // If none is in time, the fastest tells by how much.
    private static Solution[] InTime(Solution[] solutions, decimal? deadline)
    {
        var inTime = Array.FindAll(solutions, solution => deadline is null || solution.Makespan <= deadline);
        return inTime.Length > 0 ? inTime : [solutions.MinBy(solution => solution.Makespan)!];
    }

    private static List<Solution> ByTardiness(Solution[] solutions)
    {
        List<Solution> front = [];
        foreach (var solution in solutions.OrderBy(each => (each.Tardiness, each.Carbon, each.Makespan)))
        {
            if (front.Count == 0 || solution.Carbon < front[^1].Carbon)
            {
                front.Add(solution);
            }
        }

        return front;
    }
}
