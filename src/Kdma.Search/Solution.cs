using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>A scored schedule. Only a <see cref="SearchRun"/> makes one, so its score can be trusted.</summary>
public sealed class Solution
{
    internal Solution(Instance instance, Schedule schedule, Score score)
    {
        Schedule = schedule;
        Score = score;
        Makespan = instance.ToTime(score.Makespan);
        Carbon = instance.TotalCarbon(score.AvoidableCarbon);
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The makespan in ticks, and the avoidable carbon.</summary>
    public Score Score { get; }

    /// <summary>The makespan in the instance's time unit.</summary>
    public decimal Makespan { get; }

    /// <summary>The total carbon in kg.</summary>
    public double Carbon { get; }

    /// <summary>The distinct non-dominated solutions, sorted by makespan. Of equal ones the first is kept.</summary>
    public static IReadOnlyList<Solution> Front(IEnumerable<Solution> solutions)
    {
        List<Solution> front = [];
        foreach (var solution in solutions.OrderBy(each => each.Score.Makespan).ThenBy(each => each.Carbon))
        {
            if (front.Count == 0 || solution.Carbon < front[^1].Carbon)
            {
                front.Add(solution);
            }
        }

        return front;
    }
}
