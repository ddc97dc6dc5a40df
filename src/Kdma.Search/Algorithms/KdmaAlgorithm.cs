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
        // Room for the parents, their children and as many neighbours. It grows if the local search adds more.
        var population = new Population(run, capacity: 3 * Population);
        var variation = new Variation(run, population, Crossover, Mutation);
        var survival = new CrowdedSurvival(population, Population);
        var localSearch = new KeyFactorySearch(run, population, Counting);

        if (Initialisation)
        {
            population.AddConstructed(ModifiedNeh.Build);
            population.AddConstructed(CarbonHeuristic.Build);
        }

        population.FillAtRandom(Population);
        survival.Select();

        while (!run.Finished)
        {
            var firstChild = population.Count;
            variation.AddChildren(survival.Tournaments(run.Random));
            if (LocalSearch == LocalSearchScope.Children)
            {
                localSearch.Improve(firstChild..population.Count);
            }

            survival.Select();
            if (LocalSearch == LocalSearchScope.Front)
            {
                localSearch.Improve(survival.FirstFront);
                survival.Select();
            }
        }

        return population.Front();
    }
}
