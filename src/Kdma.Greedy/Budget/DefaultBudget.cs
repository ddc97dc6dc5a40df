using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>The evaluations of a run for which nobody gave a budget.</summary>
internal static class DefaultBudget
{
    // The operations that each search times in about two seconds on one core.
    private const double ByVectorsInOneFactory = 4e9;
    private const double ByVectors = 2.5e9;
    private const double ByAnnealing = 2.5e8;

    // More finds nothing better in a small shop. Annealing has start times to choose too.
    private const double PerJobCubedByVectors = 250;
    private const double PerJobSquaredByAnnealing = 40_000;

    public static long Evaluations(Instance instance, Objective objective, int runs)
    {
        double jobs = instance.Jobs;
        var anneals = objective.WantsFront() && (!instance.IsPlain || objective.IsByTardiness());
        var byVectors = instance.Factories == 1 && instance.IsPlain ? ByVectorsInOneFactory : ByVectors;
        var inTime = (anneals ? ByAnnealing : byVectors) / jobs / instance.Machines;
        var enough = jobs * jobs * (anneals ? PerJobSquaredByAnnealing : PerJobCubedByVectors * jobs);
        return Math.Max(new SolveOptions().Evaluations!.Value, (long)(Math.Min(inTime, enough) / runs));
    }
}
