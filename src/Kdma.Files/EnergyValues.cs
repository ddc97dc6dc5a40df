using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>Some of the values of <see cref="Energy"/>, in its shapes and units. Null means not given.</summary>
public sealed record EnergyValues
{
    /// <inheritdoc cref="Energy.ProcessingPower"/>
    public IReadOnlyList<IReadOnlyList<decimal>>? ProcessingPower { get; init; }

    /// <inheritdoc cref="Energy.AuxiliaryEmission"/>
    public IReadOnlyList<decimal>? AuxiliaryEmission { get; init; }

    /// <inheritdoc cref="Energy.IdlePower"/>
    public IReadOnlyList<decimal>? IdlePower { get; init; }

    /// <inheritdoc cref="Energy.SwitchEmission"/>
    public IReadOnlyList<decimal>? SwitchEmission { get; init; }

    /// <inheritdoc cref="Energy.SwitchTime"/>
    public IReadOnlyList<decimal>? SwitchTime { get; init; }

    /// <inheritdoc cref="Energy.ElectricityEmission"/>
    public decimal? ElectricityEmission { get; init; }

    /// <summary>These values, and the other's where these are not given.</summary>
    internal EnergyValues Over(EnergyValues other) =>
        new()
        {
            ProcessingPower = ProcessingPower ?? other.ProcessingPower,
            AuxiliaryEmission = AuxiliaryEmission ?? other.AuxiliaryEmission,
            IdlePower = IdlePower ?? other.IdlePower,
            SwitchEmission = SwitchEmission ?? other.SwitchEmission,
            SwitchTime = SwitchTime ?? other.SwitchTime,
            ElectricityEmission = ElectricityEmission ?? other.ElectricityEmission,
        };

    /// <summary>Fills in the defaults, and lists the ones it took.</summary>
    internal Energy Complete(string timeUnit, List<string> assumed)
    {
        T Assume<T>(T value, string name, decimal shown, string unit)
        {
            assumed.Add($"{name} {Wording.Number(shown)} {unit}");
            return value;
        }

        var usual = new Energy();
        return new Energy
        {
            ProcessingPower = ProcessingPower
                ?? Assume(usual.ProcessingPower, "processing power", usual.ProcessingPower[0][0], "kW"),
            IdlePower = IdlePower ?? Assume(usual.IdlePower, "idle power", usual.IdlePower[0], "kW"),
            AuxiliaryEmission = AuxiliaryEmission
                ?? Assume(usual.AuxiliaryEmission, "auxiliary emission", usual.AuxiliaryEmission[0], "kg/h"),
            SwitchEmission = SwitchEmission
                ?? Assume(usual.SwitchEmission, "switch emission", usual.SwitchEmission[0], "kg"),
            SwitchTime = SwitchTime ?? Assume(usual.SwitchTime, "switch time", usual.SwitchTime[0], timeUnit),
            ElectricityEmission = ElectricityEmission
                ?? Assume(usual.ElectricityEmission, "electricity emission", usual.ElectricityEmission, "kg/kWh"),
        };
    }
}
