using Kdma.Files.Calendar;
using Kdma.Files.Output;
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

/// <summary>What a front weighs against carbon, and the limits within which the greenest schedule is chosen.</summary>
internal sealed record FrontChoice(bool ByTardiness = false, decimal? MaxMakespan = null, decimal? MaxTardiness = null);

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
        : this(instance, rules, front, new FrontChoice(MaxMakespan: maxMakespan)) { }

    internal TradeOff(Instance instance, CarbonRules rules, IEnumerable<TradeOffPoint> front, FrontChoice choice)
    {
        long TardinessOf(TradeOffPoint point) =>
            instance.HasDueDates ? ReferenceEvaluator.Evaluate(instance, point.Schedule).TardinessTicks : 0;

        Instance = instance;
        Rules = rules;
        ByTardiness = choice.ByTardiness;
        var sorted = front
            .Select(point => (Point: point, Tardiness: TardinessOf(point)))
            .OrderBy(each => ByTardiness ? each.Tardiness : each.Point.Score.Makespan)
            .ToList();
        Points = [.. sorted.Select(each => each.Point)];
        Tardiness = [.. sorted.Select(each => each.Tardiness)];
        ArgumentOutOfRangeException.ThrowIfZero(Points.Count, nameof(front));
        Knee = FindKnee([.. Points.Select((point, index) => point.Score with { Makespan = TimeOf(index) })]);
        Chosen = Choose(choice);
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

    /// <summary>Null if the plan has no dates.</summary>
    internal WorkCalendar? Calendar { get; init; }

    /// <summary>Whether the points go by tardiness, so that the first is the most punctual.</summary>
    internal bool ByTardiness { get; }

    /// <summary>Each point's total, in ticks.</summary>
    internal IReadOnlyList<long> Tardiness { get; }

    /// <summary>What the first point is called.</summary>
    internal string FirstName => ByTardiness ? "most punctual" : "fastest";

    internal PlanClock Clock => new(Instance, Calendar);

    /// <summary>
    /// Which of <c>fastest</c>, <c>knee</c>, <c>greenest</c> and <c>chosen</c> the point at this index is.
    /// </summary>
    public IReadOnlyList<string> Marks(int index)
    {
        (int? Index, string Mark)[] marks =
        [
            (0, ByTardiness ? "punctual" : "fastest"),
            (Knee, "knee"),
            (Points.Count - 1, "greenest"),
            (Chosen, "chosen"),
        ];
        return [.. marks.Where(each => each.Index == index).Select(each => each.Mark)];
    }

    /// <summary>What a point pays for its carbon, in ticks: its makespan or its tardiness.</summary>
    internal long TimeOf(int index) => ByTardiness ? Tardiness[index] : Points[index].Score.Makespan;

    internal Evaluation Evaluate(int index) => ReferenceEvaluator.Evaluate(Instance, Points[index].Schedule, Rules);

    // A deadline on a front by tardiness says nothing of how late jobs may be, so the knee stays.
    private int? Choose(FrontChoice choice)
    {
        bool IsWithin(int index) =>
            !(Instance.ToTime(Points[index].Score.Makespan) > choice.MaxMakespan)
            && !(Instance.ToTime(Tardiness[index]) > choice.MaxTardiness);

        var hasLimit = choice.MaxTardiness is not null || (choice.MaxMakespan is not null && !ByTardiness);
        return !hasLimit && IsWithin(Knee)
            ? Knee
            : Enumerable.Range(0, Points.Count).Where(IsWithin).Cast<int?>().LastOrDefault();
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
