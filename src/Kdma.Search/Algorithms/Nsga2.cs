namespace Kdma.Search;

/// <summary>NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002) on KDMA's encoding and operators.</summary>
public sealed record Nsga2 : GeneticAlgorithm
{
    /// <inheritdoc/>
    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run, capacity: (2 * Population) + 1);
        var variation = new Variation(run, population, Crossover, Mutation);
        var survival = new CrowdedSurvival(population, Population);

        population.FillAtRandom(Population);
        survival.Select();
        while (!run.Finished)
        {
            variation.AddChildren(survival.Tournaments(run.Random));
            survival.Select();
        }

        return population.Front();
    }
}
