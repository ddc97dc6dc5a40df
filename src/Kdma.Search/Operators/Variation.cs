using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>The variation strategy of §4.2: partially mapped crossover, then swap mutation.</summary>
internal sealed class Variation(SearchRun run, Population population, double crossover, double mutation)
{
    private readonly int length = population.Pool.Length;
    private readonly Pmx pmx = new(population.Pool.Length);

    /// <summary>
    /// Each two parents in turn have two children, as far as the budget allows. The children are scored.
    /// </summary>
    public void AddChildren(ReadOnlySpan<int> parents)
    {
        var children = run.Spend(parents.Length);
        var first = population.Add(children);
        var pool = population.Pool;
        for (var child = 0; child < children; child += 2)
        {
            // Of an odd number of parents, the last mates with the first.
            var mother = parents[child];
            var father = parents[child + 1 < parents.Length ? child + 1 : 0];
            var substring = DrawSubstring();
            var mating = new Mating(mother, father, substring, DrawSwap());
            Breed(mating, pool.Padded(population.RowOf(first + child)));
            if (child + 1 < children)
            {
                var reversed = new Mating(father, mother, substring, DrawSwap());
                Breed(reversed, pool.Padded(population.RowOf(first + child + 1)));
            }
        }

        population.ScoreFrom(first);
    }

    /// <summary>A mating of two different members from this range.</summary>
    public Mating DrawMating(Range members)
    {
        var (first, count) = members.GetOffsetAndLength(population.Count);
        var (mother, father) = run.Random.NextDistinct(count);
        return new Mating(first + mother, first + father, DrawSubstring(), DrawSwap());
    }

    /// <summary>Writes the child of the parents as they now stand into a padded row.</summary>
    public void Breed(in Mating mating, Span<ushort> child)
    {
        var pool = population.Pool;
        var mother = pool.Padded(population.RowOf(mating.Mother));
        var father = pool.Padded(population.RowOf(mating.Father));
        pmx.Cross(mother, father, mating.Substring, child);

        var (first, second) = mating.Swap;
        (child[first], child[second]) = (child[second], child[first]);
    }

    // Both draws multiply by the outcome of the chance, where a branch would often be mispredicted.
    private Substring DrawSubstring()
    {
        var crossed = run.Random.Chance(crossover) ? 1 : 0;
        var (one, other) = run.Random.NextDistinct(length);
        return new Substring(crossed * Math.Min(one, other), crossed * (Math.Max(one, other) + 1));
    }

    private GeneSwap DrawSwap()
    {
        var mutated = run.Random.Chance(mutation) ? 1 : 0;
        var (first, second) = run.Random.NextDistinct(length);
        return new GeneSwap(mutated * first, mutated * second);
    }
}
