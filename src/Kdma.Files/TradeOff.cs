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

/// <summary>
/// A front as a planner reads it: from the fastest schedule to the greenest, with one of them chosen.
/// </summary>
public sealed class TradeOff
{
    /// <summary>Chooses the greenest schedule that meets the deadline, or the knee if there is no deadline.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="rules">The rules that the schedules were scored under.</param>
    /// <param name="front">Non-dominated points, at least one.</param>
    /// <param name="maxMakespan">The deadline, in the instance's time unit.</param>
    public TradeOff(Instance instance, CarbonRules rules, IEnumerable<TradeOffPoint> front, decimal? maxMakespan = null)
    {
        Instance = instance;
        Rules = rules;
        Points = [.. front.OrderBy(point => point.Score.Makespan)];
        ArgumentOutOfRangeException.ThrowIfZero(Points.Count, nameof(front));
        Knee = FindKnee([.. Points.Select(point => point.Score)]);
        Chosen = maxMakespan is { } deadline ? GreenestInTime(deadline) : Knee;
    }

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>The rules that the schedules were scored under.</summary>
    public CarbonRules Rules { get; }

    /// <summary>The points by makespan: the first is the fastest, the last the greenest.</summary>
    public IReadOnlyList<TradeOffPoint> Points { get; }

    /// <summary>
    /// The index of the point furthest below the line from the fastest to the greenest; the fastest if none is below
    /// it.
    /// </summary>
    public int Knee { get; }

    /// <summary>The index of the chosen point; null if none meets the deadline.</summary>
    public int? Chosen { get; }

    /// <summary>The energy values that nobody gave; null if that is not known.</summary>
    internal IReadOnlyList<EnergySetting>? AssumedEnergy { get; init; }

    /// <summary>
    /// Which of <c>fastest</c>, <c>knee</c>, <c>greenest</c> and <c>chosen</c> the point at this index is.
    /// </summary>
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

    private int? GreenestInTime(decimal deadline)
    {
        var inTime = Points.Count(point => Instance.ToTime(point.Score.Makespan) <= deadline);
        return inTime > 0 ? inTime - 1 : null;
    }

    private static int FindKnee(Score[] front)
    {
        var fastest = front[0];
        var greenest = front[^1];
        var makespanRange = greenest.Makespan - fastest.Makespan;
        var carbonRange = fastest.AvoidableCarbon - greenest.AvoidableCarbon;

        // The same all along the line from the fastest to the greenest, and lower the further a point is below it.
        double Height(Score score) =>
            ((score.Makespan - fastest.Makespan) * carbonRange)
            + ((score.AvoidableCarbon - greenest.AvoidableCarbon) * makespanRange);

        return front.Index().MinBy(point => Height(point.Item)).Index;
    }
}
