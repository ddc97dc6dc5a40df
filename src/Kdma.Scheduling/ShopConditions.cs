namespace Kdma.Scheduling;

/// <summary>
/// What a real shop has beyond the paper's model. Every part is optional. Times are in the instance's unit, and count
/// working time from the start.
/// </summary>
public sealed record ShopConditions
{
    /// <summary>Per job, the earliest start on its first machine.</summary>
    public IReadOnlyList<decimal>? ReleaseTimes { get; init; }

    /// <summary>Per job, when it should leave the last machine; null for no due date. It may be negative.</summary>
    public IReadOnlyList<decimal?>? DueDates { get; init; }

    /// <summary>
    /// What a machine needs between two jobs: a matrix <c>[previous][next]</c> per machine, or one for all of them.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<decimal>>>? SetupTimes { get; init; }

    /// <summary>Per job, its product family, from 0. With it, the setup matrices have a row per family.</summary>
    public IReadOnlyList<int>? Families { get; init; }

    /// <summary>
    /// Carbon from electricity in kg per kWh: a series per factory, or one for all of them. It takes the place of
    /// <see cref="Energy.ElectricityEmission"/>, and repeats when it runs out.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<decimal>>? GridEmission { get; init; }

    /// <summary>How long each value of <see cref="GridEmission"/> lasts.</summary>
    public decimal? GridStep { get; init; }

    /// <summary>Every time in it, since the ticks must keep them all whole.</summary>
    internal IEnumerable<decimal> Times
    {
        get
        {
            var setups = (SetupTimes ?? []).SelectMany(matrix => matrix).SelectMany(row => row);
            var others = (DueDates ?? []).Append(GridStep).OfType<decimal>();
            return (ReleaseTimes ?? []).Concat(setups).Concat(others);
        }
    }
}
