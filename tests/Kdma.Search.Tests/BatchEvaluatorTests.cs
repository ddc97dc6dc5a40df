using Kdma.Scheduling;
using Kdma.Scheduling.Tuned;

namespace Kdma.Search.Tests;

public class BatchEvaluatorTests
{
    [Fact]
    public void Every_path_gives_the_bits_of_the_reference()
    {
        HashSet<Type> tried = [];
        Samples.ForSeeds(400, random =>
            tried.UnionWith(CheckAllPaths(Samples.Random(random), random, 1 + random.Next(40)))
        );

        Assert.Equal(
            BatchEvaluator
                .Candidates(new CarbonModel(Samples.WorkedExample, new CarbonRules()))
                .Select(each => each.GetType())
                .ToHashSet(),
            tried
        );
    }

    [Theory]
    [InlineData(127, 255)]
    [InlineData(127, 256)]
    [InlineData(128, 255)]
    [InlineData(1, 16_383)]
    [InlineData(1, 16_384)]
    [InlineData(1, 32_767)]
    [InlineData(1, 32_768)]
    [InlineData(257, 255)]
    [InlineData(258, 255)]
    [InlineData(255, 257)]
    [InlineData(256, 256)]
    [InlineData(1, 536_870_911)]
    [InlineData(1, 536_870_912)]
    [InlineData(1, 1_073_741_824)]
    public void Nothing_overflows_at_the_edge_of_a_lane(int jobs, int time)
    {
        decimal[][] times = [.. Enumerable.Range(0, jobs).Select(_ => new decimal[] { time, jobs == 1 ? time : 0 })];

        Assert.Contains(typeof(ScalarEvaluator), CheckAllPaths(new Instance(1, times), new Rng(1), 3));
    }

    [Theory]
    [InlineData(128, 1, 1)]
    [InlineData(255, 2, 8)]
    [InlineData(256, 5, 9)]
    [InlineData(159, 2, 17)]
    [InlineData(1000, 4, 5)]
    public void Many_jobs_keep_the_widest_evaluator_and_the_bits_of_the_reference(int jobs, int factories, int machines)
    {
        var random = new Rng(jobs);
        decimal[] Times() => [.. Enumerable.Range(0, machines).Select(_ => (decimal)random.Next(50))];
        var instance = new Instance(factories, [.. Enumerable.Range(0, jobs).Select(_ => Times())]);
        var widest = BatchEvaluator.For(new CarbonModel(Samples.WorkedExample, new CarbonRules())).GetType();

        Assert.Contains(widest, CheckAllPaths(instance, random, count: 35));
    }

    [Fact]
    public void The_largest_paper_instance_takes_the_narrowest_lanes()
    {
        var worst = new Instance(6, [.. Enumerable.Repeat(Enumerable.Repeat(50m, 8).ToArray(), 100)]);
        static Type Chosen(Instance instance) =>
            BatchEvaluator.For(new CarbonModel(instance, new CarbonRules())).GetType();

        Assert.Equal(Chosen(Samples.WorkedExample), Chosen(worst));
    }

    private static HashSet<Type> CheckAllPaths(Instance instance, Rng random, int count)
    {
        var population = new Population(Samples.Run(instance, random.Next(1000)));
        population.FillAtRandom(count);
        int[] rows = [.. Enumerable.Range(0, count)];
        random.Shuffle<int>(rows);
        HashSet<Type> tried = [];
        foreach (var rules in Samples.AllRules)
        {
            var expected = rows.Select(row => ReferenceEvaluator.Evaluate(instance, population.Pool.Decode(row), rules))
                .Select(result =>
                    (
                        result.Score,
                        result.Score.Makespan == 0
                            ? 0
                            : result.Operations.First(work => work.End == result.Score.Makespan).Factory
                    )
                )
                .ToList();
            foreach (var evaluator in BatchEvaluator.Candidates(new CarbonModel(instance, rules)))
            {
                Array.Fill(population.Pool.Scores, new Score(-1, -1));
                Array.Fill(population.Pool.KeyFactories, -1);
                evaluator.Evaluate(population.Pool, rows, population.Pool.Length);
                Assert.Equal(
                    expected,
                    rows.Select(row => (population.Pool.Scores[row], population.Pool.KeyFactories[row]))
                );
                tried.Add(evaluator.GetType());
            }
        }

        return tried;
    }
}
