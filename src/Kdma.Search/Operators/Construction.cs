namespace Kdma.Search;

/// <summary>The constructions of §4.1.</summary>
public enum Construction
{
    /// <summary>Takes the jobs in random order, and inserts each where its factory then finishes earliest.</summary>
    ModifiedNeh,

    /// <summary>Takes the jobs by falling total power, and inserts each where the carbon is then least.</summary>
    CarbonHeuristic,
}
