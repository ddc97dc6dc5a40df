namespace Kdma.Reports;

/// <summary>Why an algorithm's indicators may have moved.</summary>
internal enum CauseOfMove
{
    OwnFronts,
    ReferenceFront,

    /// <summary>No front changed, so the indicator itself did.</summary>
    Measurement,
}

/// <summary>Two versions of one experiment under one reading, and so of one reference front per instance.</summary>
internal sealed class ExperimentChange(IReadOnlyList<MeanRow> before, IReadOnlyList<MeanRow> after)
{
    private readonly ILookup<string, MeanRow> old = before.ToLookup(row => row.Algorithm);
    private readonly ILookup<string, MeanRow> now = after.ToLookup(row => row.Algorithm);

    /// <summary>A row of each algorithm that either side has, for its names.</summary>
    public IEnumerable<MeanRow> Algorithms => after.Concat(before).DistinctBy(row => row.Algorithm);

    public MeanRow[] Before(string algorithm) => [.. old[algorithm]];

    public MeanRow[] After(string algorithm) => [.. now[algorithm]];

    public CauseOfMove CauseFor(string algorithm)
    {
        if (!SameFronts(old[algorithm], now[algorithm]))
        {
            return CauseOfMove.OwnFronts;
        }

        return SameFronts(Pooled(before), Pooled(after)) ? CauseOfMove.Measurement : CauseOfMove.ReferenceFront;
    }

    private static IEnumerable<MeanRow> Pooled(IEnumerable<MeanRow> rows) => rows.Where(row => row.InReference);

    private static bool SameFronts(IEnumerable<MeanRow> first, IEnumerable<MeanRow> second) =>
        first.Select(Fingerprint).ToHashSet().SetEquals(second.Select(Fingerprint));

    private static FrontFingerprint Fingerprint(MeanRow row) =>
        new(row.Instance, row.Runs, row.FrontSize, row.LeastMakespan, row.Carbon, row.AvoidableCarbon);

    // The fronts are not committed, but these means depend on nothing else.
    private sealed record FrontFingerprint(
        string Instance,
        int Runs,
        double FrontSize,
        double LeastMakespan,
        double Carbon,
        double AvoidableCarbon
    );
}
