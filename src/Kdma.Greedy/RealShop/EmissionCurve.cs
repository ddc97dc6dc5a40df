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

    public CurveReader Reader => new(this);

    /// <summary>Per tick, at this time.</summary>
    public double At(long time) => lines[time % period / Step].Slope;

    /// <summary>The curve's figures as locals, which a loop keeps in registers.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref struct CurveReader(EmissionCurve curve)
    {
        private readonly ref (double Intercept, double Slope) lines = ref curve.lines[0];
        private readonly double stepsPerTick = curve.stepsPerTick;
        private readonly double period = curve.period;

        /// <summary>What one kW has emitted by this time, which is not negative.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Until(double ticks)
        {
            if (ticks < period)
            {
                return WithinPeriod(ticks);
            }

            var periods = Math.Floor(ticks / period);
            return (periods * curve.perPeriod) + WithinPeriod(double.MaxNative(0, ticks - (periods * period)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double WithinPeriod(double ticks)
        {
            ref var line = ref Unsafe.Add(ref lines, (nint)double.ConvertToIntegerNative<long>(ticks * stepsPerTick));
            return line.Intercept + (line.Slope * ticks);
        }
    }
}
