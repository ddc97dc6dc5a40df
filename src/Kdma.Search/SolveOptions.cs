using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>What a search is asked to minimise.</summary>
public enum Objective
{
    /// <summary>Makespan and carbon: the result is a front.</summary>
    Both,

    /// <summary>Makespan alone: the result is the fastest schedule found.</summary>
    Makespan,

    /// <summary>Total tardiness alone: the result is the most punctual schedule found.</summary>
    Tardiness,

    /// <summary>Total tardiness and carbon: the result is a front, sorted by tardiness.</summary>
    TardinessAndCarbon,
}

/// <summary>The rules, seed and budget of one run. The first limit that is reached stops it.</summary>
public sealed record SolveOptions
{
    /// <summary>How gaps are turned into carbon.</summary>
    public CarbonRules Rules { get; init; } = new();

    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; } = Objective.Both;

    /// <summary>
    /// By when all work should be done, in the instance's time unit; null for any time. In a real shop, the iterated
    /// greedy solver searches up to it and no further. A front by tardiness keeps only what meets it, if anything does.
    /// </summary>
    public decimal? MaxMakespan { get; init; }

    /// <summary>The seed. Without a time limit, equal seeds give equal results.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most evaluations; null for no limit.</summary>
    [Range(1, double.MaxValue)]
    public long? Evaluations { get; init; } = 25_000;

    /// <summary>The longest the run may take; null for no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The threads that one run may use. The paper's algorithms use one.</summary>
    [Range(1, int.MaxValue)]
    public int Threads { get; init; } = 1;

    /// <summary>Told the share of the budget that is spent, from 0 to 1, many times a second.</summary>
    public IProgress<double>? Progress { get; init; }
}
