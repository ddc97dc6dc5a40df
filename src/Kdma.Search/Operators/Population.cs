using System.Runtime.CompilerServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// A list of scored schedules, its members, that the other building blocks work on. Members are numbered from 0, and
/// new ones come last. Only a survival, or <see cref="Keep"/>, numbers them anew. Whatever is scored is charged to the
/// run, and a call does less than it is asked where the budget ends.
/// </summary>
public sealed class Population
{
    private const int Taken = -1;

    // Each member is a row of the pool. These are the members' rows, followed by the free ones. Survival only reorders
    // them, and the rows of dropped members are used again, so a generation neither copies survivors nor allocates.
    private int[] rows = [];
    private int[] reordered = [];

    /// <summary>An empty population of this run.</summary>
    public Population(SearchRun run)
    {
        ArgumentNullException.ThrowIfNull(run);
        Run = run;
        Pool = new GenePool(run.Instance, rows: 0);
    }

    /// <summary>The number of members.</summary>
    public int Count { get; private set; }

    internal SearchRun Run { get; }

    internal GenePool Pool { get; }

    /// <summary>Moves on each time that the members are numbered anew.</summary>
    internal long Numbering { get; private set; }

    internal ReadOnlySpan<int> Rows => rows.AsSpan(0, Count);

    /// <summary>
    /// A copy of a member, which stays as it is whatever becomes of the member. Setting it puts a solution that this
    /// run has scored in the member's place, at no cost.
    /// </summary>
    /// <exception cref="ArgumentException">The solution has start times, or is another run's.</exception>
    public Solution this[int member]
    {
        get => SolutionIn(rows[Checked(member)]);
        set
        {
            using var entered = Run.Guard.Enter();
            Put(value, rows[Checked(member)]);
        }
    }

    /// <summary>
    /// A member's score, without the copy that the indexer makes. Under a tardiness objective, the total tardiness
    /// stands in the makespan's place.
    /// </summary>
    public Score ScoreOf(int member) => Pool.Scores[rows[Checked(member)]];

    /// <summary>The first factory that sets a member's makespan (§4.3).</summary>
    public int KeyFactoryOf(int member) => Pool.KeyFactories[rows[Checked(member)]];

    /// <summary>Scores schedules together and adds them, for one evaluation each.</summary>
    /// <returns>How many were added.</returns>
    /// <exception cref="ArgumentException">A schedule has start times, or does not fit the instance.</exception>
    public int Add(params IEnumerable<Schedule> schedules)
    {
        // Listing them may run the caller's code, so it comes first.
        Schedule[] all = [.. schedules.Select(schedule => Arguments.Untimed(schedule, Run.Instance))];
        using var entered = Run.Guard.Enter();
        var free = FreeRows(Run.Spend(all.Length));
        for (var each = 0; each < free.Length; each++)
        {
            Pool.Encode(all[each], free[each]);
        }

        return ScoreFreeRows(free.Length);
    }

    /// <summary>Adds a solution that this run has scored, at no cost.</summary>
    /// <exception cref="ArgumentException">The solution has start times, or is another run's.</exception>
    public void Add(Solution solution)
    {
        using var entered = Run.Guard.Enter();
        Put(solution, FreeRows(1)[0]);
        Count++;
    }

    /// <summary>
    /// Adds a constructed schedule for one evaluation. The insertions that it tries are counted apart, in
    /// <see cref="SolveResult.PartialScored"/>.
    /// </summary>
    /// <returns>How many were added: 1, or 0 if the budget is spent.</returns>
    public int AddConstructed(Construction construction)
    {
        var isNeh = Arguments.Defined(construction) == Construction.ModifiedNeh;
        using var entered = Run.Guard.Enter();
        if (Run.Spend(1) == 0)
        {
            return 0;
        }

        var schedule = isNeh ? ModifiedNeh.Build(Run) : CarbonHeuristic.Build(Run);
        Pool.Encode(schedule, FreeRows(1)[0]);
        return ScoreFreeRows(1);
    }

    /// <summary>Adds random schedules until there are this many members, for one evaluation each.</summary>
    /// <returns>How many were added.</returns>
    public int FillAtRandom(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        using var entered = Run.Guard.Enter();
        var free = FreeRows(Run.Spend(Math.Max(0, size - Count)));
        foreach (var row in free)
        {
            var genes = Pool[row];
            for (var gene = 0; gene < genes.Length; gene++)
            {
                genes[gene] = (ushort)gene;
            }

            Run.Random.Shuffle(genes);
        }

        return ScoreFreeRows(free.Length);
    }

    /// <summary>A survival of your own: keeps these members alone, numbered anew in the order given.</summary>
    /// <exception cref="ArgumentException">A member does not exist, or is named twice.</exception>
    public void Keep(ReadOnlySpan<int> survivors)
    {
        using var entered = Run.Guard.Enter();
        var marks = reordered.AsSpan(0, Count);
        marks.Clear();
        foreach (var member in survivors)
        {
            if (marks[Checked(member)] == Taken)
            {
                throw new ArgumentException($"member {member} is named twice; Add makes a copy", nameof(survivors));
            }

            marks[member] = Taken;
        }

        Renumber(survivors);
    }

    /// <summary>Copies of the distinct non-dominated members, sorted by makespan.</summary>
    public IReadOnlyList<Solution> Front()
    {
        var sorted = rows.Take(Count).OrderBy(row => (Pool.Scores[row].Makespan, Pool.Scores[row].AvoidableCarbon));
        List<Solution> front = [];
        foreach (var row in sorted)
        {
            if (front.Count == 0 || Pool.Scores[row].AvoidableCarbon < front[^1].Score.AvoidableCarbon)
            {
                front.Add(SolutionIn(row));
            }
        }

        return front;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Checked(int member) => Arguments.Index(member, Count);

    internal (int First, int Count) Within(Range members)
    {
        var first = members.Start.GetOffset(Count);
        var end = members.End.GetOffset(Count);
        if (first < 0 || first > end || end > Count)
        {
            throw new ArgumentOutOfRangeException(nameof(members), $"{members} is no range of {Count} members");
        }

        return (first, end - first);
    }

    internal int RowOf(int member) => rows[member];

    /// <summary>The rows that the next members will have, for their genes to be written.</summary>
    internal ReadOnlySpan<int> FreeRows(int members)
    {
        if (members > rows.Length - Count)
        {
            Grow(checked(Count + members));
        }

        return rows.AsSpan(Count, members);
    }

    /// <summary>Scores the first free rows and makes them members. The caller has charged the budget.</summary>
    internal int ScoreFreeRows(int members)
    {
        Run.Evaluator.Evaluate(Pool, rows.AsSpan(Count, members), Pool.Length);
        Run.CompleteScored += members;
        Count += members;
        return members;
    }

    /// <summary>Adds a member whose genes and score are still to be written, and returns its number.</summary>
    internal int AddRow()
    {
        FreeRows(1);
        return Count++;
    }

    /// <summary>Keeps these members, which must exist and differ, in the order given.</summary>
    internal void Renumber(ReadOnlySpan<int> survivors)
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
        Numbering++;
    }

    private Solution SolutionIn(int row) => Run.SolutionOf(Pool.Decode(row), Pool.Scores[row]);

    private void Put(Solution solution, int row)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (!solution.WasScoredBy(Run))
        {
            throw new ArgumentException("this run did not score the solution; add its Schedule, for one evaluation");
        }

        // The score is paid for. Evaluating again finds the key factory, which a solution does not carry.
        Pool.Encode(Arguments.Untimed(solution.Schedule, Run.Instance), row);
        Run.Evaluator.Evaluate(Pool, [row], Pool.Length);
    }

    // By half at least, so that adding one by one stays cheap. The pool comes first, as every row must lie within it.
    private void Grow(int needed)
    {
        var capacity = Math.Max(needed, rows.Length + (rows.Length / 2));
        Pool.Grow(capacity);
        reordered = new int[capacity];
        rows = [.. rows, .. Enumerable.Range(rows.Length, capacity - rows.Length)];
    }
}
