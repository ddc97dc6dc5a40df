namespace Kdma.Scheduling;

/// <summary>
/// What a shop's machines draw and emit. Every list holds a value per machine, or one value for all of them.
/// The defaults are the paper's constants and the middles of its ranges (§5.1).
/// </summary>
public sealed record Energy
{
    /// <summary>Power while working, in kW: a row per job, or one row for all jobs.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>> ProcessingPower { get; init; } =
    [
        [7.5m],
    ];

    /// <summary>Carbon from coolant and lubricant, in kg per hour of work.</summary>
    public IReadOnlyList<decimal> AuxiliaryEmission { get; init; } = [0.075m];

    /// <summary>Power while waiting, in kW.</summary>
    public IReadOnlyList<decimal> IdlePower { get; init; } = [2m];

    /// <summary>Carbon from switching off and on again, in kg.</summary>
    public IReadOnlyList<decimal> SwitchEmission { get; init; } = [6m];

    /// <summary>How long switching off and on again takes, in the instance's time unit.</summary>
    public IReadOnlyList<decimal> SwitchTime { get; init; } = [2m];

    /// <summary>Carbon from electricity, in kg per kWh.</summary>
    public decimal ElectricityEmission { get; init; } = 0.581m;

    /// <summary>Checks every value and returns a copy with a row per job and a value per machine.</summary>
    internal Energy SpreadOver(int jobs, int machines)
    {
        decimal[] PerMachine(IReadOnlyList<decimal> values, string what, decimal most = Limits.EnergyValue) =>
            [.. Spread(values, machines, what, "machine").Select(value => Checked(value, what, most))];

        decimal[][] power = [.. ProcessingPower.Select(row => PerMachine(row, "processing power"))];
        return new Energy
        {
            ProcessingPower = [.. Spread(power, jobs, "processing power", "job")],
            AuxiliaryEmission = PerMachine(AuxiliaryEmission, "auxiliary emission"),
            IdlePower = PerMachine(IdlePower, "idle power"),
            SwitchEmission = PerMachine(SwitchEmission, "switch emission"),
            SwitchTime = PerMachine(SwitchTime, "switch time", Limits.Time),
            ElectricityEmission = Checked(ElectricityEmission, "electricity emission", Limits.EnergyValue),
        };
    }

    private static IEnumerable<T> Spread<T>(IReadOnlyList<T> values, int count, string what, string each)
    {
        if (values.Count == count)
        {
            return values;
        }

        if (values.Count == 1)
        {
            return Enumerable.Repeat(values[0], count);
        }

        throw Limits.Broken($"{what} has {values.Count} entries; give one, or one per {each} ({count})");
    }

    private static decimal Checked(decimal value, string what, decimal most)
    {
        if (value < 0 || value > most)
        {
            throw Limits.Broken($"{what} must be between 0 and {most}, but is {value}");
        }

        return value;
    }
}
