namespace Kdma.Search;

/// <summary>NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002) on KDMA's encoding and operators.</summary>
public sealed record Nsga2 : GeneticAlgorithm
{
    /// <inheritdoc/>
    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run);
        var variation = new Variation(population, Crossover, Mutation);
        var survival = new CrowdedSurvival(population, Population);
        var parents = new int[Population];

        population.FillAtRandom(Population);
        survival.Select();
        while (!run.Finished)
        {
            survival.Tournaments(parents);
            variation.AddChildren(parents);
            survival.Select();
        }

        return population.Front();
    }
}
