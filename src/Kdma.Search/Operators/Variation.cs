using System.Runtime.CompilerServices;
using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// The variation strategy of §4.2: partially mapped crossover (PMX), then swap mutation. Both see a schedule as one
/// sequence of the jobs and the borders between factories, so both can move jobs to other factories.
/// </summary>
public sealed class Variation
{
    // The rows of the pool in which single schedules are varied.
    private const int MotherRow = 0;
    private const int FatherRow = 1;
    private const int ChildRow = 2;

    private readonly SearchRun run;
    private readonly Population population;
    private readonly double crossover;
    private readonly double mutation;
    private readonly int length;
    private readonly Pmx pmx;
    private readonly GenePool single;
    private readonly Draft mutant;

    /// <summary>A variation of a population's members.</summary>
    /// <param name="population">Where the parents come from and the children go.</param>
    /// <param name="crossover">The probability that two parents are crossed; 0 leaves mutation alone.</param>
    /// <param name="mutation">The probability that a child is mutated; 0 leaves crossover alone.</param>
    public Variation(Population population, double crossover, double mutation)
    {
        ArgumentNullException.ThrowIfNull(population);
        this.population = population;
        this.crossover = Arguments.Probability(crossover);
        this.mutation = Arguments.Probability(mutation);
        run = population.Run;
        length = population.Pool.Length;
        pmx = new Pmx(length);
        single = new GenePool(run.Instance, ChildRow + 1);
        mutant = new Draft(run.Instance, single.Stride);
    }

    /// <summary>
    /// Each two parents in turn have two children, which join the population as its last members. Of an odd number of
    /// parents, the last has one child with the first. Each child costs one evaluation.
    /// </summary>
    /// <returns>The number of children: one per parent, or fewer where the budget ends.</returns>
    public int AddChildren(ReadOnlySpan<int> parents) => AddOffspring(parents, ownMutation: null);

    /// <summary>
    /// The same, with a mutation of your own in place of the swap. It edits a child that is not yet scored. It may read
    /// the population, but may neither change it nor score.
    /// </summary>
    /// <returns>The number of children: one per parent, or fewer where the budget ends.</returns>
    public int AddChildren(ReadOnlySpan<int> parents, Action<Draft> mutate)
    {
        ArgumentNullException.ThrowIfNull(mutate);
        return AddOffspring(parents, mutate);
    }

    /// <summary>
    /// PMX alone, whatever the probability: the mother with a random part of the father. Nothing is scored.
    /// </summary>
    /// <exception cref="ArgumentException">A parent has start times, or does not fit the instance.</exception>
    public Schedule Cross(Schedule mother, Schedule father)
    {
        using var entered = run.Guard.Enter();
        single.Encode(Arguments.Untimed(mother, run.Instance), MotherRow);
        single.Encode(Arguments.Untimed(father, run.Instance), FatherRow);
        var substring = DrawSubstring(crossed: true);
        pmx.Cross(single.Padded(MotherRow), single.Padded(FatherRow), FatherRow, substring, single.Padded(ChildRow));
        return single.Decode(ChildRow);
    }

    /// <summary>The swap alone, whatever the probability. Nothing is scored.</summary>
    /// <exception cref="ArgumentException">The schedule has start times, or does not fit the instance.</exception>
    public Schedule Swap(Schedule schedule)
    {
        using var entered = run.Guard.Enter();
        single.Encode(Arguments.Untimed(schedule, run.Instance), ChildRow);
        SwapGenes(single[ChildRow], DrawSwap(mutated: true));
        return single.Decode(ChildRow);
    }

    /// <summary>A mating of two different members from this range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Mating DrawMating(Range members)
    {
        var (first, count) = members.GetOffsetAndLength(population.Count);
        var (mother, father) = run.Random.NextDistinct(count);
        return new Mating(first + mother, first + father, DrawSubstring(), DrawSwap());
    }

    /// <summary>Writes the child of the parents as they now stand into a padded row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Breed(in Mating mating, Span<ushort> child)
    {
        var pool = population.Pool;
        var mother = pool.Padded(population.RowOf(mating.Mother));
        var fatherRow = population.RowOf(mating.Father);
        pmx.Cross(mother, pool.Padded(fatherRow), fatherRow, mating.Substring, child);
        SwapGenes(child, mating.Swap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SwapGenes(Span<ushort> genes, GeneSwap swap) =>
        (genes[swap.First], genes[swap.Second]) = (genes[swap.Second], genes[swap.First]);

    // The children are bred in free rows and join at the end, so a mutation that throws leaves no trace.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int AddOffspring(ReadOnlySpan<int> parents, Action<Draft>? ownMutation)
    {
        using var entered = run.Guard.Enter();
        var children = (int)Math.Min(parents.Length, run.Remaining);
        var rows = population.FreeRows(children);
        for (var child = 0; child < children; child += 2)
        {
            var mother = population.Checked(parents[child]);
            var father = population.Checked(parents[child + 1 < parents.Length ? child + 1 : 0]);
            var substring = DrawSubstring();
            BreedChild(mother, father, substring, rows[child], ownMutation);
            if (child + 1 < children)
            {
                BreedChild(father, mother, substring, rows[child + 1], ownMutation);
            }
        }

        return population.ScoreFreeRows(run.Spend(children));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BreedChild(int mother, int father, Substring substring, int row, Action<Draft>? ownMutation)
    {
        var child = population.Pool.Padded(row);
        Breed(new Mating(mother, father, substring, ownMutation is null ? DrawSwap() : default), child);
        if (ownMutation is not null && run.Random.Chance(mutation))
        {
            mutant.Load(child, population.KeyFactoryOf(mother));
            ownMutation(mutant);
            mutant.Genes.CopyTo(child);
        }
    }

    private Substring DrawSubstring() => DrawSubstring(run.Random.Chance(crossover));

    private GeneSwap DrawSwap() => DrawSwap(run.Random.Chance(mutation));

    // Both draws multiply by the outcome of a test, where a branch would often be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Substring DrawSubstring(bool crossed)
    {
        var factor = crossed ? 1 : 0;
        var (one, other) = run.Random.NextDistinct(length);
        var exchange = (other < one ? 1 : 0) * (one - other);
        return new Substring(factor * (one - exchange), factor * (other + exchange + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GeneSwap DrawSwap(bool mutated)
    {
        var factor = mutated ? 1 : 0;
        var (first, second) = run.Random.NextDistinct(length);
        return new GeneSwap(factor * first, factor * second);
    }
}
