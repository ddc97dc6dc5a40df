using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// The local search of §4.3. Each member gets one of four operators on its key factory, drawn uniformly.
/// </summary>
internal sealed class KeyFactorySearch(SearchRun run, Population population, Counting counting)
{
    private const int Operators = 4;

    // Neighbours wait here until a batch is full. They are still judged in the order they were made.
    private const int Batch = 128;
    private readonly GenePool neighbours = new(run.Instance, Batch);
    private readonly int[] rows = [.. Enumerable.Range(0, Batch)];

    // Per waiting neighbour, the member that it was made from.
    private readonly int[] owners = new int[Batch];
    private int waiting;

    // The member as it was before any neighbour replaced it, and where each of its factories starts.
    private readonly ushort[] origin = new ushort[population.Pool.Stride];
    private readonly int[] starts = new int[run.Instance.Factories + 1];

    public void Improve(Range members)
    {
        for (var member = members.Start.Value; member < members.End.Value && run.Remaining > 0; member++)
        {
            var key = Load(member);

            // An operator that the factories are too small for leaves the member as it is.
            switch (run.Random.Next(Operators))
            {
                case 0 when Size(key) > 1:
                    InsertWithin(member, key);
                    break;
                case 1 when Size(key) > 1:
                    SwapWithin(member, key);
                    break;
                case 2 when Size(key) > 0 && run.Instance.Factories > 1:
                    SwapBetween(member, key, OtherThan(key));
                    break;
                case 3 when Size(key) > 0 && run.Instance.Factories > 1:
                    InsertBetween(member, key, OtherThan(key));
                    break;
            }
        }

        Judge();
    }

    // L1: a random job is tried at every other position in the key factory.
    private void InsertWithin(int member, int key)
    {
        var from = RandomPosition(key);
        var otherPositions = Size(key) - 1;
        var tries = counting == Counting.Moves ? otherPositions * run.Spend(1) : run.Spend(otherPositions);
        for (var place = starts[key]; place < starts[key] + tries; place++)
        {
            var to = place < from ? place : place + 1;
            Move(NewNeighbour(member), from, to);
            if (waiting == Batch && run.Interrupted())
            {
                return;
            }
        }
    }

    // L2: two jobs of the key factory swap.
    private void SwapWithin(int member, int key)
    {
        var (first, second) = run.Random.NextDistinct(Size(key));
        run.Spend(1);
        Swap(NewNeighbour(member), starts[key] + first, starts[key] + second);
    }

    // L3: a job of the key factory swaps with one in another factory.
    private void SwapBetween(int member, int key, int other)
    {
        if (Size(other) > 0)
        {
            run.Spend(1);
            Swap(NewNeighbour(member), RandomPosition(key), RandomPosition(other));
        }
    }

    // L4: a job of the key factory moves to a random position in another factory.
    private void InsertBetween(int member, int key, int other)
    {
        var from = RandomPosition(key);
        var before = starts[other] + run.Random.Next(Size(other) + 1);

        // Taking the job out moves every later gene one place forward.
        var to = before > from ? before - 1 : before;
        run.Spend(1);
        Move(NewNeighbour(member), from, to);
    }

    // A neighbour that dominates its member replaces it, an incomparable one joins the population, and the rest are
    // dropped.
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
                var member = neighbour.Dominates(owner) ? owners[row] : population.Add();
                neighbours.CopyTo(row, population.Pool, population.RowOf(member));
            }
        }

        waiting = 0;
    }

    /// <summary>Makes a member the origin of the next neighbours, and returns its key factory.</summary>
    private int Load(int member)
    {
        var row = population.RowOf(member);
        var genes = population.Pool[row];
        genes.CopyTo(origin);
        for (var factory = 1; factory < run.Instance.Factories; factory++)
        {
            var start = starts[factory - 1];
            var size = genes[start..].IndexOfAnyInRange((ushort)run.Instance.Jobs, ushort.MaxValue);
            starts[factory] = start + size + 1;
        }

        // As if a separator followed the last factory too.
        starts[^1] = genes.Length + 1;
        return population.Pool.KeyFactories[row];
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
        origin.CopyTo(genes);
        return genes;
    }

    private int Size(int factory) => starts[factory + 1] - starts[factory] - 1;

    private int RandomPosition(int factory) => starts[factory] + run.Random.Next(Size(factory));

    private int OtherThan(int factory) =>
        (factory + 1 + run.Random.Next(run.Instance.Factories - 1)) % run.Instance.Factories;

    private void Swap(Span<ushort> genes, int first, int second)
    {
        genes[first] = origin[second];
        genes[second] = origin[first];
    }

    // The genes between the two positions shift by one, towards the place that the job leaves.
    private void Move(Span<ushort> genes, int from, int to)
    {
        var between = origin.AsSpan(from < to ? from + 1 : to, Math.Abs(to - from));
        var shiftedStart = from < to ? from : to + 1;
        between.CopyTo(genes[shiftedStart..]);
        genes[to] = origin[from];
    }
}
