using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>How charts, sentences and the workbook give a time. The page's script has its twin in time.js.</summary>
internal sealed class PlanClock(Instance instance)
{
    public string Unit { get; } = instance.TimeUnit.Symbol();

    /// <summary>A moment of the plan, as the value of a cell.</summary>
    public decimal Cell(long ticks) => instance.ToTime(ticks);

    /// <summary>A moment of the plan, where a heading or an axis gives the unit.</summary>
    public string Moment(long ticks) => Wording.Number(instance.ToTime(ticks));

    /// <summary>A length of time, with its unit.</summary>
    public string Length(long ticks) => $"{Wording.Number(instance.ToTime(ticks))} {Unit}";

    /// <summary>The heading of a column or an axis of times.</summary>
    public string Heading(string what) => $"{what} ({Unit})";
}
