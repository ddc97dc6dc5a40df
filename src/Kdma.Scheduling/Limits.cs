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

    /// <summary>The most setup times in all matrices together: 500 jobs on 20 machines.</summary>
    public const int SetupTimes = 5_000_000;

    /// <summary>The most values in all grid series together.</summary>
    public const int GridValues = 2_000_000;

    /// <summary>The largest value of a grid series, in kg per kWh. Real grids stay below 1.5.</summary>
    public const decimal GridEmission = 20m;

    internal static ArgumentException Broken(FormattableString cause) => new(FormattableString.Invariant(cause));
}
