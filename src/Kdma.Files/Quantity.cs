using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>A kind of number in a file, and the values it may take.</summary>
internal sealed record Quantity(string Name, decimal Most)
{
    public static readonly Quantity Time = new("time", Limits.Time);
    public static readonly Quantity Power = new("power", Limits.EnergyValue);
    public static readonly Quantity Emission = new("emission", Limits.EnergyValue);

    /// <summary>Why the value cannot be used; null if it can.</summary>
    public string? Fault(decimal value)
    {
        if (value < 0)
        {
            return $"the {Name} {Wording.Number(value)} is negative";
        }

        if (value > Most)
        {
            return $"the {Name} {Wording.Number(value)} is above the limit of {Wording.Number(Most)}";
        }

        return null;
    }
}
