namespace Kdma.Files;

/// <summary>The energy values that a user can give, and that are assumed otherwise.</summary>
internal enum EnergySetting
{
    ProcessingPower,
    IdlePower,
    AuxiliaryEmission,
    SwitchEmission,
    SwitchTime,
    ElectricityEmission,
}

internal static class EnergySettings
{
    /// <summary>The settings that the values leave open.</summary>
    public static IReadOnlyList<EnergySetting> MissingFrom(EnergyValues values) =>
        [.. Enum.GetValues<EnergySetting>().Where(setting => !IsGiven(values, setting))];

    private static bool IsGiven(EnergyValues values, EnergySetting setting) =>
        setting switch
        {
            EnergySetting.ProcessingPower => values.ProcessingPower is not null,
            EnergySetting.IdlePower => values.IdlePower is not null,
            EnergySetting.AuxiliaryEmission => values.AuxiliaryEmission is not null,
            EnergySetting.SwitchEmission => values.SwitchEmission is not null,
            EnergySetting.SwitchTime => values.SwitchTime is not null,
            _ => values.ElectricityEmission is not null,
        };
}
