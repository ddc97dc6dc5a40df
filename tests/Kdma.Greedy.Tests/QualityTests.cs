using System.Globalization;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy.Tests;

public class QualityTests
{
    private static readonly (decimal, double)[] WorkedFront =
    [
        (87, 1295.210),
        (90, 1289.210),
        (96, 1286.886),
        (131, 1281.668),
        (133, 1268.696),
        (141, 1262.886),
    ];

    public static TheoryData<long> Seeds => [1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_retiming_the_default_budget_finds_the_worked_examples_exact_front(long seed) =>
        Assert.Equal(
            WorkedFront,
            Solver
                .Solve(Shops.WorkedExample, new IteratedGreedy { Retiming = false }, new SolveOptions { Seed = seed })
                .Front.Select(each => (each.Makespan, Math.Round(each.Carbon, 3)))
        );

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Retiming_covers_that_front_and_goes_below_it(long seed)
    {
        var front = Solver.Solve(Shops.WorkedExample, new IteratedGreedy(), new SolveOptions { Seed = seed }).Front;

        AssertCovers(front, WorkedFront);
        Assert.True(front[0].Carbon < 1295);
    }

    [Theory]
    [InlineData("f3-n20-m5")]
    [InlineData("f4-n50-m5")]
    [InlineData("f2-n100-m8")]
    public void The_pooled_front_of_other_libraries_is_covered(string name) =>
        AssertCovers(
            Solver
                .Solve(
                    Shops.Load(Repository.Data($"peers/{name}.json")),
                    new IteratedGreedy(),
                    new SolveOptions { Evaluations = 500_000 }
                )
                .Front,
            Repository
                .Rows(Repository.Data("peers/pooled-fronts.csv"))
                .Where(row => row[0] == name)
                .Select(row =>
                    (
                        decimal.Parse(row[1], CultureInfo.InvariantCulture),
                        double.Parse(row[2], CultureInfo.InvariantCulture)
                    )
                )
        );

    [Fact]
    public void Tiny_shops_get_their_least_makespan_and_the_bounds_hold_for_every_schedule() =>
        Assert.All(Enumerable.Range(1, 120), seed =>
        {
            var (instance, rules) = Shops.Awkward(seed, mostJobs: 4, mostMachines: 4);
            Score[] all =
            [
                .. Shops
                    .AllSchedules(instance)
                    .Select(each => ReferenceEvaluator.Evaluate(instance, new Schedule(each), rules).Score),
            ];
            var found = Solver.Solve(
                instance,
                new IteratedGreedy(),
                new SolveOptions
                {
                    Rules = rules,
                    Objective = Objective.Makespan,
                    Evaluations = 3000,
                }
            );

            Assert.Equal(all.Min(score => score.Makespan), found.Front[0].Score.Makespan);
            Assert.All(all, score =>
                Assert.True(
                    new Score(LowerBounds.Makespan(instance), LowerBounds.AvoidableCarbon(instance, rules)).Covers(
                        score
                    )
                )
            );
        });

    [Fact]
    public void The_bounds_of_the_worked_example_are_as_worked_by_hand()
    {
        // Job 5 alone takes 75. Machines 2 and 3 wait for the first job and machines 1 and 2 for the last: four switches.
        Assert.Equal(75, LowerBounds.Makespan(Shops.WorkedExample));
        Assert.Equal(24, LowerBounds.AvoidableCarbon(Shops.WorkedExample));
        Assert.Equal(
            0,
            LowerBounds.AvoidableCarbon(Shops.WorkedExample, new CarbonRules { IdleWindow = IdleWindow.Machine })
        );
    }

    [Fact]
    public void A_search_for_the_makespan_stops_at_the_bound()
    {
        var instance = new Instance(
            2,
            [
                [3, 3],
                [3, 3],
                [3, 3],
                [3, 3],
            ]
        );
        var result = Solver.Solve(instance, new IteratedGreedy(), new SolveOptions { Objective = Objective.Makespan });

        Assert.Equal(9, result.Front[0].Makespan);
        Assert.InRange(result.Evaluations, 1, 100);
    }

    [BenchmarkFact]
    public void Every_small_public_instance_gets_its_proven_optimum() => Assert.All(SmallInstances.WithOptima(), each =>
        {
            long Solve(long budget) =>
                Solver
                    .Solve(
                        each.Instance,
                        new IteratedGreedy(),
                        new SolveOptions { Objective = Objective.Makespan, Evaluations = budget }
                    )
                    .Front[0]
                    .Score.Makespan;

            Assert.True(LowerBounds.Makespan(each.Instance) <= each.Optimum);
            Assert.Equal(each.Optimum, Solve(20_000) is var quick && quick == each.Optimum ? quick : Solve(1_000_000));
        });

    private static void AssertCovers(
        IReadOnlyList<Solution> front,
        IEnumerable<(decimal Makespan, double Carbon)> points
    ) =>
        Assert.All(points, point =>
            Assert.Contains(front, solution =>
                solution.Makespan <= point.Makespan && solution.Carbon <= point.Carbon + 1e-6
            )
        );
}
