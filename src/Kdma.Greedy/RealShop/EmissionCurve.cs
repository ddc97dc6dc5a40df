using System.Runtime.CompilerServices;

namespace Kdma.Greedy;

/// <summary>
/// What one kW emits in a factory from time 0 on, in kg. It is a line within each step of the series.
/// </summary>
internal sealed class EmissionCurve
{
    private readonly (double Intercept, double Slope)[] lines;
    private readonly double stepsPerTick;
    private readonly long period;
    private readonly double perPeriod;

    /// <param name="perTick">For each step, what one kW emits in one tick.</param>
    /// <param name="step">The ticks of a step.</param>
    public EmissionCurve(double[] perTick, long step)
    {
        Step = step;
        stepsPerTick = 1.0 / step;
        period = (long)Int128.Min((Int128)step * perTick.Length, long.MaxValue);

        // Rounding may take the last tick for the first of one more step.
        lines = new (double, double)[perTick.Length + 1];
        foreach (var (index, slope) in perTick.Index())
        {
            lines[index] = (perPeriod - (slope * index * step), slope);
            perPeriod += slope * step;
        }

        lines[^1] = lines[^2];
    }

    public long Step { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Until(long time)
    {
        double before = 0;
        if (time >= period)
        {
            (var periods, time) = Math.DivRem(time, period);
            before = periods * perPeriod;
        }

        double ticks = time;
        ref var line = ref lines[double.ConvertToIntegerNative<int>(ticks * stepsPerTick)];
        return before + line.Intercept + (line.Slope * ticks);
    }

    /// <summary>Per tick, at this time.</summary>
    public double At(long time) => lines[time % period / Step].Slope;
}
