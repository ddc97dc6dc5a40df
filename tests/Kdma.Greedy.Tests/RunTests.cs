using CsCheck;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy.Tests;

public class RunTests
{
    private static readonly IteratedGreedy Greedy = new();

    [Fact]
    public void Every_score_is_the_reference_evaluators_and_the_budget_holds() =>
        Gen.Select(
                Gen.Long,
                Gen.Int[0, 5].Select(index => new[] { 1, 2, 9, 40, 300, 3000 }[index]),
                Gen.Bool,
                Gen.Bool.Select(wantsFront => wantsFront ? Objective.Both : Objective.Makespan)
            )
            .Sample(
                (seed, budget, retiming, objective) =>
                {
                    var (instance, rules) = Shops.Awkward(seed, mostJobs: 70, mostMachines: 9);
                    var options = new SolveOptions
                    {
                        Rules = rules,
                        Evaluations = budget,
                        Objective = objective,
                        Seed = seed,
                    };
                    var result = Solver.Solve(instance, Greedy with { Retiming = retiming }, options);

                    Assert.InRange(result.Evaluations, objective == Objective.Both ? budget : 1, budget);
                    AssertSound(instance, rules, result);
                    Assert.All(result.Front, solution => Assert.True(retiming || solution.Schedule.Starts is null));
                },
                iter: 800,
                threads: 1
            );

    [Theory]
    [InlineData(65_534)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(int.MaxValue)]
    [InlineData(int.MaxValue + 1L)]
    [InlineData(Limits.TotalTicks)]
    public void Times_that_fill_a_lane_do_not_overflow(long total)
    {
        // Each job is long on one machine, so the timetable can take up nearly all of the horizon.
        var unit = total > int.MaxValue + 1L ? 0.000001m : 1;
        long Ticks(int job, int machine) => job != machine ? 1 : ((total - 20) / 5) + (job == 0 ? total % 5 : 0);
        var instance = new Instance(
            2,
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(job => Enumerable.Range(0, 5).Select(machine => unit * Ticks(job, machine)).ToArray()),
            ]
        );
        foreach (
            var rules in new CarbonRules[]
            {
                new(),
                new() { Switching = false },
                new() { IdleWindow = IdleWindow.Machine, Switching = false },
            }
        )
        {
            AssertSound(
                instance,
                rules,
                Solver.Solve(instance, Greedy, new SolveOptions { Rules = rules, Evaluations = 3000 })
            );
        }
    }

    [Theory]
    [InlineData(Objective.Both, 60_000)]
    [InlineData(Objective.Makespan, 20_000_000)]
    public void Threads_do_not_change_the_result(Objective objective, long budget)
    {
        var instance = Shops.Paper(2, 62, 6, seed: 3);
        string Solve(int threads) =>
            Describe(
                Solver.Solve(
                    instance,
                    Greedy,
                    new SolveOptions
                    {
                        Objective = objective,
                        Evaluations = budget,
                        Threads = threads,
                    }
                )
            );

        Assert.Equal(Solve(1), Solve(4));
    }

    // The same snapshot must come out under DOTNET_EnableAVX512=0 and DOTNET_EnableHWIntrinsic=0.
    [Fact]
    public Task Seeded_runs_stay_the_same() =>
        Verify(
            string.Join(
                '\n',
                from instance in new[]
                {
                    Shops.Paper(3, 40, 5),
                    new InstanceGenerator { ProcessingTime = new(1, 9000) }.Generate(2, 20, 4, seed: 1),
                }
                from kind in new (Objective Goal, bool Retiming, int Budget)[]
                {
                    (Objective.Both, true, 10_000),
                    (Objective.Both, false, 10_000),
                    (Objective.Makespan, false, 100_000),
                }
                let options = new SolveOptions { Objective = kind.Goal, Evaluations = kind.Budget }
                select Describe(
                    Solver.Solve(instance, Greedy with { Retiming = kind.Retiming }, options),
                    schedules: kind.Goal == Objective.Makespan
                )
            )
        );

    [Theory]
    [InlineData(Objective.Both)]
    [InlineData(Objective.Makespan)]
    public void A_run_with_no_time_still_returns_a_schedule(Objective objective)
    {
        var instance = Shops.Paper(4, 30, 5);
        var options = new SolveOptions { Evaluations = null, Objective = objective };

        AssertSound(instance, new(), Solver.Solve(instance, Greedy, options with { TimeLimit = TimeSpan.Zero }));
        AssertSound(instance, new(), Solver.Solve(instance, Greedy, options, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Cancelling_stops_a_construction()
    {
        var instance = Shops.Paper(1, 2000, 20);
        using var cancellation = new CancellationTokenSource();
        var options = new SolveOptions { Evaluations = 10_000, Progress = new Canceller(cancellation, after: 0.01) };

        var result = Solver.Solve(instance, Greedy, options, cancellation.Token);

        // The construction alone would take about 3,000.
        Assert.InRange(result.Evaluations, 100, 200);
        AssertSound(instance, new(), result);
    }

    [Fact]
    public void A_sequence_too_long_for_one_table_is_still_shortened()
    {
        var instance = Shops.Paper(1, 250, 100);
        long Makespan(long budget) =>
            Solver
                .Solve(instance, Greedy, new SolveOptions { Evaluations = budget, Objective = Objective.Makespan })
                .Front[0]
                .Score.Makespan;

        Assert.True(Makespan(20_000) < Makespan(600));
    }

    private static void AssertSound(Instance instance, CarbonRules rules, SolveResult result)
    {
        var bounds = new Score(LowerBounds.Makespan(instance), LowerBounds.AvoidableCarbon(instance, rules));
        Assert.All(result.Front, solution =>
        {
            Assert.Equal(ReferenceEvaluator.Evaluate(instance, solution.Schedule, rules).Score, solution.Score);
            Assert.Equal(instance.Factories, solution.Schedule.Factories.Count);
            Assert.True(bounds.Covers(solution.Score), $"{bounds} is no bound for {solution.Score}");
        });
    }

    private static string Describe(SolveResult result, bool schedules = true) =>
        $"{result.Evaluations}: "
        + string.Join(
            ", ",
            result.Front.Select(solution =>
                FormattableString.Invariant(
                    $"{solution.Makespan} {solution.Score.AvoidableCarbon:0.000}{(schedules ? $" {solution.Schedule}" : "")}"
                )
            )
        );

    private sealed class Canceller(CancellationTokenSource source, double after) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value > after)
            {
                source.Cancel();
            }
        }
    }
}
