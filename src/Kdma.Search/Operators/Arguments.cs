using System.Runtime.CompilerServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>The checks at the blocks' public border. The tuned code behind it trusts what it is given.</summary>
internal static class Arguments
{
    /// <summary>An index from 0 up to, but not including, the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int index, int count, [CallerArgumentExpression(nameof(index))] string name = "") =>
        (uint)index < (uint)count ? index : throw OutOfRange(index, count, name);

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(name, value, "it must be from 0 to 1");

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, "there is no such choice");

    /// <summary>A schedule that fits the instance, and that its sequences describe in full.</summary>
    public static Schedule Untimed(Schedule schedule, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        if (schedule.Starts is not null)
        {
            throw new ArgumentException("the blocks work on sequences alone; score start times with run.Score");
        }

        schedule.Check(instance);
        return schedule;
    }

    private static ArgumentOutOfRangeException OutOfRange(int index, int count, string name) =>
        new(name, FormattableString.Invariant($"it must be at least 0 and less than {count}, but is {index}"));
}
