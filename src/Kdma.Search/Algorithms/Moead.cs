using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>MOEA/D (Zhang and Li 2007) with Tchebycheff decomposition, on KDMA's encoding and operators.</summary>
public sealed record Moead : GeneticAlgorithm
{
    /// <summary>The size of a subproblem's neighbourhood.</summary>
    [Range(2, 10_000)]
    public int Neighbours { get; init; } = 20;

    /// <summary>
    /// The probability that a child mates and competes in its neighbourhood, not in the whole population.
    /// </summary>
    [Range(0.0, 1.0)]
    public double NeighbourMating { get; init; } = 0.9;

    /// <summary>The most members that one child replaces.</summary>
    [Range(1, 10_000)]
    public int Replacements { get; init; } = 2;

    /// <summary>
    /// How many children are scored in one batch: the widest evaluator's lanes. It changes speed alone.
    /// </summary>
    internal int LookAhead { get; init; } = 32;

    /// <inheritdoc/>
    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var population = new Population(run);
        var variation = new Variation(population, Crossover, Mutation);
        population.FillAtRandom(Population);

        var subproblems = new Subproblems(population, Neighbours);
        var offspring = new OffspringBuffer(run, population, variation, LookAhead);
        int[] order = [.. Enumerable.Range(0, population.Count)];
        var scopes = new Range[order.Length];
        var matings = new Mating[order.Length];

        // A generator of its own lets a generation's matings be drawn before any replacement.
        var replacementRandom = new Rng((long)run.Random.NextBits());
        while (!run.Finished)
        {
            run.Random.Shuffle<int>(order);
            var children = run.Spend(order.Length);
            for (var turn = 0; turn < children; turn++)
            {
                var staysInNeighbourhood = run.Random.Chance(NeighbourMating);
                scopes[turn] = staysInNeighbourhood ? subproblems.Neighbourhood(order[turn]) : ..order.Length;
                matings[turn] = variation.DrawMating(scopes[turn]);
            }

            for (var turn = 0; turn < children; turn++)
            {
                var child = offspring.Child(matings.AsSpan(0, children), turn);
                var beaten = subproblems.BeatenBy(child, scopes[turn]);
                if (beaten.Length > Replacements)
                {
                    replacementRandom.Shuffle(beaten);
                    beaten = beaten[..Replacements];
                }

                foreach (var member in beaten)
                {
                    offspring.Replace(member);
                    subproblems.Replace(member, child);
                }
            }
        }

        return population.Front();
    }
}
