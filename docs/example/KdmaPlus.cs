using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;
using Kdma.Search;

namespace Example;

/// <summary>KDMA plus one idea: save carbon in the factories that do not set the makespan.</summary>
public sealed class KdmaPlus : IAlgorithm
{
    // Each public property is a parameter in pipeline.yaml.
    public int Population { get; init; } = 100;
    public double Crossover { get; init; } = 0.9;
    public double Mutation { get; init; } = 0.2;

    /// <summary>How often each non-dominated member gets the new move in a generation. With 0, this is KDMA.</summary>
    [Range(0, 100)]
    public int Tries { get; init; } = 2;

    public IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run);
        var variation = new Variation(population, Crossover, Mutation);
        var survival = new CrowdedSurvival(population, Population);
        var localSearch = new KeyFactorySearch(population);
        var parents = new int[Population];

        population.AddConstructed(Construction.ModifiedNeh);
        population.AddConstructed(Construction.CarbonHeuristic);
        population.FillAtRandom(Population);
        survival.Select();
        while (!run.Finished)
        {
            survival.Tournaments(parents);
            variation.AddChildren(parents);
            var nonDominated = survival.Select();
            localSearch.Improve(..nonDominated);
            for (var tried = 0; tried < Tries; tried++)
            {
                localSearch.Improve(..nonDominated, draft => ReorderAnotherFactory(draft, run.Random));
            }

            survival.Select();
        }

        return population.Front();
    }

    // The idea. L1 to L4 all start from the key factory, but every factory emits carbon.
    private static void ReorderAnotherFactory(Draft draft, Rng random)
    {
        var factory = random.Next(draft.Factories);
        if (factory != draft.KeyFactory && draft.Size(factory) > 1)
        {
            var (from, to) = random.NextDistinct(draft.Size(factory));
            draft.Move(factory, from, factory, to);
        }
    }
}
