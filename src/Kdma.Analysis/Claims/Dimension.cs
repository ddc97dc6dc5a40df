namespace Kdma.Analysis;

/// <summary>One of the three numbers that make an instance's size.</summary>
/// <param name="Name">What it counts, which is also its name in a declaration.</param>
/// <param name="Symbol">Its letter in formulas.</param>
/// <param name="Of">Reads its value.</param>
internal sealed record Dimension(string Name, string Symbol, Func<MeanRow, int> Of)
{
    public static readonly Dimension Factories = new("factories", "F", row => row.Factories);
    public static readonly Dimension Jobs = new("jobs", "n", row => row.Jobs);
    public static readonly Dimension Machines = new("machines", "m", row => row.Machines);

    public static IReadOnlyList<Dimension> All { get; } = [Factories, Jobs, Machines];

    public static Dimension Named(string name) => All.Single(dimension => dimension.Name == name);

    /// <summary>The other two.</summary>
    public Dimension[] Others() => [.. All.Where(dimension => dimension != this)];

    /// <summary>The instances by their value, from the least to the greatest.</summary>
    public ScoreboardPart<int>[] Split(Scoreboard board) => [.. board.Split(Of).OrderBy(part => part.Key)];
}
