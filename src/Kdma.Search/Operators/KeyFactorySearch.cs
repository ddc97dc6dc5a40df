using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>The moves of §4.3. The key factory is the first that sets the makespan.</summary>
public enum KeyFactoryMove
{
    /// <summary>L1: a random job of the key factory is tried at every other position in it.</summary>
    InsertWithin,

    /// <summary>L2: two jobs of the key factory swap.</summary>
    SwapWithin,

    /// <summary>L3: a job of the key factory swaps with one in another factory.</summary>
    SwapBetween,

    /// <summary>L4: a job of the key factory moves to a random position in another factory.</summary>
    InsertBetween,
}

/// <summary>
/// The local search of §4.3. Each neighbour costs one evaluation, and a call stops where the budget ends. A neighbour
/// that dominates its member replaces it, an incomparable one joins the population as its last member, and the rest are
/// dropped. A move that the factories are too small for makes no neighbour and costs nothing.
/// </summary>
public sealed class KeyFactorySearch
{
    private const int Moves = 4;

    // Neighbours wait until a batch is full. They are still judged in the order they were made.
    private const int Batch = 128;

    private readonly SearchRun run;
    private readonly Population population;
    private readonly Counting counting;
    private readonly GenePool neighbours;
    private readonly int[] rows = [.. Enumerable.Range(0, Batch)];

    // Per waiting neighbour, the member that it was made from.
    private readonly int[] owners = new int[Batch];

    // The member as it was before any neighbour replaced it.
    private readonly Draft origin;
    private int waiting;
    private int accepted;

    /// <summary>A local search on a population. <paramref name="counting"/> says how L1 is charged.</summary>
    public KeyFactorySearch(Population population, Counting counting = Counting.Schedules)
    {
        ArgumentNullException.ThrowIfNull(population);
        this.population = population;
        this.counting = Arguments.Defined(counting);
        run = population.Run;
        neighbours = new GenePool(run.Instance, Batch);
        origin = new Draft(run.Instance, neighbours.Stride);
    }

    /// <summary>Gives each of these members one of L1 to L4, drawn uniformly.</summary>
    /// <returns>How many neighbours replaced a member or joined the population.</returns>
    public int Improve(Range members) => Search(members, fixedMove: null, ownMove: null);

    /// <summary>Gives each of these members this move.</summary>
    /// <returns>How many neighbours replaced a member or joined the population.</returns>
    public int Improve(Range members, KeyFactoryMove move) => Search(members, Arguments.Defined(move), ownMove: null);

    /// <summary>
    /// Gives each of these members a move of your own, which edits a copy into one neighbour. A copy that it leaves as
    /// it was costs nothing. The move may read the population, but may neither change it nor score.
    /// </summary>
    /// <returns>How many neighbours replaced a member or joined the population.</returns>
    public int Improve(Range members, Action<Draft> move)
    {
        ArgumentNullException.ThrowIfNull(move);
        return Search(members, fixedMove: null, move);
    }

    private int Search(Range members, KeyFactoryMove? fixedMove, Action<Draft>? ownMove)
    {
        using var entered = run.Guard.Enter();
        var (first, count) = population.Within(members);

        // A move that threw has left its call's neighbours behind.
        waiting = 0;
        accepted = 0;
        for (var member = first; member < first + count && run.Remaining > 0; member++)
        {
            var row = population.RowOf(member);
            origin.Load(population.Pool.Padded(row), population.Pool.KeyFactories[row]);
            if (ownMove is null)
            {
                Apply(fixedMove ?? (KeyFactoryMove)run.Random.Next(Moves), member);
            }
            else
            {
                ApplyOwn(ownMove, member);
            }
        }

        Judge();
        return accepted;
    }

    private void Apply(KeyFactoryMove move, int member)
    {
        var key = origin.KeyFactory;
        switch (move)
        {
            case KeyFactoryMove.InsertWithin when Size(key) > 1:
                InsertWithin(member, key);
                break;
            case KeyFactoryMove.SwapWithin when Size(key) > 1:
                SwapWithin(member, key);
                break;
            case KeyFactoryMove.SwapBetween when Size(key) > 0 && run.Instance.Factories > 1:
                SwapBetween(member, key, OtherThan(key));
                break;
            case KeyFactoryMove.InsertBetween when Size(key) > 0 && run.Instance.Factories > 1:
                InsertBetween(member, key, OtherThan(key));
                break;
        }
    }

    private void ApplyOwn(Action<Draft> move, int member)
    {
        move(origin);
        var isUnchanged = origin.Genes.SequenceEqual(population.Pool.Padded(population.RowOf(member)));
        if (!isUnchanged && run.Spend(1) == 1)
        {
            NewNeighbour(member);
        }
    }

    private void InsertWithin(int member, int key)
    {
        var from = RandomPosition(key);
        var otherPositions = Size(key) - 1;
        var tries = counting == Counting.Moves ? otherPositions * run.Spend(1) : run.Spend(otherPositions);
        var start = origin.StartOf(key);
        for (var place = start; place < start + tries; place++)
        {
            var to = place < from ? place : place + 1;
            Move(NewNeighbour(member), from, to);
            if (waiting == Batch && run.Interrupted())
            {
                return;
            }
        }
    }

    private void SwapWithin(int member, int key)
    {
        var (first, second) = run.Random.NextDistinct(Size(key));
        run.Spend(1);
        Swap(NewNeighbour(member), origin.StartOf(key) + first, origin.StartOf(key) + second);
    }

    private void SwapBetween(int member, int key, int other)
    {
        if (Size(other) > 0)
        {
            run.Spend(1);
            Swap(NewNeighbour(member), RandomPosition(key), RandomPosition(other));
        }
    }

    private void InsertBetween(int member, int key, int other)
    {
        var from = RandomPosition(key);
        var before = origin.StartOf(other) + run.Random.Next(Size(other) + 1);

        // Taking the job out moves every later gene one place forward.
        var to = before > from ? before - 1 : before;
        run.Spend(1);
        Move(NewNeighbour(member), from, to);
    }

    private void Judge()
    {
        run.Evaluator.Evaluate(neighbours, rows.AsSpan(0, waiting), neighbours.Length);
        run.CompleteScored += waiting;
        for (var row = 0; row < waiting; row++)
        {
            var neighbour = neighbours.Scores[row];
            var owner = population.ScoreOf(owners[row]);
            if (!owner.Covers(neighbour))
            {
                var member = neighbour.Dominates(owner) ? owners[row] : population.AddRow();
                neighbours.CopyTo(row, population.Pool, population.RowOf(member));
                accepted++;
            }
        }

        waiting = 0;
    }

    /// <summary>Adds a copy of the origin to the batch, for an operator to change.</summary>
    private Span<ushort> NewNeighbour(int member)
    {
        if (waiting == Batch)
        {
            Judge();
        }

        owners[waiting] = member;
        var genes = neighbours.Padded(waiting);
        waiting++;
        origin.Genes.CopyTo(genes);
        return genes;
    }

    private int Size(int factory) => origin.Size(factory);

    private int RandomPosition(int factory) => origin.StartOf(factory) + run.Random.Next(Size(factory));

    private int OtherThan(int factory) =>
        (factory + 1 + run.Random.Next(run.Instance.Factories - 1)) % run.Instance.Factories;

    private void Swap(Span<ushort> genes, int first, int second)
    {
        genes[first] = origin.Genes[second];
        genes[second] = origin.Genes[first];
    }

    // The genes between the two positions shift by one, towards the place that the job leaves.
    private void Move(Span<ushort> genes, int from, int to)
    {
        var between = origin.Genes.Slice(from < to ? from + 1 : to, Math.Abs(to - from));
        var shiftedStart = from < to ? from : to + 1;
        between.CopyTo(genes[shiftedStart..]);
        genes[to] = origin.Genes[from];
    }
}
