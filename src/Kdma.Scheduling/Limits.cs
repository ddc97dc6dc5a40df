namespace Kdma.Scheduling;

/// <summary>The largest instance that can be built. Within these limits no sum overflows.</summary>
public static class Limits
{
    /// <summary>The most jobs.</summary>
    public const int Jobs = 5000;

    /// <summary>The most machines in a factory.</summary>
    public const int Machines = 200;

    /// <summary>The most factories.</summary>
    public const int Factories = 100;

    /// <summary>The decimal places of a time that are kept. Further places are rounded.</summary>
    public const int TimeDecimals = 6;

    /// <summary>The longest single time.</summary>
    public const decimal Time = 1_000_000_000_000m;

    /// <summary>
    /// The most ticks that all work may add up to, and the latest start. A double holds such a count exactly.
    /// </summary>
    public const long TotalTicks = 1L << 53;

    /// <summary>The largest power or emission value.</summary>
    public const decimal EnergyValue = 1_000_000m;

    internal static ArgumentException Broken(FormattableString cause) => new(FormattableString.Invariant(cause));
}
