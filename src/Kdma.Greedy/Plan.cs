using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>How one factory's sequence came out. Times are in ticks.</summary>
/// <param name="Deadline">The deadline it was timed for. Timing it for this one again gives the same timetable.</param>
/// <param name="Finish">When it finishes.</param>
/// <param name="Carbon">Its avoidable carbon.</param>
/// <param name="Cost">Its carbon and the prices of an <see cref="Aim"/>.</param>
internal readonly record struct Timing(long Deadline, long Finish, double Carbon, double Cost);

/// <summary>What a search under a deadline adds to a factory's carbon, in kg per tick.</summary>
/// <param name="Deadline">When the factory should finish.</param>
/// <param name="PerLateTick">For finishing after that.</param>
/// <param name="PerTick">For all the time until it finishes.</param>
/// <param name="PerStrainTick">For its distance from having no gaps: with retiming the extra time that would take, and otherwise their length.</param>
internal readonly record struct Aim(long Deadline, double PerLateTick, double PerTick, double PerStrainTick);

/// <summary>One factory's part of a plan. Its jobs are never changed in place, so plans and threads share them.</summary>
internal readonly record struct Line(int[] Jobs, Timing Timing);

/// <summary>A complete schedule in the search's own form.</summary>
internal sealed record Plan(Line[] Lines, Score Score)
{
    public int[][] Sequences => Array.ConvertAll(Lines, line => line.Jobs);

    public static Score ScoreOf(ReadOnlySpan<Line> lines)
    {
        var (makespan, carbon) = (0L, 0.0);
        foreach (ref readonly var line in lines)
        {
            (makespan, carbon) = (Math.Max(makespan, line.Timing.Finish), carbon + line.Timing.Carbon);
        }

        return new Score(makespan, CarbonModel.Round(carbon));
    }
}
