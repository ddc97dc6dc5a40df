using Kdma.Scheduling;

namespace Kdma.Outside;

/// <summary>A schedule as another program wrote it, not yet checked.</summary>
/// <param name="Factories">Jobs numbered from 1.</param>
/// <param name="Starts">In the instance's time unit; null for as early as possible.</param>
internal sealed record StatedSchedule(int[][] Factories, decimal[][]? Starts)
{
    /// <summary>The schedule with every factory listed, and its score by the reference evaluator.</summary>
    /// <exception cref="FormatException">It is not feasible.</exception>
    public CheckedSchedule Check(Instance instance, CarbonRules rules)
    {
        var unlisted = Enumerable.Repeat<int[]>([], Math.Max(0, instance.Factories - Factories.Length));
        var sequences = Factories.Concat(unlisted).Select(jobs => jobs.Select(job => job - 1));
        var schedule = new Schedule(sequences, Starts?.Select(row => row.Select(start => Ticks(start, instance))));
        try
        {
            return new CheckedSchedule(schedule, ReferenceEvaluator.Evaluate(instance, schedule, rules));
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    // Rounding forgives what adding up doubles leaves, as in 0.30000000000000004.
    private static long Ticks(decimal start, Instance instance)
    {
        if (Math.Abs(start) > instance.ToTime(Limits.TotalTicks))
        {
            throw new FormatException(FormattableString.Invariant($"the start {start} is out of range"));
        }

        var ticks = decimal.Round(start, Limits.TimeDecimals) * instance.TicksPerUnit;
        if (!decimal.IsInteger(ticks))
        {
            FormattableString cause =
                $"the start {start} is finer than the processing times, which are multiples of {instance.ToTime(1)}";
            throw new FormatException(FormattableString.Invariant(cause));
        }

        return (long)ticks;
    }
}

internal sealed record CheckedSchedule(Schedule Schedule, Evaluation Evaluation);
