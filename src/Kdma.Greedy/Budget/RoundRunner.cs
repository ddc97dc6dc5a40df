using System.Numerics;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>
/// Runs rounds of tasks and keeps the front that they find. Seeds and shares are handed out before a round and
/// findings are merged in order after it, so the number of threads changes nothing but the time it takes.
/// </summary>
internal sealed class RoundRunner<T> : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    // Limits on memory: a workspace takes a few hundred bytes for each operation, and a returned schedule 8.
    private const long MostOperationsInWorkspaces = 1 << 22;
    private const long MostOperationsInFront = 1 << 23;

    // More than anyone chooses from.
    private const int MostPoints = 200;

    private readonly SearchRun run;
    private readonly PreparedShop shop;
    private readonly Workspace<T>?[] workspaces;

    public RoundRunner(SearchRun run, PreparedShop shop)
    {
        this.run = run;
        this.shop = shop;
        Budget = new RunBudget(run);
        var offered = Math.Min(run.Options.Threads, Environment.ProcessorCount);
        Threads = (int)Math.Clamp(MostOperationsInWorkspaces / shop.Operations, 1, offered);
        workspaces = new Workspace<T>?[Threads];
    }

    public int Threads { get; }

    public ParetoArchive Front { get; } = new();

    public RunBudget Budget { get; }

    public void Run(List<SearchTask<T>> tasks)
    {
        if (tasks.Count == 0)
        {
            return;
        }

        var assignments = Assign(tasks);
        var expectedPoints = Math.Max(Front.Members.Count, DeadlineSweep.MostDeadlines);
        Budget.StartsToWrite = shop.Retiming ? expectedPoints * shop.Operations : 0;

        RunOnAllThreads(assignments, SpanOf(assignments));

        foreach (var assignment in assignments)
        {
            Front.Merge(assignment.Found);
        }

        Front.Trim((int)Math.Min(MostOperationsInFront / shop.Operations, MostPoints));
    }

    /// <summary>The same budget, for a task that charges the run as it goes.</summary>
    public PhaseBudget InPhases() => new(run, pointsToWrite: 0, Budget);

    public List<Solution> Solutions(IEnumerable<TimedSchedule> schedules) =>
        [.. schedules.Select(schedule => WorkspaceOf(thread: 0).ToSolution(run, schedule))];

    public void Dispose()
    {
        foreach (var workspace in workspaces)
        {
            workspace?.Dispose();
        }
    }

    private List<Assignment> Assign(List<SearchTask<T>> tasks)
    {
        List<Assignment> assignments = [];
        var remaining = Budget.Remaining;
        foreach (var task in tasks)
        {
            var seed = (long)run.Random.NextBits();
            var evaluations = Math.Min(task.Evaluations, remaining);
            remaining -= evaluations;

            // A run must have a result even if it is interrupted at once.
            var mustRun = assignments.Count == 0 && Front.Members.Count == 0;
            assignments.Add(new Assignment(task, seed, evaluations, mustRun, new ParetoArchive()));
        }

        return assignments;
    }

    /// <summary>Null if only the clock tells how far the run has come.</summary>
    private RoundSpan? SpanOf(List<Assignment> assignments)
    {
        if (run.Options.Evaluations is not { } budget)
        {
            // A run without any limit stays in its middle.
            return run.Options.TimeLimit is null ? new RoundSpan(0.5, 0.5) : null;
        }

        double before = run.Evaluations;
        return new RoundSpan(before / budget, (before + assignments.Sum(each => each.Evaluations)) / budget);
    }

    private void RunOnAllThreads(List<Assignment> assignments, RoundSpan? round)
    {
        var lastTaken = -1;
        int TakeNext() => Interlocked.Increment(ref lastTaken);

        void Work(int thread)
        {
            for (var index = TakeNext(); index < assignments.Count; index = TakeNext())
            {
                Run(assignments[index], WorkspaceOf(thread), round);
            }
        }

        var otherThreads = Enumerable.Range(1, Math.Min(Threads, assignments.Count) - 1);
        Task[] others = [.. otherThreads.Select(thread => Task.Run(() => Work(thread)))];
        Work(thread: 0);
        Task.WaitAll(others);
    }

    private void Run(Assignment assignment, Workspace<T> workspace, RoundSpan? round)
    {
        // The sweep is paid for first, so that a search which is cut short still hands in what it has.
        var share = new BudgetShare(Budget, shop, assignment.Evaluations, round);
        var sweepEvaluations = share.Reserve(shop.Retiming ? DeadlineSweep.MostDeadlines : 1);
        var mayStart = assignment.MustRun || !share.Stopped;
        if (sweepEvaluations > 0 && mayStart)
        {
            var context = new TaskContext<T>(workspace, new Rng(assignment.Seed), share, assignment.Found);
            var sequences = assignment.Task.Search(context);
            DeadlineSweep.Offer(sequences, sweepEvaluations, workspace.Timetabler, assignment.Found);
        }

        share.Close();
    }

    private Workspace<T> WorkspaceOf(int thread) => workspaces[thread] ??= new Workspace<T>(shop);

    private sealed record Assignment(
        SearchTask<T> Task,
        long Seed,
        long Evaluations,
        bool MustRun,
        ParetoArchive Found
    );
}
