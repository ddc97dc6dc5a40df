using Kdma.Scheduling;
using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>A factory's emissions per kWh, as a strip above its chart. All factories share one scale, from 0.</summary>
internal sealed class GridCurve(Instance instance, long makespan)
{
    // In pixels.
    public const double Height = 52;
    private const double GapBelow = 10;
    private const double LabelGap = 10;
    private const int MostSteps = 1500;

    private const string Colour = "#d9dee4";
    private const double GramsPerKilogram = 1000;

    private readonly EmissionGrid grid = instance.Grid!;

    /// <summary>The widest label, for the chart's margin.</summary>
    public static string Label(double grams) => Invariant($"{grams:0} g/kWh");

    public void Draw(Svg svg, int factory, double top, double left, double right)
    {
        var highest = Math.Max(1, Enumerable.Range(0, instance.Factories).SelectMany(Steps).Max(step => step.Grams));
        var bottom = top + Height - GapBelow;
        double X(long ticks) => left + ((right - left) * ticks / makespan);
        double Y(double grams) => bottom - ((bottom - top) * grams / highest);

        var outline = string.Concat(
            Steps(factory).Select(step => Invariant($"V{Y(step.Grams):0.#}H{X(step.Until):0.#}"))
        );
        svg.Append($"""<path d="M{left:0.#} {bottom}{outline}V{bottom}z" """);
        svg.Add($"""fill="{Colour}" stroke="{Svg.Faint}" stroke-width="0.6"/>""");
        svg.Text(left - LabelGap, top + Svg.BaselineShift, Label(highest), "end", Svg.Faint);
        svg.Text(left - LabelGap, bottom + Svg.BaselineShift, "0", "end", Svg.Faint);
    }

    // Steps that are too narrow to see are averaged.
    private IEnumerable<(long Until, double Grams)> Steps(int factory)
    {
        var series = grid[factory];
        var stride = series.Step * (1 + (makespan / series.Step / MostSteps));
        for (long from = 0; from < makespan; from += stride)
        {
            var perTick = series.Dose(from, from + stride) / stride * grid.KilogramsPerDose;
            yield return (Math.Min(makespan, from + stride), perTick * instance.TicksPerHour * GramsPerKilogram);
        }
    }
}
