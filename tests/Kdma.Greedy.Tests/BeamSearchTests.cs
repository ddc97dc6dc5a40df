using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy.Tests;

public class BeamSearchTests
{
    [Fact]
    public void A_beam_that_drops_nothing_finds_the_optimum_and_stops()
    {
        static IEnumerable<int[]> Orders(int[] jobs) =>
            jobs.Length == 0
                ?
                [
                    [],
                ]
                : jobs.SelectMany(job => Orders([.. jobs.Except([job])]).Select(rest => (int[])[job, .. rest]));

        for (var seed = 1; seed <= 60; seed++)
        {
            var random = new Rng(seed);
            var shop = Drawn(jobs: 1 + random.Next(6), machines: 1 + random.Next(7), random, least: 0);
            var optimum = Orders([.. Enumerable.Range(0, shop.Jobs)]).Min(order => MakespanOf(shop, order));
            var (sequence, evaluations) = Beam(shop, toBeat: optimum + 500, budget: 1_000_000);
            Assert.Equal(optimum, MakespanOf(shop, sequence));
            Assert.InRange(evaluations, 1, 100_000);
            Assert.Null(Beam(shop, toBeat: optimum, budget: 1_000_000).Sequence);
        }
    }

    [Fact]
    public void On_many_jobs_it_is_well_ahead_of_the_construction_within_its_budget()
    {
        var shop = Drawn(jobs: 150, machines: 30, new Rng(1));
        var constructed = Solve(shop, evaluations: 320).Score.Makespan;
        var (sequence, evaluations) = Beam(shop, constructed, budget: 25_000);
        Assert.InRange(MakespanOf(shop, sequence), 0, 0.98 * constructed);
        Assert.InRange(evaluations, 5_000, 25_000);
        Assert.InRange(Solve(shop, evaluations: 50_000).Score.Makespan, 0, 0.98 * constructed);
    }

    [Fact]
    public void It_reorders_some_of_a_shop_s_jobs_under_their_own_numbers()
    {
        var shop = Drawn(jobs: 90, machines: 10, new Rng(3));
        var run = new SearchRun(shop, new SolveOptions(), default);
        var phases = new PhaseBudget(run, pointsToWrite: 0);
        int[] some = [.. Enumerable.Range(0, 45).Select(index => 89 - (2 * index))];
        decimal[] Times(int job) => [.. Enumerable.Range(0, 10).Select(machine => (decimal)shop.Ticks(job, machine))];
        long Makespan(int[] order) =>
            MakespanOf(new Instance(1, [.. order.Select(job => Times(job))]), [.. Enumerable.Range(0, 45)]);

        var jobs = new BeamJobs(new PreparedShop(run.Model, retiming: false), some);
        var sequence = new BeamSearch(jobs, phases).Improve(jobs.MakespanSoFar, goal: 0, phases.Next(1));

        Assert.Equal(Makespan(some), jobs.MakespanSoFar);
        Assert.Equal(some.Order(), sequence.Order());
        Assert.InRange(Makespan(sequence), 0, 0.9 * Makespan(some));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    [InlineData(2_000)]
    [InlineData(21_000_000)]
    public void Its_turn_among_several_factories_keeps_the_budget_and_the_result_on_any_threads(long evaluations)
    {
        var shop = Drawn(jobs: 60, machines: 8, new Rng(4), factories: 2);
        var options = new SolveOptions { Objective = Objective.Makespan, Evaluations = evaluations };
        var alone = Solver.Solve(shop, new IteratedGreedy(), options);
        var together = Solver.Solve(shop, new IteratedGreedy(), options with { Threads = 2 });

        Assert.Equal(evaluations, alone.Evaluations);
        Assert.Equal(ReferenceEvaluator.Evaluate(shop, alone.Front[0].Schedule).Score, alone.Front[0].Score);
        Assert.Equal($"{alone.Front[0].Schedule}", $"{together.Front[0].Schedule}");
    }

    // The beam's floats round such times, which may cost quality but never a wrong score.
    [Fact]
    public void Times_beyond_a_float_s_digits_are_scored_exactly()
    {
        var shop = Drawn(jobs: 40, machines: 6, new Rng(2), scale: 1_000_003);
        var found = Solve(shop, evaluations: 20_000);
        Assert.Equal(ReferenceEvaluator.Evaluate(shop, found.Schedule).Score, found.Score);
    }

    [Fact]
    public void The_default_budget_follows_the_size_and_is_shared_by_the_runs()
    {
        long Default(int jobs, int machines, int runs = 1) =>
            IteratedGreedy.DefaultEvaluations(Drawn(jobs, machines, new Rng(1)), runs: runs);

        Assert.Equal(25_000, Default(jobs: 3, machines: 2));
        Assert.Equal(25_000, Default(jobs: 2000, machines: 200));
        Assert.Equal(25_000, Default(jobs: 100, machines: 10, runs: 1000));
        Assert.Equal(Default(jobs: 100, machines: 10) / 10, Default(jobs: 100, machines: 10, runs: 10));
        Assert.True(Default(jobs: 10, machines: 10) * 10 < Default(jobs: 100, machines: 10));
    }

    private static Instance Drawn(
        int jobs,
        int machines,
        Rng random,
        int least = 1,
        decimal scale = 1,
        int factories = 1
    )
    {
        decimal[] Row(int job) => [.. Enumerable.Range(0, machines).Select(_ => scale * (least + random.Next(99)))];

        return new Instance(factories, [.. Enumerable.Range(0, jobs).Select(Row)]);
    }

    private static long MakespanOf(Instance shop, int[] order) =>
        ReferenceEvaluator.Evaluate(shop, new Schedule([order])).Score.Makespan;

    private static Solution Solve(Instance shop, long evaluations) =>
        Solver
            .Solve(
                shop,
                new IteratedGreedy(),
                new SolveOptions { Objective = Objective.Makespan, Evaluations = evaluations }
            )
            .Front[0];

    private static (int[] Sequence, long Evaluations) Beam(Instance shop, long toBeat, long budget)
    {
        var run = new SearchRun(shop, new SolveOptions { Evaluations = budget }, default);
        var phases = new PhaseBudget(run, pointsToWrite: 0);
        var prepared = new PreparedShop(run.Model, retiming: false);
        var jobs = new BeamJobs(prepared, [.. Enumerable.Range(0, shop.Jobs)]);
        var sequence = new BeamSearch(jobs, phases).Improve(toBeat, prepared.MakespanBound, phases.Next(1));
        phases.Close();
        return (sequence, run.Evaluations);
    }
}
