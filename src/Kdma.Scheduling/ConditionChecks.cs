namespace Kdma.Scheduling;

/// <summary>Refuses conditions that do not fit their shop or the limits.</summary>
internal static class ConditionChecks
{
    /// <summary>A copy that the caller cannot change, with times rounded as the ticks round them.</summary>
    public static ShopConditions CheckedCopy(ShopConditions given, int factories, int jobs, int machines)
    {
        var families = PerJob(given.Families, jobs, "families", Family);
        return new ShopConditions
        {
            ReleaseTimes = PerJob(given.ReleaseTimes, jobs, "release times", time => Time(time, "a release time")),
            DueDates = PerJob(given.DueDates, jobs, "due dates", DueDate),
            Families = families,
            SetupTimes = given.SetupTimes is { } setups ? Setups(setups, families, jobs, machines) : null,
            GridEmission = given.GridEmission is { } series ? Grid(series, factories) : null,
            GridStep = GridStep(given),
        };
    }

    private static T[]? PerJob<T>(IReadOnlyList<T>? values, int jobs, string what, Func<T, T> check)
    {
        if (values is not null && values.Count != jobs)
        {
            throw Limits.Broken($"there are {values.Count} {what} for {jobs} jobs");
        }

        return values?.Select(check).ToArray();
    }

    private static decimal Time(decimal time, string what, decimal least = 0)
    {
        if (time < least || time > Limits.Time)
        {
            throw Limits.Broken($"{what} must be between {least} and {Limits.Time}, but is {time}");
        }

        return decimal.Round(time, Limits.TimeDecimals);
    }

    private static decimal? DueDate(decimal? due) => due is { } time ? Time(time, "a due date", -Limits.Time) : null;

    private static int Family(int family) =>
        family is >= 0 and < Limits.Jobs ? family : throw Limits.Broken($"there is no family {family + 1L}");

    private static decimal[][][] Setups(
        IReadOnlyList<IReadOnlyList<IReadOnlyList<decimal>>> matrices,
        int[]? families,
        int jobs,
        int machines
    )
    {
        if (matrices.Count != 1 && matrices.Count != machines)
        {
            throw Limits.Broken(
                $"there are {matrices.Count} setup matrices; give one, or one per machine ({machines})"
            );
        }

        var size = matrices[0].Count;
        if (families is null && size != jobs)
        {
            throw Limits.Broken(
                $"a setup matrix has {size} rows for {jobs} jobs; if they are families, give each job's"
            );
        }

        if (families?.Max() >= size)
        {
            throw Limits.Broken($"a job is of family {families.Max() + 1}, but a setup matrix has only {size} rows");
        }

        if ((long)matrices.Count * size * size > Limits.SetupTimes)
        {
            throw Limits.Broken($"there are more setup times than the limit of {Limits.SetupTimes}; use families");
        }

        if (matrices.Any(matrix => matrix.Count != size || matrix.Any(row => row.Count != size)))
        {
            throw Limits.Broken($"every setup matrix must have {size} rows of {size} times");
        }

        static decimal[] Row(IReadOnlyList<decimal> times) => [.. times.Select(time => Time(time, "a setup time"))];
        return [.. matrices.Select(matrix => matrix.Select(Row).ToArray())];
    }

    private static decimal[][] Grid(IReadOnlyList<IReadOnlyList<decimal>> series, int factories)
    {
        if (series.Count != 1 && series.Count != factories)
        {
            throw Limits.Broken($"there are {series.Count} grid series; give one, or one per factory ({factories})");
        }

        if (series.Any(values => values.Count == 0))
        {
            throw Limits.Broken($"a grid series is empty");
        }

        if (series.Sum(values => (long)values.Count) > Limits.GridValues)
        {
            throw Limits.Broken($"the grid series have more values than the limit of {Limits.GridValues}");
        }

        return [.. series.Select(values => values.Select(Emission).ToArray())];
    }

    private static decimal Emission(decimal value)
    {
        if (value is < 0 or > Limits.GridEmission)
        {
            throw Limits.Broken(
                $"a grid value must be from 0 to {Limits.GridEmission} kg/kWh, but is {value}; are these grams?"
            );
        }

        return decimal.Round(value, EmissionGrid.Decimals);
    }

    private static decimal? GridStep(ShopConditions given)
    {
        if (given.GridEmission is null != given.GridStep is null)
        {
            throw Limits.Broken($"a grid needs both its emissions and the time that each lasts");
        }

        return given.GridStep is { } step ? Time(step, "the grid's step", TickConversion.FinestTick) : null;
    }
}
