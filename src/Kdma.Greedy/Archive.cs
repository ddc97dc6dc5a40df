using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>The plans that no other covers, by rising makespan.</summary>
internal sealed class Archive
{
    private readonly List<Plan> plans = [];

    public IReadOnlyList<Plan> Plans => plans;

    /// <summary>Keeps a copy of the lines unless a plan covers them.</summary>
    public void Offer(ReadOnlySpan<Line> lines)
    {
        var score = Plan.ScoreOf(lines);
        if (!Covers(score))
        {
            Add(new Plan(lines.ToArray(), score));
        }
    }

    public void Absorb(Archive other)
    {
        foreach (var plan in other.plans)
        {
            if (!Covers(plan.Score))
            {
                Add(plan);
            }
        }
    }

    /// <summary>Drops the plans that add the least hypervolume, but never the two ends.</summary>
    public void Trim(int most)
    {
        double Area(int at) =>
            (plans[at + 1].Score.Makespan - plans[at].Score.Makespan) * (plans[at - 1].Score.AvoidableCarbon - plans[at].Score.AvoidableCarbon);

        while (plans.Count > most)
        {
            plans.RemoveAt(Enumerable.Range(1, plans.Count - 2).MinBy(Area));
        }
    }

    private bool Covers(Score score) => FinishedBy(score.Makespan) is > 0 and var count && plans[count - 1].Score.Covers(score);

    private void Add(Plan plan)
    {
        int from = FinishedBy(plan.Score.Makespan - 1), to = from;
        while (to < plans.Count && plan.Score.Covers(plans[to].Score))
        {
            to++;
        }

        plans.RemoveRange(from, to - from);
        plans.Insert(from, plan);
    }

    private int FinishedBy(long time)
    {
        int low = 0, high = plans.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = plans[middle].Score.Makespan <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
