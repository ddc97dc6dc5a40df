using System.Globalization;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>
/// The energy values that the grid, or an entry of <c>files</c>, gives or draws. Null means not given.
/// </summary>
internal sealed record EnergyKeys(
    Interval? ProcessingPower,
    Interval? AuxiliaryEmission,
    decimal? IdlePower,
    decimal? ElectricityEmission,
    decimal? SwitchEmission,
    decimal? SwitchTime
)
{
    private const string ProcessingPowerKey = "processing-power";
    private const string AuxiliaryEmissionKey = "auxiliary-emission";
    private const string IdlePowerKey = "idle-power";
    private const string ElectricityEmissionKey = "electricity-emission";
    private const string SwitchEmissionKey = "switch-emission";
    private const string SwitchTimeKey = "switch-time";

    // It is drawn to four decimal places, and the number of steps must fit an int.
    private const decimal MostAuxiliaryEmission = 100_000;

    public static IReadOnlyList<string> Names { get; } =
    [ProcessingPowerKey, AuxiliaryEmissionKey, IdlePowerKey, ElectricityEmissionKey, SwitchEmissionKey, SwitchTimeKey];

    public bool Draws => ProcessingPower is not null || AuxiliaryEmission is not null;

    public static EnergyKeys Read(Mapping entry) =>
        new(
            ReadRange(entry[ProcessingPowerKey], node => node.AsDecimal(0, Limits.EnergyValue)),
            ReadRange(entry[AuxiliaryEmissionKey], node => node.AsDecimal(0, MostAuxiliaryEmission)),
            entry[IdlePowerKey]?.AsDecimal(0, Limits.EnergyValue),
            entry[ElectricityEmissionKey]?.AsDecimal(0, Limits.EnergyValue),
            entry[SwitchEmissionKey]?.AsDecimal(0, Limits.EnergyValue),
            entry[SwitchTimeKey]?.AsDecimal(0, Limits.EnergyValue)
        );

    public static Interval? ReadRange(Node? range, Func<Node, decimal> read) =>
        range?.AsList().Select(read).ToArray() switch
        {
            null => null,
            [var only] => new Interval(only, only),
            [var least, var most] when least <= most => new Interval(least, most),
            _ => throw range.Error($"'{range.Key}' must be one value, or [least, most]"),
        };

    /// <summary>A range as <c>pipeline.yaml</c> would spell it.</summary>
    public static string Text(Interval range) =>
        range.Least == range.Most ? Text(range.Least) : $"[{Text(range.Least)}, {Text(range.Most)}]";

    /// <summary>The paper's generator, with these values in place of its own.</summary>
    public InstanceGenerator Generator()
    {
        var paper = new InstanceGenerator();
        return paper with
        {
            ProcessingPower = ProcessingPower ?? paper.ProcessingPower,
            AuxiliaryEmission = AuxiliaryEmission ?? paper.AuxiliaryEmission,
            Energy = new Energy
            {
                IdlePower = ForAllMachines(IdlePower) ?? paper.Energy.IdlePower,
                SwitchEmission = ForAllMachines(SwitchEmission) ?? paper.Energy.SwitchEmission,
                SwitchTime = ForAllMachines(SwitchTime) ?? paper.Energy.SwitchTime,
                ElectricityEmission = ElectricityEmission ?? paper.Energy.ElectricityEmission,
            },
        };
    }

    /// <summary>The values that need no drawing, to replace a file's own.</summary>
    public EnergyValues Given() =>
        new()
        {
            IdlePower = ForAllMachines(IdlePower),
            SwitchEmission = ForAllMachines(SwitchEmission),
            SwitchTime = ForAllMachines(SwitchTime),
            ElectricityEmission = ElectricityEmission,
        };

    /// <summary>All values, with the ranges drawn for a shop of this size as they are for the grid.</summary>
    public EnergyValues Drawn(int jobs, int machines, long seed)
    {
        var drawn = Generator().Generate(factories: 1, jobs, machines, seed).Energy;
        return Given() with
        {
            ProcessingPower = ProcessingPower is null ? null : drawn.ProcessingPower,
            AuxiliaryEmission = AuxiliaryEmission is null ? null : drawn.AuxiliaryEmission,
        };
    }

    /// <summary>The keys that are given, with their values as text.</summary>
    public IEnumerable<InstanceParameter> Describe()
    {
        InstanceParameter?[] parameters =
        [
            Describe(ProcessingPowerKey, ProcessingPower),
            Describe(AuxiliaryEmissionKey, AuxiliaryEmission),
            Describe(IdlePowerKey, IdlePower),
            Describe(ElectricityEmissionKey, ElectricityEmission),
            Describe(SwitchEmissionKey, SwitchEmission),
            Describe(SwitchTimeKey, SwitchTime),
        ];
        return parameters.OfType<InstanceParameter>();
    }

    /// <summary>Every value of a generator.</summary>
    public static EnergyKeys Of(InstanceGenerator generator) =>
        new(
            generator.ProcessingPower,
            generator.AuxiliaryEmission,
            generator.Energy.IdlePower[0],
            generator.Energy.ElectricityEmission,
            generator.Energy.SwitchEmission[0],
            generator.Energy.SwitchTime[0]
        );

    private static InstanceParameter? Describe(string key, Interval? range) =>
        range is null ? null : new InstanceParameter(key, Text(range.Value));

    private static InstanceParameter? Describe(string key, decimal? value) =>
        value is null ? null : new InstanceParameter(key, Text(value.Value));

    private static string Text(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    private static decimal[]? ForAllMachines(decimal? value) => value is null ? null : [value.Value];
}
