using System.Numerics;

namespace Kdma.Greedy;

/// <summary>A run's searches for the least makespan, and the tasks that advance them.</summary>
internal sealed class Trajectories<T>
    where T : unmanaged, IBinaryInteger<T>
{
    // Above 15 factories, neighbouring numbers give nearly the same front, so they are taken an eighth apart.
    private const int FactoryStepDivisor = 8;

    // With fewer machines, retiming alone leaves few gaps.
    private const int LeastMachinesForNoIdle = 4;

    // NEH tries every position once and rebuilds heads and tails as it goes: under two evaluations for each job.
    private const long ConstructionEvaluationsPerJob = 2;

    // The fast end of the front matters most to planners, and is the hardest to reach.
    private const int SharesOfFastest = 4;

    // A share is halved for each round without a gain, but only this often, as the search may yet recover.
    private const int MostHalvings = 2;

    // For the makespan alone. Splitting a budget any finer would leave each trajectory too few iterations.
    private const long EvaluationsPerTrajectory = 10_000_000;
    private const int MostTrajectories = 16;

    private readonly PreparedShop shop;
    private readonly List<Trajectory> all;

    private Trajectories(PreparedShop shop, List<Trajectory> all)
    {
        this.shop = shop;
        this.all = all;
    }

    public IReadOnlyList<Trajectory> All => all;

    /// <summary>The one with every factory open and every operation as early as possible.</summary>
    private Trajectory Fastest => all[0];

    public static Trajectories<T> WithAllFactories(PreparedShop shop) =>
        new(shop, [new Trajectory(shop.Factories, noIdle: false)]);

    /// <summary>Closing factories saves carbon, so each number of them has its own stretch of the front.</summary>
    public static Trajectories<T> ForEachNumberOfFactories(PreparedShop shop)
    {
        List<Trajectory> all = [];
        for (var factories = shop.Factories; factories > 0; factories -= Math.Max(1, factories / FactoryStepDivisor))
        {
            all.Add(new Trajectory(factories, noIdle: false));
            if (shop.Retiming && shop.Machines >= LeastMachinesForNoIdle)
            {
                all.Add(new Trajectory(factories, noIdle: true));
            }
        }

        return new Trajectories<T>(shop, all);
    }

    /// <summary>Dealing takes no time, so there is a whole front even if the run ends during construction.</summary>
    public List<SearchTask<T>> Deal() =>
        [
            .. all.Where(trajectory => !trajectory.NoIdle)
                .Select(trajectory => new SearchTask<T>(DeadlineSweep.MostDeadlines, _ => Dealt(trajectory))),
        ];

    /// <summary>
    /// NEH for each. If the budget is short, half is shared evenly, and the fastest may take the rest.
    /// </summary>
    public List<SearchTask<T>> Construct(long remaining)
    {
        var enough = (ConstructionEvaluationsPerJob * shop.Jobs) + shop.Factories + DeadlineSweep.MostDeadlines;
        var even = remaining / 2 / all.Count;
        var rest = remaining - (even * (all.Count - 1));
        return Tasks(trajectory => Math.Min(enough, trajectory == Fastest ? rest : even), Construct);
    }

    /// <summary>A beam search reorders each factory of the best schedule, and the search goes on from there.</summary>
    /// <param name="budget">The run's.</param>
    /// <param name="share">Of what is left of it.</param>
    public List<SearchTask<T>> ReorderByBeam(PhaseBudget budget, double share)
    {
        var alike = all.FindAll(each => each.Factories == Fastest.Factories && !each.NoIdle);
        if (alike.MinBy(each => each.BestMakespan)!.State is not { BestMakespan: not SearchState.Untimed } best)
        {
            return [];
        }

        int[] Reordered(int[] sequence, Phase phase)
        {
            var jobs = new BeamJobs(shop, sequence);
            return new BeamSearch(jobs, budget).Improve(jobs.MakespanSoFar, shop.MakespanBound, phase) ?? sequence;
        }

        int[][] Search(TaskContext<T> task)
        {
            int[][] sequences = [.. best.Best.Zip(budget.Next(share).Split(share: 1, best.Best.Length), Reordered)];
            alike.ForEach(each => each.State = new SearchState(sequences, sequences, SearchState.Untimed));
            budget.Close();
            return sequences;
        }

        // The beam charges the run as it goes. The task's own share is for handing in the result.
        return [new SearchTask<T>(DeadlineSweep.MostDeadlines, Search)];
    }

    public List<SearchTask<T>> Improve(long share) => Tasks(_ => share, Improve);

    /// <summary>The fastest gets more, and a trajectory that has stopped improving gets less.</summary>
    public List<SearchTask<T>> ImproveFavouringFastest(long share)
    {
        long ShareOf(Trajectory trajectory)
        {
            var full = trajectory == Fastest ? SharesOfFastest * share : share;
            return full >> Math.Min(trajectory.RoundsWithoutGain, MostHalvings);
        }

        return Tasks(ShareOf, Improve);
    }

    /// <summary>
    /// Copies the one trajectory into several. Under an evaluation budget their number follows from the budget, so
    /// that threads cannot change the result.
    /// </summary>
    public void Multiply(long? evaluations, int threads)
    {
        var count = evaluations is { } budget
            ? Math.Clamp(budget / EvaluationsPerTrajectory, 1, MostTrajectories)
            : threads;
        while (all.Count < count)
        {
            all.Add(new Trajectory(Fastest.Factories, Fastest.NoIdle) { State = Fastest.State });
        }
    }

    public void ReplaceWorstByBest()
    {
        var best = all.MinBy(trajectory => trajectory.BestMakespan)!;
        var worst = all.MaxBy(trajectory => trajectory.BestMakespan)!;
        worst.State = best.State;
    }

    private static int[][] Construct(Trajectory trajectory, TaskContext<T> task)
    {
        trajectory.State = trajectory.NoIdle
            ? task.Workspace.NoIdle.Construct(trajectory.Factories, task.Random, task.Share)
            : task.Workspace.Earliest.Construct(trajectory.Factories, task.Random, task.Share);
        return trajectory.State.Best;
    }

    private int[][] Improve(Trajectory trajectory, TaskContext<T> task)
    {
        var before = trajectory.State ?? Unconstructed(trajectory);
        var after = trajectory.NoIdle
            ? task.Workspace.NoIdle.Improve(before, task.Random, task.Share)
            : task.Workspace.Earliest.Improve(before, task.Random, task.Share);
        trajectory.State = after;
        if (after.BestMakespan < before.BestMakespan)
        {
            trajectory.RoundsWithoutGain = 0;
            return after.Best;
        }

        // The front has seen the best already.
        trajectory.RoundsWithoutGain++;
        return after.Current;
    }

    private SearchState Unconstructed(Trajectory trajectory)
    {
        var dealt = Dealt(trajectory);
        return new SearchState(dealt, dealt, SearchState.Untimed);
    }

    private int[][] Dealt(Trajectory trajectory) =>
        Sequences.Deal(Sequences.Empty(trajectory.Factories), shop.PalmerOrder, shop.Work);

    private List<SearchTask<T>> Tasks(Func<Trajectory, long> share, Func<Trajectory, TaskContext<T>, int[][]> search) =>
        all.ConvertAll(trajectory => new SearchTask<T>(share(trajectory), task => search(trajectory, task)));
}
