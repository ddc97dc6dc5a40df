using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>A kind of number in a file, and the values it may take.</summary>
internal sealed record Quantity(string Name, decimal Most, decimal Least = 0)
{
    public static readonly Quantity Time = new("time", Limits.Time);
    public static readonly Quantity Power = new("power", Limits.EnergyValue);
    public static readonly Quantity Emission = new("emission", Limits.EnergyValue);
    public static readonly Quantity DueDate = new("due date", Limits.Time, -Limits.Time);
    public static readonly Quantity GridEmission = new("grid emission in kg per kWh", Limits.GridEmission);

    /// <summary>Why the value cannot be used; null if it can.</summary>
    public string? Fault(decimal value)
    {
        if (value < Least)
        {
            var fault = Least == 0 ? "negative" : $"below the limit of {Wording.Number(Least)}";
            return $"the {Name} {Wording.Number(value)} is {fault}";
        }

        if (value > Most)
        {
            return $"the {Name} {Wording.Number(value)} is above the limit of {Wording.Number(Most)}";
        }

        return null;
    }
}
