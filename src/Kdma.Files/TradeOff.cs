using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>One schedule of a <see cref="TradeOff"/>.</summary>
/// <param name="Schedule">The schedule.</param>
/// <param name="Score">Its makespan in ticks, and its avoidable carbon.</param>
public sealed record TradeOffPoint(Schedule Schedule, Score Score)
{
    /// <summary>The factories that have a job.</summary>
    public int FactoriesUsed => Schedule.Factories.Count(jobs => jobs.Count > 0);
}

/// <summary>A front as a planner reads it: from the fastest schedule to the greenest, with one of them chosen.</summary>
public sealed class TradeOff
{
    /// <summary>Chooses the greenest schedule that meets the deadline, or the knee if there is no deadline.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="rules">The rules that the schedules were scored under.</param>
    /// <param name="front">Non-dominated points, at least one.</param>
    /// <param name="maxMakespan">The deadline, in the instance's time unit.</param>
    public TradeOff(Instance instance, CarbonRules rules, IEnumerable<TradeOffPoint> front, decimal? maxMakespan = null)
    {
        (Instance, Rules) = (instance, rules);
        Points = [.. front.OrderBy(point => point.Score.Makespan)];
        ArgumentOutOfRangeException.ThrowIfZero(Points.Count, nameof(front));
        Knee = FindKnee([.. Points.Select(point => point.Score)]);
        var inTime = Points.Count(point => instance.ToTime(point.Score.Makespan) <= maxMakespan);
        Chosen =
            maxMakespan is null ? Knee
            : inTime > 0 ? inTime - 1
            : null;
    }

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>The rules that the schedules were scored under.</summary>
    public CarbonRules Rules { get; }

    /// <summary>The points by makespan: the first is the fastest, the last the greenest.</summary>
    public IReadOnlyList<TradeOffPoint> Points { get; }

    /// <summary>The index of the point furthest below the line from the fastest to the greenest; the fastest if none is below it.</summary>
    public int Knee { get; }

    /// <summary>The index of the chosen point; null if none meets the deadline.</summary>
    public int? Chosen { get; }

    /// <summary>Which of <c>fastest</c>, <c>knee</c>, <c>greenest</c> and <c>chosen</c> the point at this index is.</summary>
    public IReadOnlyList<string> Marks(int index)
    {
        (int? Index, string Mark)[] marks =
        [
            (0, "fastest"),
            (Knee, "knee"),
            (Points.Count - 1, "greenest"),
            (Chosen, "chosen"),
        ];
        return [.. marks.Where(each => each.Index == index).Select(each => each.Mark)];
    }

    private static int FindKnee(Score[] front)
    {
        var (time, carbon) = (
            front[^1].Makespan - front[0].Makespan,
            front[0].AvoidableCarbon - front[^1].AvoidableCarbon
        );
        return front
            .Index()
            .MinBy(point =>
                ((point.Item.Makespan - front[0].Makespan) * carbon)
                + ((point.Item.AvoidableCarbon - front[^1].AvoidableCarbon) * time)
            )
            .Index;
    }
}
