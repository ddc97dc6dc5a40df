using System.Numerics;
using Kdma.Files.Calendar;
using Kdma.Scheduling;

namespace Kdma.Files.Emissions;

/// <summary>
/// Lays the factories' series along working time, in the longest step that loses nothing. The model repeats a series
/// that runs out, which is wrong for one on a clock. So it is made long enough for every schedule.
/// </summary>
internal sealed class WorkingGrid(List<EmissionSeries> series)
{
    // What a file has beyond the need is kept up to so many values, so that a shop's grid is simply its file.
    private const int MostSpareValues = 40_000;

    private bool RepeatsAsItIs =>
        series.TrueForAll(each => each is WorkingSeries own && own.Step == ((WorkingSeries)series[0]).Step);

    /// <summary>The shop under these series, which reach at least until a time in its unit.</summary>
    /// <exception cref="ArgumentException">The series do not fit the factories or the limits.</exception>
    public Instance AddTo(Instance shop, decimal until, List<string> notes)
    {
        if (series.Count != 1 && series.Count != shop.Factories)
        {
            throw new ArgumentException(
                $"there are {series.Count} grid series for {Wording.Count(shop.Factories, "factory", "factories")}; "
                    + "give --grid once for all, or once for each (see --factories)"
            );
        }

        var (values, step) = RepeatsAsItIs
            ? ([.. series.Select(each => each.Values)], ((WorkingSeries)series[0]).Step)
            : Lay(
                WorkingTime.Seconds(
                    Math.Max(until, EmissionGrid.SlowEndOverFastest * LongestMakespan(shop)),
                    shop.TimeUnit
                ) + 1,
                notes
            );
        return shop.With(
            shop.Conditions with
            {
                GridEmission = values,
                GridStep = WorkingTime.In(shop.TimeUnit, step),
            }
        );
    }

    // Of any order that waits for nothing: a critical path meets each job and each setup once, and each machine once
    // more.
    private static decimal LongestMakespan(Instance shop)
    {
        var jobs = Enumerable.Range(0, shop.Jobs);
        var machines = Enumerable.Range(0, shop.Machines);
        var alongJobs = jobs.Sum(job => machines.Max(machine => shop.Ticks(job, machine)));
        var downMachines = machines.Sum(machine => jobs.Max(job => shop.Ticks(job, machine)));
        var setups = (shop.Jobs - 1) * (shop.Setups?.Longest ?? 0);
        return shop.ToTime(jobs.Max(shop.ReleaseTicks) + alongJobs + downMachines + setups);
    }

    private static ArgumentException TooLong() =>
        new(
            $"to cover the longest schedule, the grid would need more values than the limit of {Limits.GridValues}; "
                + "check --time-unit, or let the start and the shifts fall on the series' steps"
        );

    /// <summary>The longest step at which every change falls. The last stretch may be cut short.</summary>
    private static long CommonStep(List<EmissionStretch>[] laid, long whole)
    {
        var changes = laid.SelectMany(stretches => stretches.Zip(stretches.Skip(1)))
            .Where(pair => pair.First.Value != pair.Second.Value)
            .Select(pair => pair.First.Until);
        var step = (long)
            changes.Aggregate(BigInteger.Zero, (common, change) => BigInteger.GreatestCommonDivisor(common, change));
        return step > 0 ? step : whole;
    }

    private static decimal[] InSteps(List<EmissionStretch> stretches, long step, long until)
    {
        var values = new decimal[(until + step - 1) / step];
        var current = 0;
        for (var index = 0; index < values.Length; index++)
        {
            while (stretches[current].Until <= index * step)
            {
                current++;
            }

            values[index] = stretches[current].Value;
        }

        return values;
    }

    private (decimal[][] Values, long Step) Lay(long needed, List<string> notes)
    {
        var covered = Math.Max(needed, series.Min(each => each.Covered));
        List<EmissionStretch>[] laid =
        [
            .. series.Select(each => each.Until(covered).Take(Limits.GridValues + 1).ToList()),
        ];
        var step = CommonStep(laid, covered);
        var until = Math.Max(needed, (long)Int128.Min(covered, (Int128)MostSpareValues * step));
        if (laid.Any(stretches => stretches[^1].Until < until) || (until / step + 1) * series.Count > Limits.GridValues)
        {
            throw TooLong();
        }

        notes.AddRange(
            series.Where(each => each.Covered < needed).Select(each => each.NoteOnEnd).OfType<string>().Distinct()
        );
        return ([.. laid.Select(stretches => InSteps(stretches, step, until))], step);
    }
}
