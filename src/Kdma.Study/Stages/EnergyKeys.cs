using System.Globalization;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>The energy values that the grid, or an entry of <c>files</c>, gives or draws. Null means not given.</summary>
internal sealed record EnergyKeys(
    Interval? ProcessingPower,
    Interval? AuxiliaryEmission,
    decimal? IdlePower,
    decimal? ElectricityEmission,
    decimal? SwitchEmission,
    decimal? SwitchTime
)
{
    // It is drawn to four decimal places, and the number of steps must fit an int.
    private const decimal MostAuxiliaryEmission = 100_000;

    public static IReadOnlyList<string> Names { get; } =
    ["processing-power", "auxiliary-emission", "idle-power", "electricity-emission", "switch-emission", "switch-time"];

    public bool Draws => ProcessingPower is not null || AuxiliaryEmission is not null;

    public static EnergyKeys Read(Mapping entry) =>
        new(
            ReadRange(entry["processing-power"], node => node.AsDecimal(0, Limits.EnergyValue)),
            ReadRange(entry["auxiliary-emission"], node => node.AsDecimal(0, MostAuxiliaryEmission)),
            entry["idle-power"]?.AsDecimal(0, Limits.EnergyValue),
            entry["electricity-emission"]?.AsDecimal(0, Limits.EnergyValue),
            entry["switch-emission"]?.AsDecimal(0, Limits.EnergyValue),
            entry["switch-time"]?.AsDecimal(0, Limits.EnergyValue)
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
    public IEnumerable<(string Key, string Value)> Describe()
    {
        string?[] values =
        [
            .. new[] { ProcessingPower, AuxiliaryEmission }.Select(range => range is null ? null : Text(range.Value)),
            .. new[] { IdlePower, ElectricityEmission, SwitchEmission, SwitchTime }.Select(value =>
                value is null ? null : Text(value.Value)
            ),
        ];
        return Names.Zip(values).Where(key => key.Second is not null).Select(key => (key.First, key.Second!));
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

    private static string Text(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    private static decimal[]? ForAllMachines(decimal? value) => value is null ? null : [value.Value];
}
