using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>The schedules that no other covers, by rising makespan.</summary>
internal sealed class ParetoArchive
{
    private readonly List<TimedSchedule> members = [];

    public IReadOnlyList<TimedSchedule> Members => members;

    public TimedSchedule Fastest => members[0];

    public TimedSchedule Greenest => members[^1];

    /// <summary>Keeps a copy of a schedule, unless a member covers it.</summary>
    public void Offer(ReadOnlySpan<TimedSequence> factories)
    {
        var score = TimedSchedule.ScoreOf(factories);
        if (!Covers(score))
        {
            Add(new TimedSchedule(factories.ToArray(), score));
        }
    }

    public void Merge(ParetoArchive other)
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
    public TimedSchedule GreenestBy(long time) => members[CountFinishedBy(time) - 1];

    private double HypervolumeContribution(int member)
    {
        var own = members[member].Score;
        var width = members[member + 1].Score.Makespan - own.Makespan;
        var height = members[member - 1].Score.AvoidableCarbon - own.AvoidableCarbon;
        return width * height;
    }

    private bool Covers(Score score)
    {
        var noSlower = CountFinishedBy(score.Makespan);
        return noSlower > 0 && members[noSlower - 1].Score.Covers(score);
    }

    private void Add(TimedSchedule schedule)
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
