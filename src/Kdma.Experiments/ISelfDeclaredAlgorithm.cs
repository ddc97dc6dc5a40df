using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>One run that a study asks for.</summary>
/// <param name="Instance">What to solve.</param>
/// <param name="Rules">The carbon rules to score under.</param>
/// <param name="Run">The run's number, from 1.</param>
/// <param name="Seed">Derived from the study's seed, the instance and the run.</param>
/// <param name="Evaluations">Null for no limit.</param>
/// <param name="TimeLimit">In seconds; null for no limit.</param>
internal sealed record RunRequest(
    Instance Instance,
    CarbonRules Rules,
    int Run,
    long Seed,
    long? Evaluations,
    double? TimeLimit
);

/// <summary>What a run found, and the seed that it really had.</summary>
internal sealed record FinishedRun(long Seed, SolveResult Result);

/// <summary>An algorithm that searches outside this process, where no budget can be charged.</summary>
internal interface ISelfDeclaredAlgorithm : IAlgorithm
{
    /// <summary>All that decides its results, for the cache key.</summary>
    SortedDictionary<string, object?> Identity();

    /// <summary>The run's schedules, checked and scored here.</summary>
    FinishedRun Run(RunRequest request, CancellationToken cancellation);

    IEnumerable<Solution> IAlgorithm.Search(SearchRun run) =>
        throw new NotSupportedException("it needs the run's number, which only a study has");
}
