namespace Kdma.Scheduling;

/// <summary>Turns an instance's decimal times into whole ticks, so that all timing is exact.</summary>
internal static class TickConversion
{
    /// <summary>It keeps <see cref="Limits.TimeDecimals"/> places.</summary>
    public const decimal FinestTick = 0.000001m;

    private const long MillionthsPerUnit = 1_000_000;

    /// <summary>The times job by job, in the longest tick that keeps them and the other times whole.</summary>
    public static (long[] Ticks, long TicksPerUnit) ToTicks(
        IReadOnlyList<IReadOnlyList<decimal>> times,
        int machines,
        IEnumerable<decimal> otherTimes
    )
    {
        var millionths = ToMillionths(times, machines);
        var otherMillionths = otherTimes.Select(time => (long)(time * MillionthsPerUnit));
        var millionthsPerTick = Math.Min(LongestTick(millionths), LongestTick(otherMillionths));
        var ticks = Array.ConvertAll(millionths, time => time / millionthsPerTick);
        CheckTotal(ticks);
        return (ticks, MillionthsPerUnit / millionthsPerTick);
    }

    public static ArgumentException TooLarge() =>
        Limits.Broken($"the times are too large to add up exactly; use a larger time unit or fewer decimal places");

    private static long[] ToMillionths(IReadOnlyList<IReadOnlyList<decimal>> times, int machines)
    {
        var millionths = new long[times.Count * machines];
        for (var job = 0; job < times.Count; job++)
        {
            if (times[job].Count != machines)
            {
                throw Limits.Broken($"job {job + 1} has {times[job].Count} times, but job 1 has {machines}");
            }

            for (var machine = 0; machine < machines; machine++)
            {
                var time = times[job][machine];
                if (time is < 0 or > Limits.Time)
                {
                    var what = $"the time of job {job + 1} on machine {machine + 1}";
                    throw Limits.Broken($"{what} must be between 0 and {Limits.Time}, but is {time}");
                }

                millionths[(job * machines) + machine] = (long)decimal.Round(time * MillionthsPerUnit);
            }
        }

        return millionths;
    }

    private static long LongestTick(IEnumerable<long> millionths)
    {
        var tick = MillionthsPerUnit;
        foreach (var time in millionths)
        {
            while (time % tick != 0)
            {
                tick /= 10;
            }
        }

        return tick;
    }

    // Checked after each time, because the whole sum could overflow.
    private static void CheckTotal(long[] ticks)
    {
        long total = 0;
        foreach (var time in ticks)
        {
            total += time;
            if (total > Limits.TotalTicks)
            {
                throw TooLarge();
            }
        }
    }
}
