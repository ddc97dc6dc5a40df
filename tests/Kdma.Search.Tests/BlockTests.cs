using System.Reflection;
using System.Runtime.CompilerServices;
using Example;
using Kdma.Scheduling;

namespace Kdma.Search.Tests;

/// <summary>The public building blocks, as an outsider uses and misuses them.</summary>
public class BlockTests
{
    private static readonly Schedule Plain = Schedule.Parse("1 2 3|4 5");

    [Fact]
    public void The_documented_example_is_kdma_while_its_idea_is_off() => Samples.ForSeeds(30, random =>
        {
            var instance = Samples.Random(random);
            var options = new SolveOptions { Seed = random.Next(1000), Evaluations = 1 + random.Next(4000) };

            Assert.Equal(
                Shown(instance, new KdmaAlgorithm(), options),
                Shown(instance, new KdmaPlus { Tries = 0 }, options)
            );
        });

    [Fact]
    public void Its_idea_changes_the_search_within_the_same_budget()
    {
        var instance = Samples.Peer("f4-n50-m5");
        var result = Solver.Solve(instance, new KdmaPlus());

        Assert.Equal(25_000, result.Evaluations);
        Assert.Equal(25_000, result.CompleteScored);
        Assert.NotEqual(Shown(instance, new KdmaAlgorithm(), null), Shown(instance, new KdmaPlus(), null));
    }

    [Fact]
    public void The_example_is_short_is_an_outsider_and_is_what_the_page_shows()
    {
        var source = File.ReadAllText(Path.Combine(Repository.Root, "docs/example/KdmaPlus.cs"));
        var friends = new[] { typeof(Population), typeof(Instance) }.SelectMany(type =>
            type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
        );

        Assert.InRange(source.Count(letter => letter == '\n'), 1, 59);
        Assert.DoesNotContain(typeof(KdmaPlus).Assembly.GetName().Name, friends.Select(each => each.AssemblyName));
        Assert.Contains(source, File.ReadAllText(Path.Combine(Repository.Root, "docs/blocks.md")));
    }

    [Fact]
    public void A_batch_is_scored_in_order_until_the_budget_ends()
    {
        var run = Samples.Run(Samples.WorkedExample, evaluations: 100);
        var late = Enumerable
            .Range(0, 5)
            .Select(job =>
                Enumerable.Range(0, run.Instance.Machines).Select(machine => (1000L * job) + (100 * machine))
            );
        var schedules = Samples
            .Permutations([0, 1, 2, 3, 4])
            .Select(order => new Schedule([order[..2], order[2..]]))
            .Prepend(new Schedule(Plain.Factories, late))
            .ToList();

        var solutions = run.ScoreAll(schedules);

        Assert.Equal(schedules[..100], solutions.Select(solution => solution.Schedule));
        Assert.All(solutions, each =>
            Assert.Equal(ReferenceEvaluator.Evaluate(run.Instance, each.Schedule).Score, each.Score)
        );
        Assert.Equal(100, run.Evaluations);
        Assert.Empty(run.ScoreAll(schedules));
    }

    [Fact]
    public void A_batch_with_one_bad_schedule_costs_nothing_and_adds_nothing()
    {
        var population = Filled(3);
        Schedule[] schedules = [Plain, Schedule.Parse("1 2 3|4 4")];

        Assert.Throws<ArgumentException>(() => population.Add(schedules));
        Assert.Throws<ArgumentException>(() => population.Run.ScoreAll(schedules));
        Assert.Equal(3, population.Count);
        Assert.Equal(3, population.Run.Evaluations);
    }

    [Fact]
    public void A_population_takes_no_start_times_as_it_would_lose_them()
    {
        var population = Filled(1);
        var starts = Enumerable
            .Range(0, 5)
            .Select(job =>
                Enumerable.Range(0, population.Run.Instance.Machines).Select(machine => (1000L * job) + (100 * machine))
            );
        var timed = population.Run.Score(new Schedule(Plain.Factories, starts));

        Assert.Contains("start times", Assert.Throws<ArgumentException>(() => population.Add(timed)).Message);
        Assert.Throws<ArgumentException>(() => population.Add(timed.Schedule));
        Assert.Throws<ArgumentException>(() => population[0] = timed);
    }

    [Fact]
    public void A_scored_schedule_cannot_be_changed_through_a_cast()
    {
        var schedule = new Schedule(
            [
                [0, 1],
            ],
            [
                [0],
                [5],
            ]
        );

        Assert.Throws<NotSupportedException>(() => ((IList<int>)schedule.Factories[0])[0] = 1);
        Assert.Throws<NotSupportedException>(() => ((IList<IReadOnlyList<int>>)schedule.Factories)[0] = [1, 0]);
        Assert.Throws<NotSupportedException>(() => ((IList<long>)schedule.Starts[0])[0] = 1);
    }

    [Fact]
    public void Nothing_of_another_run_is_taken()
    {
        Population kept = null;
        Solver.Solve(
            Samples.WorkedExample,
            new Inline(run =>
            {
                kept = new Population(run);
                kept.FillAtRandom(2);
                return kept.Front();
            })
        );
        var population = Filled(1);

        Assert.Throws<ArgumentException>(() => population.Add(kept[0]));
        Assert.Throws<ArgumentException>(() => population[0] = kept[0]);
        Assert.Contains("has ended", Assert.Throws<InvalidOperationException>(() => kept.FillAtRandom(5)).Message);
        Assert.Throws<InvalidOperationException>(() =>
            Solver.Solve(Samples.WorkedExample, new Inline(_ => kept.Front()))
        );
    }

    [Fact]
    public void Tournaments_refuse_ranks_that_belong_to_other_numbers()
    {
        var population = Filled(6);
        var survival = new CrowdedSurvival(population, 4);
        var winners = new int[50];
        Assert.Throws<InvalidOperationException>(() => survival.Tournaments(winners));

        survival.Select();
        population.FillAtRandom(20);
        survival.Tournaments(winners);
        Assert.All(winners, winner => Assert.InRange(winner, 0, 3));

        population.Keep([3, 2, 1, 0]);
        Assert.Throws<InvalidOperationException>(() => survival.Tournaments(winners));
    }

    [Fact]
    public void A_move_can_neither_change_the_population_nor_score()
    {
        var population = Filled(4);
        var search = new KeyFactorySearch(population);
        Action[] misuses = [() => population.Keep([0]), () => population.Run.Score(Plain), () => search.Improve(..1)];

        Assert.All(misuses, misuse =>
            Assert.Throws<InvalidOperationException>(() => search.Improve(.., _ => misuse()))
        );
        Assert.Equal(0, search.Improve(.., _ => population.ScoreOf(0)));
        Assert.Equal(4, population.Run.Evaluations);
    }

    [Fact]
    public void A_second_thread_is_refused_while_a_block_works()
    {
        var population = Filled(1);
        Exception refusal = null;

        new KeyFactorySearch(population).Improve(.., _ =>
        {
            var thread = new Thread(() => refusal = Record.Exception(() => population.Run.Score(Plain)));
            thread.Start();
            thread.Join();
        });

        Assert.Contains("one thread", refusal.Message);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    [InlineData(double.NaN)]
    public void A_probability_must_be_one(double value)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Variation(Filled(1), value, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Variation(Filled(1), 0, value));
    }

    [Fact]
    public void Crossover_and_swap_alone_are_those_that_children_get() => Samples.ForSeeds(100, random =>
        {
            // With two factories there is one separator, so a schedule has one encoding.
            var instance = new InstanceGenerator().Generate(2, 2 + random.Next(150), 2, seed: 1);
            Population[] twins = [new(Samples.Run(instance, seed: 5)), new(Samples.Run(instance, seed: 5))];
            Array.ForEach(twins, twin => twin.FillAtRandom(2));
            new Variation(twins[0], crossover: 1, mutation: 1).AddChildren([0, 1]);

            // The skipped numbers are those that decide whether to cross and to mutate.
            var alone = new Variation(twins[1], crossover: 0, mutation: 0);
            twins[1].Run.Random.NextBits();
            var crossed = alone.Cross(twins[1][0].Schedule, twins[1][1].Schedule);
            twins[1].Run.Random.NextBits();

            Assert.Equal(twins[0][2].Schedule.ToString(), alone.Swap(crossed).ToString());
            Assert.Equal(2, twins[1].Run.Evaluations);
        });

    [Fact]
    public void A_mutation_of_ones_own_takes_the_place_of_the_swap()
    {
        var population = Filled(0);
        population.Add(Plain);

        new Variation(population, 0, mutation: 1).AddChildren([0], child => child.Move(0, 0, 1, 2));
        new Variation(population, 0, mutation: 0).AddChildren([0], child => child.Move(0, 0, 1, 2));

        Assert.Equal("2 3|4 5 1", population[1].Schedule.ToString());
        Assert.Equal("1 2 3|4 5", population[2].Schedule.ToString());
    }

    [Fact]
    public void A_move_of_ones_own_is_judged_like_the_papers() => Samples.ForSeeds(200, random =>
        {
            var population = new Population(Samples.Run(Samples.WorkedExample));
            var order = new[] { 0, 1, 2, 3, 4 };
            random.Shuffle<int>(order);
            population.Add(new Schedule([order[..3], order[3..]]));
            var member = population.ScoreOf(0);
            var neighbour = ReferenceEvaluator
                .Evaluate(Samples.WorkedExample, new Schedule([order[..2], order[2..]]))
                .Score;
            List<Score> expected = [neighbour.Dominates(member) ? neighbour : member];
            if (!member.Covers(neighbour) && !neighbour.Covers(member))
            {
                expected.Add(neighbour);
            }

            var accepted = new KeyFactorySearch(population).Improve(.., draft => draft.Move(0, 2, 1, 0));

            Assert.Equal(expected, Enumerable.Range(0, population.Count).Select(population.ScoreOf));
            Assert.Equal(member.Covers(neighbour) ? 0 : 1, accepted);
            Assert.Equal(2, population.Run.Evaluations);
        });

    private static Population Filled(int size)
    {
        var population = new Population(Samples.Run(Samples.WorkedExample));
        population.FillAtRandom(size);
        return population;
    }

    private static string Shown(Instance instance, IAlgorithm algorithm, SolveOptions options)
    {
        var result = Solver.Solve(instance, algorithm, options);
        var points = string.Join('\n', result.Front.Select(point => (point.Score, point.Schedule)));
        return $"{result.Evaluations} {result.CompleteScored} {result.PartialScored}\n{points}";
    }

    private sealed class Inline(Func<SearchRun, IEnumerable<Solution>> search) : IAlgorithm
    {
        public IEnumerable<Solution> Search(SearchRun run) => search(run);
    }
}
