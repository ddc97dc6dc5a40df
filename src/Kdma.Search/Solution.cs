using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// A scored schedule. Only a <see cref="SearchRun"/> makes one, and only that run accepts it as a result, so its score
/// can be trusted.
/// </summary>
public sealed class Solution
{
    private readonly object scoredBy;
    private readonly Instance instance;
    private decimal? tardiness;

    internal Solution(SearchRun run, Schedule schedule, Score score)
    {
        scoredBy = run.Identity;
        instance = run.Instance;
        Schedule = schedule;
        Score = score;
        Makespan = run.Instance.ToTime(score.Makespan);
        Carbon = run.Instance.TotalCarbon(score.AvoidableCarbon);
    }

    internal Solution(SearchRun run, Schedule schedule, Evaluation evaluation)
        : this(run, schedule, evaluation.Score) => tardiness = evaluation.Tardiness;

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The makespan in ticks, and the avoidable carbon.</summary>
    public Score Score { get; }

    /// <summary>The makespan in the instance's time unit.</summary>
    public decimal Makespan { get; }

    /// <summary>The total carbon in kg.</summary>
    public double Carbon { get; }

    /// <summary>The total tardiness in the instance's time unit. It is worked out when first asked for.</summary>
    public decimal Tardiness =>
        tardiness ??= instance.HasDueDates ? ReferenceEvaluator.Evaluate(instance, Schedule).Tardiness : 0;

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

    internal bool WasScoredBy(SearchRun run) => scoredBy == run.Identity;
}
