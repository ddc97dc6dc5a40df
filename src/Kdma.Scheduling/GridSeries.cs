namespace Kdma.Scheduling;

/// <summary>One factory's series, in the units of <see cref="EmissionGrid"/>. It repeats when it runs out.</summary>
internal sealed class GridSeries
{
    // Per step, the dose from time 0 until it begins. The last is that of the whole series.
    private readonly double[] doseBefore;

    public GridSeries(double[] values, long step)
    {
        Values = values;
        Step = step;
        doseBefore = new double[values.Length + 1];
        for (var index = 0; index < values.Length; index++)
        {
            doseBefore[index + 1] = doseBefore[index] + (values[index] * step);
        }
    }

    /// <summary>Per step, the dose of one tick.</summary>
    public double[] Values { get; }

    /// <summary>The ticks that each value lasts.</summary>
    public long Step { get; }

    /// <summary>The integral from one time to another.</summary>
    public double Dose(long from, long to) => DoseUntil(to) - DoseUntil(from);

    public double DoseUntil(long time)
    {
        var (steps, intoStep) = Math.DivRem(time, Step);
        var (repeats, index) = Math.DivRem(steps, Values.Length);
        return (repeats * doseBefore[^1]) + doseBefore[index] + (intoStep * Values[index]);
    }
}
