namespace Kdma.Scheduling;

/// <summary>
/// The factories' grid series in ticks. Their values are scaled to whole numbers, and an integral over them is a dose.
/// Doses are doubles that hold whole numbers, so up to 2⁵³ they add up exactly.
/// </summary>
internal sealed class EmissionGrid
{
    /// <summary>The decimal places of a value that are kept.</summary>
    public const int Decimals = 9;

    /// <summary>
    /// Waiting could save carbon for ever, so a front without a deadline ends at this many fastest makespans.
    /// </summary>
    public const int SlowEndOverFastest = 2;

    private const decimal FinestScale = 1_000_000_000;

    private readonly GridSeries[] byFactory;
    private readonly decimal dosePerKilogram;

    public EmissionGrid(IReadOnlyList<IReadOnlyList<decimal>> series, long step, int factories, long ticksPerHour)
    {
        var scale = CoarsestScale(series.SelectMany(values => values));
        double[] Scaled(IReadOnlyList<decimal> values) => [.. values.Select(value => (double)(long)(value * scale))];

        // Factories with equal values share one series, which is how a search knows that they are alike.
        List<GridSeries> distinct = [];
        GridSeries Shared(double[] values)
        {
            if (distinct.Find(known => known.Values.SequenceEqual(values)) is not { } found)
            {
                found = new GridSeries(values, step);
                distinct.Add(found);
            }

            return found;
        }

        GridSeries[] given = [.. series.Select(Scaled).Select(Shared)];
        byFactory = given.Length == factories ? given : [.. Enumerable.Repeat(given[0], factories)];
        Lowest = distinct.Min(each => each.Values.Min());
        dosePerKilogram = scale * ticksPerHour;
        KilogramsPerDose = 1 / Portable.ToDouble(dosePerKilogram);
    }

    /// <summary>The lowest value of any series, as the dose of one tick.</summary>
    public double Lowest { get; }

    /// <summary>What one kW emits for a dose of 1.</summary>
    public double KilogramsPerDose { get; }

    public GridSeries this[int factory] => byFactory[factory];

    /// <summary>The dose for which one kW emits this much.</summary>
    public decimal DoseOf(decimal kilograms) => kilograms * dosePerKilogram;

    private static decimal CoarsestScale(IEnumerable<decimal> values)
    {
        var scale = 1m;
        foreach (var value in values)
        {
            while (!decimal.IsInteger(value * scale) && scale < FinestScale)
            {
                scale *= 10;
            }
        }

        return scale;
    }
}
