using System.ComponentModel.DataAnnotations;

namespace Kdma.Search;

/// <summary>The parameters that the paper's four algorithms share, with its published values (§5.2).</summary>
public abstract record GeneticAlgorithm : IAlgorithm
{
    private protected GeneticAlgorithm() { }

    /// <summary>The population size, PS.</summary>
    [Range(2, 10_000)]
    public int Population { get; init; } = 100;

    /// <summary>The probability that two parents are crossed, p_c.</summary>
    [Range(0.0, 1.0)]
    public double Crossover { get; init; } = 0.9;

    /// <summary>The probability that a child is mutated, p_m.</summary>
    [Range(0.0, 1.0)]
    public double Mutation { get; init; } = 0.2;

    /// <inheritdoc/>
    public abstract IEnumerable<Solution> Search(SearchRun run);
}
