using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Kdma.Analysis;
using Kdma.Scheduling;
using Xunit.Abstractions;

namespace Kdma.Search.Tests;

public class AlgorithmTests(ITestOutputHelper output)
{
    public static TheoryData<string> Names => [.. Samples.Algorithms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task The_seeded_front_is_locked(string name)
    {
        var result = Solver.Solve(Samples.Peer("f3-n20-m5"), Samples.Algorithms[name]);
        var points = result.Front.Select(point =>
            FormattableString.Invariant($"{point.Makespan, 4} {point.Carbon:0.000}  {point.Schedule}\n")
        );

        return Verify(
                $"{result.Evaluations} evaluations; {result.CompleteScored} complete and {result.PartialScored} partial schedules scored\n{string.Concat(points)}"
            )
            .UseParameters(name);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_run_spends_exactly_its_budget_and_returns_a_true_front(string name) =>
        Samples.ForSeeds(60, random =>
        {
            var instance = Samples.Random(random, mostJobs: 135);
            var options = new SolveOptions
            {
                Evaluations = 1 + random.Next(random.Chance(0.3) ? 5 : 1500),
                Rules = Samples.AllRules[random.Next(4)],
            };
            var result = Solver.Solve(
                instance,
                Samples.Algorithms[name] with
                {
                    Population = 2 + random.Next(60),
                },
                options
            );

            Assert.Equal(options.Evaluations, result.Evaluations);
            Assert.True(
                name == "moves"
                    ? result.CompleteScored >= result.Evaluations
                    : result.CompleteScored == result.Evaluations
            );
            Assert.All(result.Front, point =>
                Assert.Equal(ReferenceEvaluator.Evaluate(instance, point.Schedule, options.Rules).Score, point.Score)
            );
            Assert.All(result.Front.Zip(result.Front.Skip(1)), pair =>
                Assert.True(pair.First.Makespan < pair.Second.Makespan && pair.First.Carbon > pair.Second.Carbon)
            );
        });

    [Theory]
    [InlineData(1, 1, 1, 7, 7)]
    [InlineData(3, 1, 4, 7, 28)]
    [InlineData(1, 6, 1, 7, 42)]
    [InlineData(1, 6, 3, 7, 56)]
    [InlineData(9, 3, 2, 7, 14)]
    [InlineData(2, 6, 3, 7, 35)]
    [InlineData(2, 6, 3, 0, 0)]
    public void Degenerate_shops_finish_with_their_best_makespan(
        int factories,
        int jobs,
        int machines,
        int time,
        int makespan
    )
    {
        var instance = new Instance(
            factories,
            [.. Enumerable.Repeat(Enumerable.Repeat((decimal)time, machines).ToArray(), jobs)]
        );

        Assert.All(Samples.Algorithms.Values, algorithm =>
            Assert.Equal(
                makespan,
                Solver.Solve(instance, algorithm, new SolveOptions { Evaluations = 2000 }).Front[0].Makespan
            )
        );
    }

    [Theory]
    [InlineData("kdma")]
    [InlineData("nsga2")]
    public void The_exact_front_of_the_worked_example_is_found(string name) =>
        Assert.Equal(
            ModelTests.ExactFront,
            Solver
                .Solve(Samples.WorkedExample, Samples.Algorithms[name])
                .Front.Select(point => (point.Makespan, point.Carbon))
        );

    [Fact]
    public void Looking_ahead_leaves_moead_as_it_is_one_child_at_a_time() => Assert.All(Samples.Peers, name =>
        {
            IEnumerable<string> Front(int lookAhead) =>
                Solver
                    .Solve(Samples.Peer(name), new Moead { LookAhead = lookAhead })
                    .Front.Select(point => point.Schedule.ToString());

            Assert.Equal(Front(1), Front(32));
        });

    [Theory]
    [InlineData("nsga2")]
    [InlineData("moead")]
    [InlineData("wasfga")]
    public void A_baseline_reaches_nine_tenths_of_jMetals_hypervolume(string name)
    {
        static FrontPoint Point(string makespan, string carbon) =>
            new(
                double.Parse(makespan, CultureInfo.InvariantCulture),
                double.Parse(carbon, CultureInfo.InvariantCulture)
            );
        var pooled = Repository
            .Rows(Repository.Data("peers/pooled-fronts.csv"))
            .ToLookup(row => row[0], row => Point(row[1], row[2]));
        var jmetal = Repository
            .Rows(Repository.Data("peers/jmetal-fronts.csv"))
            .Where(row => row[0] == name)
            .ToLookup(row => row[1]);

        var theirs = Samples.Peers.Sum(peer =>
            jmetal[peer]
                .GroupBy(row => row[2], row => Point(row[3], row[4]))
                .Average(front => Indicators.Measure(front, pooled[peer]).Hypervolume)
        );
        var ours = Samples
            .Peers.Select(Samples.Peer)
            .Sum(instance =>
                Enumerable
                    .Range(1, 30)
                    .Select(seed =>
                        Solver.Solve(instance, Samples.Algorithms[name], new SolveOptions { Seed = seed }).Front
                    )
                    .Average(front =>
                        Indicators
                            .Measure(
                                front.Select(point => new FrontPoint((double)point.Makespan, point.Carbon)),
                                pooled[instance.Name]
                            )
                            .Hypervolume
                    )
            );

        output.WriteLine($"{name}: {ours:0.000} against jMetal's {theirs:0.000}");
        Assert.True(theirs > 0 && ours >= 0.9 * theirs, $"{ours} against jMetal's {theirs}");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_search_loop_does_not_allocate(string name)
    {
        long Allocated(int evaluations)
        {
            // Up to the loop's last look at the clock: the front that is returned afterwards has no fixed size.
            var meter = new AllocationMeter();
            var options = new SolveOptions { Evaluations = evaluations, Progress = meter };
            var run = new SearchRun(Samples.Peer("f4-n50-m5"), options, CancellationToken.None);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Samples.Algorithms[name].Search(run);
            Assert.Equal(1, meter.Share);
            return meter.Bytes - before;
        }

        Allocated(25_000);

        // Two thousand more generations: even the smallest object in each would add 48 kB.
        Assert.InRange(Allocated(225_000) - Allocated(25_000), -8000, 8000);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_run_that_is_out_of_time_or_cancelled_still_returns_a_schedule(string name)
    {
        var instance = new InstanceGenerator().Generate(5, 1000, 20, seed: 1);
        SolveResult[] results =
        [
            Solver.Solve(
                instance,
                Samples.Algorithms[name],
                new SolveOptions { Evaluations = null, TimeLimit = TimeSpan.Zero }
            ),
            Solver.Solve(
                instance,
                Samples.Algorithms[name],
                new SolveOptions { Evaluations = null },
                new CancellationToken(canceled: true)
            ),
        ];

        Assert.All(results, result =>
        {
            Assert.Equal(0, result.PartialScored);
            Assert.Equal(ReferenceEvaluator.Evaluate(instance, result.Front[0].Schedule).Score, result.Front[0].Score);
        });
    }

    [Fact]
    public void A_parameter_out_of_range_is_refused() =>
        Assert.Throws<ValidationException>(() => Solver.Solve(Samples.WorkedExample, new Nsga2 { Crossover = 1.5 }));

    [Fact]
    public void An_outside_algorithm_cannot_score_beyond_its_budget()
    {
        var run = Samples.Run(Samples.WorkedExample, evaluations: 1);
        run.Score(Schedule.Parse("1 2 3|4 5"));

        Assert.True(run.Finished);
        Assert.Throws<InvalidOperationException>(() => run.Score(Schedule.Parse("1 2 3|4 5")));
    }

    private sealed class AllocationMeter : IProgress<double>
    {
        public double Share { get; private set; }

        public long Bytes { get; private set; }

        public void Report(double value)
        {
            Share = value;
            Bytes = GC.GetAllocatedBytesForCurrentThread();
        }
    }
}
