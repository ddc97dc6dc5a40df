using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Something with a place on a front.</summary>
internal abstract record Scored(Score Score);

/// <summary>The schedules that no other covers, by rising makespan.</summary>
internal class ParetoFront<T>
    where T : Scored
{
    private readonly List<T> members = [];

    public IReadOnlyList<T> Members => members;

    public T Fastest => members[0];

    public T Greenest => members[^1];

    public void Merge(ParetoFront<T> other)
    {
        foreach (var schedule in other.members)
        {
            if (!Covers(schedule.Score))
            {
                Add(schedule);
            }
        }
    }

    /// <summary>Drops the members that add the least hypervolume, but never the two ends.</summary>
    public void Trim(int most)
    {
        while (members.Count > most)
        {
            var inner = Enumerable.Range(1, members.Count - 2);
            members.RemoveAt(inner.MinBy(HypervolumeContribution));
        }
    }

    /// <summary>The member with the least carbon among those that finish by this time. There must be one.</summary>
    public T GreenestBy(long time) => members[CountFinishedBy(time) - 1];

    private double HypervolumeContribution(int member)
    {
        var own = members[member].Score;
        var width = members[member + 1].Score.Makespan - own.Makespan;
        var height = members[member - 1].Score.AvoidableCarbon - own.AvoidableCarbon;
        return width * height;
    }

    public bool Covers(Score score)
    {
        var noSlower = CountFinishedBy(score.Makespan);
        return noSlower > 0 && members[noSlower - 1].Score.Covers(score);
    }

    /// <summary>Adds a schedule that no member covers.</summary>
    public void Add(T schedule)
    {
        var position = CountFinishedBy(schedule.Score.Makespan - 1);
        var covered = 0;
        while (position + covered < members.Count && schedule.Score.Covers(members[position + covered].Score))
        {
            covered++;
        }

        members.RemoveRange(position, covered);
        members.Insert(position, schedule);
    }

    private int CountFinishedBy(long time)
    {
        var low = 0;
        var high = members.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (members[middle].Score.Makespan <= time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
