using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search.Tests;

/// <summary>Each tuned operator against the plainest way to write it.</summary>
public class OperatorTests
{
    [Fact]
    public void Pmx_is_the_textbooks_for_all_parents_and_cuts_at_small_sizes()
    {
        for (var length = 1; length <= 5; length++)
        {
            var orders = Samples.Permutations([.. Enumerable.Range(0, length)]).ToList();
            var pmx = new Pmx(length);
            var cases =
                from mother in orders
                from father in orders
                from start in Enumerable.Range(0, length)
                from end in Enumerable.Range(start, length - start + 1)
                select (mother, father, start, end);
            Assert.DoesNotContain(cases, each => !PmxIsRight(pmx, each.mother, each.father, each.start, each.end));
        }
    }

    [Fact]
    public void Pmx_is_the_textbooks_at_any_size() => Samples.ForSeeds(2000, random =>
        {
            int[] mother = [.. Enumerable.Range(0, 2 + random.Next(200))],
                father = [.. mother];
            random.Shuffle<int>(mother);
            random.Shuffle<int>(father);
            var (one, other) = random.NextDistinct(mother.Length + 1);
            var pmx = new Pmx(mother.Length);
            bool IsRight() => PmxIsRight(pmx, mother, father, Math.Min(one, other), Math.Max(one, other));
            Assert.True(IsRight());

            // The father is remembered now, and then changes as little as he can.
            random.Shuffle<int>(mother);
            Assert.True(IsRight());
            var (first, second) = random.NextDistinct(father.Length);
            (father[first], father[second]) = (father[second], father[first]);
            Assert.True(IsRight());
        });

    [Fact]
    public void Pmx_follows_the_longest_chain()
    {
        int[] mother = [.. Enumerable.Range(0, 128)];

        Assert.True(PmxIsRight(new Pmx(128), mother, [.. mother.Select(gene => (gene + 1) % 128)], 0, 127));
    }

    [Fact]
    public void Sorting_gives_the_fronts_that_peeling_gives() => Samples.ForSeeds(200, random =>
        {
            var population = Scattered(random, 1 + random.Next(random.Chance(0.1) ? 700 : 120));
            var fronts = new FrontSort();
            fronts.Sort(population);

            Assert.Equal(
                Peel(population),
                Enumerable
                    .Range(0, fronts.Count)
                    .Select(rank => fronts[rank].ToArray().Select(each => each.Member).ToArray())
            );
        });

    [Fact]
    public void Survival_keeps_the_ends_and_the_least_crowded_of_the_last_front()
    {
        Score[] scores = [new(1, 9), new(2, 8.5), new(3, 8), new(6, 3), new(10, 0), new(1, 9), new(7, 7)];
        var population = Holding(scores);
        new CrowdedSurvival(population, 4).Select();

        Assert.Equal(
            [scores[0], scores[2], scores[3], scores[4]],
            Enumerable.Range(0, population.Count).Select(population.ScoreOf)
        );
    }

    [Fact]
    public void A_tournament_prefers_rank_then_room()
    {
        // Sorted: two ends, one between them, and one dominated. Of the 12 ordered pairs they win 5, 2, 5 and 0.
        var survival = new CrowdedSurvival(Holding([new(1, 9), new(5, 5), new(9, 1), new(9, 9)]), 4);
        survival.Select();
        var winners = new int[4];
        var wins = new double[4];
        for (var round = 0; round < 6000; round++)
        {
            survival.Tournaments(winners);
            Array.ForEach(winners, winner => wins[winner] += 12.0 / 24_000);
        }

        Assert.Equal([5, 2, 5, 0], wins.Select(share => Math.Round(share)));
    }

    [Fact]
    public void Modified_neh_inserts_where_the_receiving_factory_finishes_first() => Samples.ForSeeds(40, random =>
        {
            var instance = Samples.Random(random, mostJobs: 20);
            int[] order = [.. Enumerable.Range(0, instance.Jobs)];
            new Rng(7).Shuffle<int>(order);
            var expected = InsertPlainly(instance, order, (factories, factory) =>
                Partial(instance, [factories[factory]]).Makespan
            );

            Assert.Equal(expected, ModifiedNeh.Build(Samples.Run(instance, seed: 7)).ToString());
        });

    [Fact]
    public void The_carbon_heuristic_inserts_where_carbon_is_least() => Samples.ForSeeds(10, random =>
        {
            var instance = new InstanceGenerator().Generate(
                1 + random.Next(4),
                1 + random.Next(70),
                1 + random.Next(4),
                random.Next(1000)
            );
            var order = Enumerable
                .Range(0, instance.Jobs)
                .OrderByDescending(job => instance.Energy.ProcessingPower[job].Sum());
            var expected = InsertPlainly(instance, order, (factories, _) =>
                Partial(instance, factories).AvoidableCarbon
            );

            Assert.Equal(expected, CarbonHeuristic.Build(Samples.Run(instance)).ToString());
        });

    [Theory]
    [InlineData(null, "L1 L2 L3 L4")]
    [InlineData(KeyFactoryMove.InsertWithin, "L1")]
    [InlineData(KeyFactoryMove.SwapWithin, "L2")]
    [InlineData(KeyFactoryMove.SwapBetween, "L3")]
    [InlineData(KeyFactoryMove.InsertBetween, "L4")]
    public void Local_search_makes_only_its_moves_and_keeps_only_what_it_should(KeyFactoryMove? move, string moves)
    {
        HashSet<string> seen = [];
        var instance = new InstanceGenerator().Generate(3, 9, 4, seed: 1);
        Samples.ForSeeds(600, random =>
        {
            var run = Samples.Run(instance, random.Next(int.MaxValue));
            var population = new Population(run);
            population.FillAtRandom(1);
            var (before, score, key) = (
                population.Pool.Decode(0),
                population.ScoreOf(0),
                population.Pool.KeyFactories[0]
            );
            var neighbourhood = Neighbourhood(before, key)
                .ToLookup(each => new Schedule(each.Factories).ToString(), each => each.Operator);
            var search = new KeyFactorySearch(population);
            _ = move is null ? search.Improve(..1) : search.Improve(..1, move.Value);

            Assert.Contains(run.Evaluations - 1, new long[] { 0, 1, before.Factories[key].Count - 1 });
            for (var member = 0; member < population.Count; member++)
            {
                var after = population.Pool.Decode(population.RowOf(member));
                Assert.Equal(ReferenceEvaluator.Evaluate(instance, after).Score, population.ScoreOf(member));
                if (after.ToString() != before.ToString())
                {
                    Assert.True(
                        member == 0 ? population.ScoreOf(0).Dominates(score) : !score.Covers(population.ScoreOf(member))
                    );
                    Assert.NotEmpty(neighbourhood[after.ToString()]);
                    seen.UnionWith(
                        neighbourhood[after.ToString()].Distinct().Count() == 1 ? neighbourhood[after.ToString()] : []
                    );
                }
            }
        });

        Assert.Equal(moves.Split(' '), seen.Order());
    }

    private static IEnumerable<(string Operator, List<List<int>> Factories)> Neighbourhood(Schedule schedule, int key)
    {
        foreach (
            var (from, factory) in from position in Enumerable.Range(0, schedule.Factories[key].Count)
            from each in Enumerable.Range(0, schedule.Factories.Count)
            select (position, each)
        )
        {
            for (var to = 0; to < schedule.Factories[factory].Count + (factory == key ? 0 : 1); to++)
            {
                List<List<int>> moved = [.. schedule.Factories.Select(jobs => jobs.ToList())],
                    swapped = [.. schedule.Factories.Select(jobs => jobs.ToList())];
                moved[key].RemoveAt(from);
                moved[factory].Insert(to, schedule.Factories[key][from]);
                yield return (factory == key ? "L1" : "L4", moved);
                if (to < swapped[factory].Count)
                {
                    (swapped[key][from], swapped[factory][to]) = (swapped[factory][to], swapped[key][from]);
                    yield return (factory == key ? "L2" : "L3", swapped);
                }
            }
        }
    }

    private static string InsertPlainly(Instance instance, IEnumerable<int> order, Func<int[][], int, double> cost)
    {
        int[][] factories = [.. Enumerable.Repeat(Array.Empty<int>(), instance.Factories)];
        foreach (var job in order)
        {
            var trials =
                from factory in Enumerable.Range(0, factories.Length)
                from position in Enumerable.Range(0, factories[factory].Length + 1)
                select (
                    Factory: factory,
                    All: factories
                        .Select(
                            (jobs, each) => each == factory ? [.. jobs[..position], job, .. jobs[position..]] : jobs
                        )
                        .ToArray()
                );
            factories = trials.MinBy(trial => cost(trial.All, trial.Factory)).All;
        }

        return new Schedule(factories).ToString();
    }

    private static Score Partial(Instance instance, int[][] factories)
    {
        int[] placed = [.. factories.SelectMany(jobs => jobs)];
        decimal[][] times =
        [
            .. placed.Select(job =>
                Enumerable
                    .Range(0, instance.Machines)
                    .Select(machine => (decimal)instance.Ticks(job, machine))
                    .ToArray()
            ),
        ];
        return ReferenceEvaluator
            .Evaluate(
                new Instance(factories.Length, times),
                new Schedule(factories.Select(jobs => jobs.Select(job => Array.IndexOf(placed, job))))
            )
            .Score;
    }

    private static bool PmxIsRight(Pmx pmx, int[] mother, int[] father, int start, int end)
    {
        var substring = father[start..end];
        int Resolved(int gene) =>
            Array.IndexOf(substring, gene) is >= 0 and var index ? Resolved(mother[start + index]) : gene;
        ushort[] Padded(int[] genes) => [.. genes.Select(gene => (ushort)gene), .. new ushort[-genes.Length & 31]];
        ushort[] expected =
        [
            .. mother.Select(
                (gene, position) => (ushort)(position >= start && position < end ? father[position] : Resolved(gene))
            ),
        ];
        ushort[] tuned = Padded(mother),
            plain = Padded(mother);
        pmx.Cross(Padded(mother), Padded(father), fatherRow: 0, new Substring(start, end), tuned);
        pmx.CrossBySwaps(Padded(mother), Padded(father), new Substring(start, end), plain);
        return expected.Distinct().Count() == mother.Length
            && tuned.AsSpan().StartsWith(expected)
            && plain.AsSpan().StartsWith(expected);
    }

    private static List<int[]> Peel(Population population)
    {
        List<int[]> fronts = [];
        for (
            var left = Enumerable.Range(0, population.Count).ToList();
            left.Count > 0;
            left.RemoveAll(fronts[^1].Contains)
        )
        {
            bool Beats(int one, int other) =>
                population.ScoreOf(one).Dominates(population.ScoreOf(other))
                || (one < other && population.ScoreOf(one) == population.ScoreOf(other));
            fronts.Add([
                .. left.Where(member => !left.Exists(other => Beats(other, member)))
                    .OrderBy(member => population.ScoreOf(member).Makespan),
            ]);
        }

        return fronts;
    }

    private static Population Scattered(Rng random, int count)
    {
        int[] ranges = [1, 5, 100, 1_000_000_000];
        var (makespans, carbons) = (ranges[random.Next(4)], ranges[random.Next(4)]);
        return Holding([
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Score(
                    random.Next(random.Chance(0.5) ? 3 : makespans),
                    random.Next(random.Chance(0.5) ? 3 : carbons) * 1.162
                )),
        ]);
    }

    private static Population Holding(Score[] scores)
    {
        var population = new Population(Samples.Run(Samples.WorkedExample));
        population.FillAtRandom(scores.Length);
        scores.CopyTo(population.Pool.Scores, 0);
        return population;
    }
}
