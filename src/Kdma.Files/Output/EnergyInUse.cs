using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>The least and the most of some values.</summary>
internal readonly record struct ValueRange(decimal Least, decimal Most)
{
    public bool IsSingle => Least == Most;

    public override string ToString() =>
        IsSingle ? Wording.Number(Least) : $"{Wording.Number(Least)} to {Wording.Number(Most)}";
}

/// <summary>An energy value that a plan's carbon was computed with.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Flag">The flag that sets it.</param>
/// <param name="PerMachine">Its value on each machine. Only processing power can differ between jobs.</param>
/// <param name="IsAssumed">Whether nobody gave it; null if that is not known.</param>
internal sealed record EnergyInUse(string Name, string Unit, string Flag, ValueRange[] PerMachine, bool? IsAssumed)
{
    public ValueRange Overall => new(PerMachine.Min(range => range.Least), PerMachine.Max(range => range.Most));

    public bool DiffersByMachine => PerMachine.Distinct().Count() > 1;

    public string Origin =>
        IsAssumed switch
        {
            true => $"assumed; set it with {Flag}",
            false => "given",
            null => "",
        };

    public static EnergyInUse[] Of(TradeOff tradeOff)
    {
        EnergyInUse Value(EnergySetting setting, string name, string unit, string flag, ValueRange[] values) =>
            new(name, unit, flag, values, tradeOff.AssumedEnergy?.Contains(setting));

        var instance = tradeOff.Instance;
        var energy = instance.Energy;
        var auxiliary = Ranges(energy.AuxiliaryEmission);
        var switching = Ranges(energy.SwitchEmission);
        var switchTime = Ranges(energy.SwitchTime);
        var highest = instance.Conditions.GridEmission?.Max(series => series.Max()) ?? energy.ElectricityEmission;
        ValueRange[] grid =
        [
            .. Enumerable.Repeat(new ValueRange(energy.ElectricityEmission, highest), instance.Machines),
        ];
        return
        [
            Value(EnergySetting.ProcessingPower, "Processing power", "kW", "--power", PowerRanges(instance)),
            Value(EnergySetting.IdlePower, "Idle power", "kW", "--idle-power", Ranges(energy.IdlePower)),
            Value(EnergySetting.AuxiliaryEmission, "Auxiliary emission", "kg/h", "--auxiliary-emission", auxiliary),
            Value(EnergySetting.SwitchEmission, "Switch emission", "kg", "--switch-emission", switching),
            Value(EnergySetting.SwitchTime, "Switch time", instance.TimeUnit.Symbol(), "--switch-time", switchTime),
            Value(EnergySetting.ElectricityEmission, "Electricity emission", "kg/kWh", "--electricity-emission", grid),
        ];
    }

    /// <summary>A sentence that names the assumed values; empty if there are none.</summary>
    public static string Warning(EnergyInUse[] values)
    {
        string[] assumed =
        [
            .. values
                .Where(value => value.IsAssumed == true)
                .Select(value => $"{value.Name.ToLowerInvariant()} {value.Overall} {value.Unit}"),
        ];
        return assumed.Length == 0
            ? ""
            : $"Carbon and switching rest on values that were assumed, not given: {string.Join(", ", assumed)}.";
    }

    private static ValueRange[] Ranges(IEnumerable<decimal> values) =>
        [.. values.Select(value => new ValueRange(value, value))];

    private static ValueRange[] PowerRanges(Instance instance)
    {
        var power = instance.Energy.ProcessingPower;
        ValueRange OnMachine(int machine) => new(power.Min(job => job[machine]), power.Max(job => job[machine]));

        return [.. Enumerable.Range(0, instance.Machines).Select(OnMachine)];
    }
}
