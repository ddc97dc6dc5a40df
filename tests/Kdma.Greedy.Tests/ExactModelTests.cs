using System.Globalization;
using Kdma.Exact;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;
using Kdma.Search;
using Xunit.Abstractions;

namespace Kdma.Greedy.Tests;

public class ExactModelTests(ITestOutputHelper output)
{
    private static readonly ModelOptions LeastCarbon = new() { Goal = ModelGoal.Carbon };

    [Fact]
    public void The_worked_example_cannot_finish_before_87()
    {
        Assert.Equal(87, Milp.Solve(Shops.WorkedExample, new ModelOptions()).Value.Objective, 5);
        Assert.Null(Milp.Solve(Shops.WorkedExample, LeastCarbon with { Deadline = 86.9m }));
    }

    [Fact]
    public void The_least_carbon_is_a_real_schedules_and_nothing_found_is_below_it() =>
        Assert.All(Enumerable.Range(1, 60), seed =>
        {
            var (instance, rules) = Shops.Awkward(seed, mostJobs: 4, mostMachines: 3, wide: false);
            var front = Solver
                .Solve(instance, new IteratedGreedy(), new SolveOptions { Rules = rules, Evaluations = 2000 })
                .Front;
            var (found, deadline) = seed % 2 == 0 ? (front[0], front[0].Makespan) : (front[^1], (decimal?)null);

            var (carbon, schedule) = Milp.Solve(
                instance,
                LeastCarbon with
                {
                    Rules = rules,
                    Deadline = deadline,
                }
            ).Value;

            var rescored = ReferenceEvaluator.Evaluate(instance, schedule, rules);
            Assert.Equal(rescored.Carbon, carbon, 1e-4);
            Assert.True(rescored.Makespan <= (deadline ?? decimal.MaxValue));
            Assert.InRange(
                carbon,
                instance.TotalCarbon(LowerBounds.AvoidableCarbon(instance, rules)) - 1e-4,
                found.Carbon + 1e-4
            );
        });

    [BenchmarkFact]
    public void Published_optima_are_matched() =>
        Assert.All(
            SmallInstances
                .WithOptima()
                .Where(each => each.Instance.Jobs <= 6)
                .DistinctBy(each => (each.Instance.Factories, each.Instance.Jobs, each.Instance.Machines)),
            each => Assert.Equal(each.Optimum, Milp.Solve(each.Instance, new ModelOptions()).Value.Objective, 1e-4)
        );

    [Fact]
    public void Retiming_is_close_to_exact()
    {
        List<(double Earliest, double Ours, double Exact)> carbon = [];
        foreach (var instance in Enumerable.Range(1, 12).Select(seed => Shops.Paper(2, 16, 5, seed)))
        {
            var early = Solver
                .Solve(
                    instance,
                    new IteratedGreedy(),
                    new SolveOptions { Objective = Objective.Makespan, Evaluations = 1000 }
                )
                .Front[0];
            int[][] sequences = [.. early.Schedule.Factories.Select(jobs => jobs.ToArray())];
            using var timetabler = new Timetabler<ushort>(
                new PreparedShop(new CarbonModel(instance, new()), retiming: true)
            );
            var found = new ParetoArchive();
            DeadlineSweep.Offer(sequences, DeadlineSweep.MostDeadlines, timetabler, found);
            var exact =
                Milp.Solve(instance, LeastCarbon with { Deadline = early.Makespan }, sequences).Value.Objective
                - instance.UnavoidableCarbon;

            Assert.Equal(early.Score.Makespan, found.Fastest.Score.Makespan);
            carbon.Add((early.Score.AvoidableCarbon, found.Fastest.Score.AvoidableCarbon, exact));
        }

        output.WriteLine(
            $"Mean avoidable kg: earliest {carbon.Average(each => each.Earliest):0.0}, "
                + $"retimed {carbon.Average(each => each.Ours):0.0}, exact {carbon.Average(each => each.Exact):0.0}"
        );
        Assert.InRange(Excess(carbon.Select(each => (each.Ours, each.Exact))), 0, 0.05);
    }

    [Fact]
    public void Fronts_are_close_to_exact()
    {
        var carbon =
            from seed in Enumerable.Range(1, 3)
            let instance = Shops.Paper(2, 5, 4, seed)
            let front = Solver.Solve(instance, new IteratedGreedy()).Front
            from step in Enumerable.Range(0, 4)
            let deadline = front[0].Makespan + ((front[^1].Makespan - front[0].Makespan) * step * step / 9)
            select (
                front.Last(each => each.Makespan <= deadline).Score.AvoidableCarbon,
                Milp.Solve(instance, LeastCarbon with { Deadline = deadline }).Value.Objective
                    - instance.UnavoidableCarbon
            );

        Assert.InRange(Excess(carbon), -1e-6, 0.02);
    }

    [Theory]
    [InlineData(ModelFormat.Lp)]
    [InlineData(ModelFormat.Mps)]
    public Task The_text_is_the_same_in_any_culture(ModelFormat format)
    {
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" },
        };
        var options = LeastCarbon with
        {
            Deadline = 20,
            Rules = new CarbonRules { IdleWindow = IdleWindow.Machine },
        };
        return Verify(
                Milp.Text(
                    new Instance(
                        2,
                        [
                            [1.5m, 7],
                            [4, 0],
                        ]
                    ),
                    format,
                    options
                )
            )
            .UseParameters(format);
    }

    [Fact]
    public void A_negative_deadline_and_a_huge_model_are_refused()
    {
        Assert.Contains(
            "deadline",
            Assert
                .Throws<ArgumentException>(() =>
                    Milp.Text(Shops.WorkedExample, ModelFormat.Lp, new() { Deadline = -1 })
                )
                .Message
        );
        Assert.Contains(
            "too large",
            Assert.Throws<ArgumentException>(() => Milp.Text(Shops.Paper(2, 2000, 2), ModelFormat.Lp, new())).Message
        );
    }

    // The mean share by which our avoidable carbon exceeds the optimum.
    private double Excess(IEnumerable<(double Ours, double Exact)> carbon)
    {
        double[] excess = [.. carbon.Select(each => (each.Ours / each.Exact) - 1)];
        output.WriteLine(
            $"Above exact: mean {excess.Average():0.0%}, worst {excess.Max():0.0%}; exact in {excess.Count(each => each < 1e-6)} of {excess.Length}"
        );
        Assert.All(excess, each => Assert.True(each > -1e-6));
        return excess.Average();
    }
}
