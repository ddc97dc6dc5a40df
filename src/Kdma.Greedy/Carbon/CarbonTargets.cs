using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Chooses where along the front each search for less carbon starts, and by when it must finish.</summary>
internal sealed class CarbonTargets<T>(
    PreparedShop shop,
    ParetoArchive front,
    IReadOnlyList<Trajectory> trajectories,
    Rng random
)
    where T : unmanaged, IBinaryInteger<T>
{
    // Each number of open factories has its own stretch of the front. A single factory's is as rich as two.
    private const int TasksPerStretch = 4;
    private const int LeastStretches = 2;

    // The three kinds of target, as thresholds on one draw: 10%, 45% and 45%. Tuned on generated instances.
    private const double BelowThisFromTrajectory = 0.1;
    private const double BelowThisAtAnyTime = 0.55;

    // In mean processing times: about what it takes to close a fast schedule's gaps.
    private const double MostSlackAfterTrajectory = 4;

    // A greener schedule may finish later than the greenest so far.
    private const double BeyondGreenest = 1.2;

    // Of a window of one mean time around a member, this part lies before it.
    private const double PartBeforeMember = 0.3;

    public int TasksPerRound { get; } =
        TasksPerStretch * Math.Max(LeastStretches, trajectories.Count(trajectory => !trajectory.NoIdle));

    public List<SearchTask<T>> Improve(long share)
    {
        List<SearchTask<T>> tasks = [];
        while (tasks.Count < TasksPerRound)
        {
            var target = Draw();
            tasks.Add(new SearchTask<T>(share, task => CarbonSearch<T>.Improve(target, shop, task)));
        }

        return tasks;
    }

    private CarbonTarget Draw()
    {
        var kind = random.NextDouble();
        var offset = random.NextDouble();
        if (kind < BelowThisFromTrajectory && FromTrajectory(offset) is { } target)
        {
            return target;
        }

        return kind < BelowThisAtAnyTime ? AtAnyTime(offset) : NearMember(offset);
    }

    // Afresh, so that a number of factories that has dropped off the front can come back.
    private CarbonTarget? FromTrajectory(double offset)
    {
        var state = trajectories[random.Next(trajectories.Count)].State;
        if (state is null || state.BestMakespan == SearchState.Untimed)
        {
            return null;
        }

        var slack = (long)(offset * MostSlackAfterTrajectory * shop.MeanTime);
        return new CarbonTarget(state.Current, state.BestMakespan + slack);
    }

    // Serves the wide steps of the front.
    private CarbonTarget AtAnyTime(double offset)
    {
        var earliest = front.Fastest.Score.Makespan;
        var latest = BeyondGreenest * front.Greenest.Score.Makespan;
        var deadline = earliest + (long)(offset * (latest - earliest));
        return new CarbonTarget(front.GreenestBy(deadline).Sequences, deadline);
    }

    // Serves the crowded stretches.
    private CarbonTarget NearMember(double offset)
    {
        var member = front.Members[random.Next(front.Members.Count)];
        var shift = (long)Math.Floor((offset - PartBeforeMember) * shop.MeanTime);
        return new CarbonTarget(member.Sequences, member.Score.Makespan + shift);
    }
}

/// <summary>The sequences that a search for less carbon starts from, and its deadline in ticks.</summary>
internal sealed record CarbonTarget(int[][] Start, long Deadline);
