namespace Kdma.Search;

/// <summary>WASF-GA (Ruiz, Saborido and Luque 2015) with jMetal's settings, on KDMA's encoding and operators.</summary>
public sealed record WasfGa : GeneticAlgorithm
{
    /// <inheritdoc/>
    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run);
        var variation = new Variation(population, Crossover, Mutation);
        var survival = new AchievementSurvival(run.Instance, population, Population);
        var parents = new int[Population];

        population.FillAtRandom(Population);
        while (!run.Finished)
        {
            foreach (ref var parent in parents.AsSpan())
            {
                parent = run.Random.Next(population.Count);
            }

            variation.AddChildren(parents);
            survival.Select();
        }

        return population.Front();
    }
}
