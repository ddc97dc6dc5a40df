using System.Globalization;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>One point of a run's front. Rows are ordered by instance, run and makespan.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Run">The run's number, from 1.</param>
/// <param name="Makespan">In the instance's time unit.</param>
/// <param name="Carbon">The total, in kg.</param>
/// <param name="AvoidableCarbon">Idle and switching carbon, in kg.</param>
/// <param name="FactoriesUsed">The factories that have a job.</param>
/// <param name="Schedule">Such as <c>1 2 3|4 5</c>; null where schedules are not kept.</param>
/// <param name="Starts">Start times in ticks, jobs separated by <c>|</c>; null for as early as possible.</param>
public sealed record FrontRow(
    string Instance,
    int Run,
    double Makespan,
    double Carbon,
    double AvoidableCarbon,
    int FactoriesUsed,
    string? Schedule,
    string? Starts
)
{
    /// <summary>The schedule that a row's two text columns hold.</summary>
    public static Schedule ParseSchedule(string schedule, string? starts)
    {
        var sequences = Scheduling.Schedule.Parse(schedule).Factories;
        return new Schedule(sequences, starts?.Split('|').Select(ParseStartsOfJob));
    }

    internal static FrontRow Of(string instance, int run, Solution solution, bool keepSchedule)
    {
        var schedule = solution.Schedule;
        var starts =
            keepSchedule && schedule.Starts is not null
                ? string.Join('|', schedule.Starts.Select(job => string.Join(' ', job)))
                : null;
        return new FrontRow(
            instance,
            run,
            Portable.ToDouble(solution.Makespan),
            solution.Carbon,
            solution.Score.AvoidableCarbon,
            schedule.Factories.Count(jobs => jobs.Count > 0),
            keepSchedule ? schedule.ToString() : null,
            starts
        );
    }

    private static IEnumerable<long> ParseStartsOfJob(string text) =>
        text.Split(' ').Select(start => long.Parse(start, CultureInfo.InvariantCulture));
}
