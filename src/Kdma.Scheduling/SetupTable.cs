namespace Kdma.Scheduling;

/// <summary>The setup times in ticks. Without families, each job is a family of its own.</summary>
internal sealed class SetupTable
{
    private readonly int[] familyOf;
    private readonly int matrices;

    // By previous family, then next family, then machine, so that one changeover's times lie together.
    private readonly long[] ticks;

    public SetupTable(ShopConditions conditions, int jobs, Func<decimal, long> toTicks)
    {
        var times = conditions.SetupTimes!;
        familyOf = [.. conditions.Families ?? Enumerable.Range(0, jobs)];
        matrices = times.Count;
        Families = times[0].Count;
        var cells =
            from previous in Enumerable.Range(0, Families)
            from next in Enumerable.Range(0, Families)
            from matrix in times
            select toTicks(matrix[previous][next]);
        ticks = [.. cells];
        Longest = ticks.Max();
    }

    /// <summary>The rows of a matrix.</summary>
    public int Families { get; }

    /// <summary>The longest of all.</summary>
    public long Longest { get; }

    public int FamilyOf(int job) => familyOf[job];

    /// <summary>A time per machine, or one for all.</summary>
    public ReadOnlySpan<long> Between(int previous, int next) =>
        ticks.AsSpan(((familyOf[previous] * Families) + familyOf[next]) * matrices, matrices);

    public long Between(int previous, int next, int machine) => Between(previous, next)[matrices == 1 ? 0 : machine];
}
