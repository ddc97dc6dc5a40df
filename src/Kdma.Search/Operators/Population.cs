using System.Runtime.CompilerServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// Members numbered from 0, each a row of a gene pool. Survival only reorders row numbers, and the rows of dropped
/// members are used again, so a generation neither copies survivors nor allocates.
/// </summary>
internal sealed class Population(SearchRun run, int capacity)
{
    private const int Taken = -1;

    // The members' rows, followed by the free ones.
    private int[] rows = [.. Enumerable.Range(0, capacity)];
    private int[] reordered = new int[capacity];

    public GenePool Pool { get; } = new(run.Instance, capacity);

    public int Count { get; private set; }

    public Span<ushort> this[int member] => Pool[rows[member]];

    public int RowOf(int member) => rows[member];

    public Score ScoreOf(int member) => Pool.Scores[rows[member]];

    /// <summary>Adds members whose genes are still to be written, and returns the number of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int members = 1)
    {
        while (Count + members > rows.Length)
        {
            Grow();
        }

        var first = Count;
        Count = first + members;
        return first;
    }

    /// <summary>Scores the members from this one on. The caller has charged the budget.</summary>
    public void ScoreFrom(int first)
    {
        run.Evaluator.Evaluate(Pool, rows.AsSpan(first..Count), Pool.Length);
        run.CompleteScored += Count - first;
    }

    /// <summary>A constructed solution counts as one evaluation.</summary>
    public void AddConstructed(Func<SearchRun, IEnumerable<IEnumerable<int>>> construct)
    {
        if (run.Spend(1) == 1)
        {
            var member = Add();
            Pool.Encode(construct(run), rows[member]);
            ScoreFrom(member);
        }
    }

    public void FillAtRandom(int size)
    {
        var first = Add(run.Spend(size - Count));
        for (var member = first; member < Count; member++)
        {
            var genes = this[member];
            for (var gene = 0; gene < genes.Length; gene++)
            {
                genes[gene] = (ushort)gene;
            }

            run.Random.Shuffle(genes);
        }

        ScoreFrom(first);
    }

    /// <summary>Keeps these members, renumbered in the order given.</summary>
    public void Keep(ReadOnlySpan<int> survivors)
    {
        // In locals, so that the loops do not read the fields again after each write.
        var current = rows;
        var next = reordered;
        var filled = 0;
        foreach (var member in survivors)
        {
            next[filled++] = current[member];
            current[member] = Taken;
        }

        // The dropped members' rows follow. Always write, but advance only past those: a branch would be a coin toss.
        for (var member = 0; filled < Count; member++)
        {
            next[filled] = current[member];
            filled += current[member] > Taken ? 1 : 0;
        }

        next.AsSpan(0, Count).CopyTo(current);
        Count = survivors.Length;
    }

    /// <summary>The distinct non-dominated members.</summary>
    public IEnumerable<Solution> Front()
    {
        var sorted = rows.Take(Count).OrderBy(row => (Pool.Scores[row].Makespan, Pool.Scores[row].AvoidableCarbon));
        var leastCarbon = double.PositiveInfinity;
        foreach (var row in sorted)
        {
            var score = Pool.Scores[row];
            if (score.AvoidableCarbon < leastCarbon)
            {
                leastCarbon = score.AvoidableCarbon;
                yield return new Solution(run, Pool.Decode(row), score);
            }
        }
    }

    private void Grow()
    {
        rows = [.. rows, .. Enumerable.Range(rows.Length, rows.Length)];
        reordered = new int[rows.Length];
        Pool.Grow(rows.Length);
    }
}
