using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>How one factory's sequence came out. Times are in ticks.</summary>
/// <param name="Deadline">The deadline it was timed for. Timing it for this one again gives the same timetable.</param>
/// <param name="Makespan">When the factory finishes.</param>
/// <param name="Carbon">Its avoidable carbon.</param>
/// <param name="Cost">Its carbon and its <see cref="Penalties"/>.</param>
internal readonly record struct Timing(long Deadline, long Makespan, double Carbon, double Cost);

/// <summary>One factory's part of a schedule. Its jobs are never changed in place, so threads share them.</summary>
internal readonly record struct TimedSequence(int[] Jobs, Timing Timing);

/// <summary>A complete schedule in the search's own form, which leaves the start times implied.</summary>
internal sealed record TimedSchedule(TimedSequence[] Factories, Score Score) : Scored(Score)
{
    public int[][] Sequences => SequencesOf(Factories);

    public static int[][] SequencesOf(TimedSequence[] factories) =>
        Array.ConvertAll(factories, factory => factory.Jobs);

    public static Score ScoreOf(ReadOnlySpan<TimedSequence> factories)
    {
        long makespan = 0;
        double carbon = 0;
        foreach (ref readonly var factory in factories)
        {
            makespan = Math.Max(makespan, factory.Timing.Makespan);
            carbon += factory.Timing.Carbon;
        }

        return new Score(makespan, CarbonModel.Round(carbon));
    }
}
