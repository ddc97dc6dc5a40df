using System.Diagnostics;
using Kdma.Greedy;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>Runs of the iterated greedy solver on one thread under a time limit, and the CPU time that they really got.</summary>
internal sealed class Timed
{
    private TimeSpan wall,
        cpu;

    /// <summary>The limits are on the wall clock, so a busy machine gives the solver less than it seems.</summary>
    public string Share => $"The runs took {wall.TotalSeconds:0.0} s, and had a CPU for {cpu / wall:0%} of it.";

    /// <summary>Lets the JIT reach its last tier, which a short run would otherwise spend its time on.</summary>
    public static void WarmUp(Objective objective, bool retiming = true) =>
        new Timed().Solve(
            new InstanceGenerator().Generate(3, 30, 5, seed: 1),
            TimeSpan.FromSeconds(2),
            objective,
            retiming
        );

    public IReadOnlyList<Solution> Solve(
        Instance instance,
        TimeSpan limit,
        Objective objective = Objective.Both,
        bool retiming = true,
        long seed = 1,
        decimal? deadline = null
    )
    {
        var (started, before) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var options = new SolveOptions
        {
            Evaluations = null,
            TimeLimit = limit,
            Objective = objective,
            Seed = seed,
            MaxMakespan = deadline,
        };
        var front = Solver.Solve(instance, new IteratedGreedy { Retiming = retiming }, options).Front;
        (wall, cpu) = (wall + Stopwatch.GetElapsedTime(started), cpu + Environment.CpuUsage.TotalTime - before);
        return front;
    }
}
