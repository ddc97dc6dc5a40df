using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>What a schedule may not exceed, in ticks.</summary>
internal readonly record struct ShopLimit(long Deadline, long Tardiness = ShopLimit.None)
{
    /// <summary>Beyond all times and sums of tardiness, and small enough to add to.</summary>
    public const long None = long.MaxValue / 2;

    /// <summary>Whether everything must start as early as it can, whatever its stint.</summary>
    public bool ForbidsDelays { get; init; }
}

/// <summary>One factory's jobs, and their start times position by position. It never changes.</summary>
internal sealed record FactoryTimes(int[] Jobs, long[] Starts);

/// <summary>A complete schedule of a real shop.</summary>
/// <param name="Factories">By their number.</param>
/// <param name="Makespan">In ticks.</param>
/// <param name="Tardiness">In ticks.</param>
/// <param name="Score">The first objective, and the carbon of electricity and switching.</param>
internal sealed record ShopSchedule(FactoryTimes[] Factories, long Makespan, long Tardiness, Score Score)
    : Scored(Score)
{
    public Schedule ToSchedule(PricedShop shop)
    {
        var sequences = Factories.Select(factory => factory.Jobs);
        if (!shop.Retiming)
        {
            return new Schedule(sequences);
        }

        var starts = new long[shop.Instance.Jobs][];
        foreach (var (job, row) in Factories.SelectMany(each => each.Jobs.Zip(each.Starts.Chunk(shop.Machines))))
        {
            starts[job] = row;
        }

        return new Schedule(sequences, starts);
    }
}

/// <summary>
/// The best schedules so far: those that meet the deadline and that no other covers, and the fastest.
/// </summary>
internal sealed class ShopFront(Instance instance, bool byTardiness, long? deadline)
{
    // More than anyone chooses from, and a limit on memory.
    private const int MostPointsOfSmallShop = 40;
    private const long MostOperationsInFront = 1 << 22;
    private const int FewestPoints = 4;

    // Trimming takes a while, so the front may first grow to this many times its size.
    private const int Slack = 2;

    private readonly ParetoFront<ShopSchedule> front = new();
    private ShopSchedule? fastest;

    public int MostPoints { get; } =
        (int)Math.Clamp(MostOperationsInFront / instance.Jobs / instance.Machines, FewestPoints, MostPointsOfSmallShop);

    /// <summary>Whether any schedule meets the deadline.</summary>
    public bool HasMembers => front.Members.Count > 0;

    public ShopSchedule Fastest => fastest!;

    /// <summary>The best in the first objective.</summary>
    public ShopSchedule First => HasMembers ? front.Fastest : Fastest;

    public ShopSchedule Greenest => HasMembers ? front.Greenest : Fastest;

    public void Offer(WorkingPlan plan)
    {
        var totals = plan.Totals;
        var score = new Score(byTardiness ? totals.Tardiness : totals.Makespan, CarbonModel.Round(totals.Carbon));
        var joins = !(totals.Makespan > deadline) && !front.Covers(score);
        var isFastest = fastest is null || totals.Makespan < fastest.Makespan;
        if (!joins && !isFastest)
        {
            return;
        }

        var schedule = plan.Snapshot(score);
        if (isFastest)
        {
            fastest = schedule;
        }

        if (joins)
        {
            front.Add(schedule);
        }

        if (front.Members.Count > Slack * MostPoints)
        {
            front.Trim(MostPoints);
        }
    }

    /// <summary>Null if none keeps to the limit.</summary>
    public ShopSchedule? GreenestWithin(ShopLimit limit) =>
        front.Members.LastOrDefault(each => each.Makespan <= limit.Deadline && each.Tardiness <= limit.Tardiness);

    /// <summary>The member that breaks the limit by the least; null if none does.</summary>
    public ShopSchedule? FirstBeyond(ShopLimit limit) =>
        front.Members.FirstOrDefault(each => each.Makespan > limit.Deadline || each.Tardiness > limit.Tardiness);

    /// <summary>The front up to its slow end; the fastest alone if nothing is that fast.</summary>
    public IEnumerable<ShopSchedule> Until(long slowEnd)
    {
        ParetoFront<ShopSchedule> kept = new();
        foreach (var member in front.Members.Where(each => each.Makespan <= slowEnd))
        {
            kept.Add(member);
        }

        kept.Trim(MostPoints);
        return kept.Members.DefaultIfEmpty(Fastest);
    }
}
