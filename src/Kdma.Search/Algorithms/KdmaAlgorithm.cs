namespace Kdma.Search;

/// <summary>Which solutions KDMA's local search is applied to.</summary>
public enum LocalSearchScope
{
    /// <summary>Each non-dominated survivor, followed by a second survival.</summary>
    Front,

    /// <summary>Every child, before a single survival.</summary>
    Children,

    /// <summary>No local search: the ablation <c>without-local</c>.</summary>
    None,
}

/// <summary>What one evaluation of the budget pays for.</summary>
public enum Counting
{
    /// <summary>One complete schedule, so each position that L1 tries counts.</summary>
    Schedules,

    /// <summary>One move, so a whole L1 scan counts once.</summary>
    Moves,
}

/// <summary>
/// The knowledge-driven memetic algorithm of §4. Its carbon reduction strategy (§4.4) is part of the carbon rules.
/// </summary>
public sealed record KdmaAlgorithm : GeneticAlgorithm
{
    /// <summary>
    /// Whether two constructed solutions seed the population (§4.1). Off, this is the ablation <c>without-init</c>.
    /// </summary>
    public bool Initialisation { get; init; } = true;

    /// <summary>Which solutions get the local search (§4.3).</summary>
    public LocalSearchScope LocalSearch { get; init; } = LocalSearchScope.Front;

    /// <summary>How the local search is charged.</summary>
    public Counting Counting { get; init; } = Counting.Schedules;

    /// <inheritdoc/>
    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run);
        var variation = new Variation(population, Crossover, Mutation);
        var survival = new CrowdedSurvival(population, Population);
        var localSearch = new KeyFactorySearch(population, Counting);
        var parents = new int[Population];

        if (Initialisation)
        {
            population.AddConstructed(Construction.ModifiedNeh);
            population.AddConstructed(Construction.CarbonHeuristic);
        }

        population.FillAtRandom(Population);
        survival.Select();

        while (!run.Finished)
        {
            var firstChild = population.Count;
            survival.Tournaments(parents);
            variation.AddChildren(parents);
            if (LocalSearch == LocalSearchScope.Children)
            {
                localSearch.Improve(firstChild..);
            }

            var nonDominated = survival.Select();
            if (LocalSearch == LocalSearchScope.Front)
            {
                localSearch.Improve(..nonDominated);
                survival.Select();
            }
        }

        return population.Front();
    }
}
