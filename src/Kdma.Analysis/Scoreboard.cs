namespace Kdma.Analysis;

/// <summary>One experiment under one reading: every entrant's means on every instance.</summary>
internal sealed class Scoreboard
{
    private readonly IReadOnlyList<MeanRow> rows;
    private readonly Dictionary<(string Instance, string Algorithm), MeanRow> cells;

    public Scoreboard(IEnumerable<MeanRow> means)
    {
        rows = [.. means];
        cells = rows.ToDictionary(row => (row.Instance, row.Algorithm));
        var algorithms = rows.DistinctBy(row => row.Algorithm);
        Entrants = [.. algorithms.Select(row => new Entrant(row.Algorithm, row.Title, row.InReference))];
        Instances = [.. rows.DistinctBy(row => row.Instance)];
    }

    /// <summary>The entrants in the study's order.</summary>
    public IReadOnlyList<Entrant> Entrants { get; }

    /// <summary>One row per instance, for its name, class and size.</summary>
    public IReadOnlyList<MeanRow> Instances { get; }

    public string Experiment => rows[0].Experiment;

    public bool IsEmpty => rows.Count == 0;

    /// <summary>
    /// The first entrant and those that share its reference front: the others count carbon differently.
    /// </summary>
    public Scoreboard Comparable => Where(row => row.InReference || row.Algorithm == Entrants[0].Label);

    public Entrant? Find(string label) => Entrants.FirstOrDefault(entrant => entrant.Label == label);

    public Scoreboard Where(Func<MeanRow, bool> keep) => new(rows.Where(keep));

    /// <summary>A scoreboard per key, in order of first appearance.</summary>
    public IEnumerable<ScoreboardPart<TKey>> Split<TKey>(Func<MeanRow, TKey> key) =>
        rows.GroupBy(key).Select(group => new ScoreboardPart<TKey>(group.Key, new Scoreboard(group)));

    /// <summary>A value per instance, in the order of <see cref="Instances"/>.</summary>
    public double[] Values(Metric metric, Entrant entrant) =>
        [.. Instances.Select(row => metric.Of(cells[(row.Instance, entrant.Label)]))];

    public double Mean(Metric metric, Entrant entrant) => Values(metric, entrant).Average();

    /// <summary>By how much an entrant is better than a rival, per instance.</summary>
    public double[] Leads(Metric metric, Entrant entrant, Entrant rival) =>
        [.. Values(metric, entrant).Zip(Values(metric, rival), (own, other) => metric.Cost(other - own))];
}

/// <summary>The instances of a scoreboard that share a key, such as their class or their number of jobs.</summary>
internal sealed record ScoreboardPart<TKey>(TKey Key, Scoreboard Board);
