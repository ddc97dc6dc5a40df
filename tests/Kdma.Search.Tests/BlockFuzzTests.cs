using Kdma.Scheduling;

namespace Kdma.Search.Tests;

/// <summary>Random calls of the blocks, good and bad, with every member checked against the reference after each.</summary>
public class BlockFuzzTests
{
    private const int Calls = 60;

    [Fact]
    public void No_sequence_of_calls_gets_a_wrong_score_or_a_free_one()
    {
        HashSet<int> succeeded = [];
        var refusals = 0;
        var kinds = 0;
        Samples.ForSeeds(250, random =>
        {
            var caller = new Caller(random);
            kinds = caller.Actions.Length;
            for (var call = 0; call < Calls; call++)
            {
                var kind = random.Next(kinds);
                var error = Record.Exception(caller.Actions[kind]);
                if (error is null)
                {
                    succeeded.Add(kind);
                }
                else
                {
                    Assert.True(IsRefusal(error), error.ToString());
                    refusals++;
                }

                caller.CheckAll();
            }
        });

        Assert.Equal(kinds, succeeded.Count);
        Assert.InRange(refusals, 1000, 250 * Calls / 2);
    }

    [Fact]
    public void A_draft_is_edited_as_lists_would_be() => Samples.ForSeeds(300, random =>
        {
            var population = new Population(Samples.Run(Samples.Random(random), random.Next(1000)));
            population.FillAtRandom(1);
            var lists = population[0].Schedule.Factories.Select(jobs => jobs.ToList()).ToList();

            new Variation(population, crossover: 0, mutation: 1).AddChildren([0], draft =>
            {
                for (var edit = 0; edit < 30; edit++)
                {
                    EditBoth(draft, lists, random);
                    Assert.Equal(
                        lists,
                        lists.Select(
                            (_, factory) =>
                                Enumerable.Range(0, draft.Size(factory)).Select(at => draft.JobAt(factory, at)).ToList()
                        )
                    );
                }
            });

            Assert.Equal(new Schedule(lists).ToString(), population[1].Schedule.ToString());
        });

    private static void EditBoth(Draft draft, List<List<int>> lists, Rng random)
    {
        var places = lists.SelectMany((jobs, factory) => jobs.Select((_, position) => (factory, position))).ToList();
        var (factory, position) = places[random.Next(places.Count)];
        var job = lists[factory][position];
        if (random.Chance(0.5))
        {
            var other = places[random.Next(places.Count)];
            lists[factory][position] = lists[other.factory][other.position];
            lists[other.factory][other.position] = job;
            draft.Swap(factory, position, other.factory, other.position);
            return;
        }

        lists[factory].RemoveAt(position);
        var toFactory = random.Next(lists.Count);
        var beyond = lists[toFactory].Count + 1;
        Assert.Throws<ArgumentOutOfRangeException>(() => draft.Move(factory, position, toFactory, beyond));
        var toPosition = random.Next(beyond);
        lists[toFactory].Insert(toPosition, job);
        draft.Move(factory, position, toFactory, toPosition);
    }

    // A refusal comes from the border's own checks. One from within, such as a span's, would be luck.
    private static bool IsRefusal(Exception error) =>
        error is ArgumentException or InvalidOperationException
        && error.TargetSite.DeclaringType.Namespace.StartsWith("Kdma", StringComparison.Ordinal);

    private sealed class Caller
    {
        private readonly Rng random;
        private readonly SearchRun run;
        private readonly Population population;
        private readonly List<Solution> solutions = [];
        private readonly Dictionary<string, (Score, int)> references = [];
        private Draft escaped;
        private long spent;

        public Caller(Rng random)
        {
            this.random = random;
            var options = new SolveOptions
            {
                Seed = random.Next(1000),
                Evaluations = 1 + random.Next(600),
                Rules = Samples.AllRules[random.Next(4)],
            };
            run = new SearchRun(Samples.Random(random, mostJobs: 135), options, CancellationToken.None);
            population = new Population(run);
            var second = new Population(run);
            var variation = new Variation(population, random.NextDouble(), random.NextDouble());
            var survival = new CrowdedSurvival(population, 1 + random.Next(12));
            var search = new KeyFactorySearch(population);
            var parents = new int[random.Next(9)];
            Actions =
            [
                () => population.FillAtRandom(random.Next(20)),
                () => population.AddConstructed((Construction)Index(2)),
                () => population.Add(Many(AnySchedule)),
                () => population.Add(AnySolution()),
                () => population[Member()] = AnySolution(),
                () => population.Keep(Many(Member)),
                () => solutions.Add(population[Member()]),
                () => solutions.AddRange(population.Front()),
                () => solutions.Add(run.Score(AnySchedule())),
                () => solutions.AddRange(run.ScoreAll(Many(AnySchedule))),
                () => second.Add(AnySolution()),
                () => survival.Select(),
                () => survival.Tournaments(parents),
                () => variation.AddChildren(parents),
                () => variation.AddChildren(Many(Member)),
                () => variation.AddChildren(Many(Member), Edit),
                () => population.Add(variation.Swap(variation.Cross(AnySchedule(), AnySchedule()))),
                () => search.Improve(Members()),
                () => search.Improve(Members(), (KeyFactoryMove)Index(4)),
                () => search.Improve(Members(), Edit),
                () => Edit(escaped),
            ];
        }

        public Action[] Actions { get; }

        public void CheckAll()
        {
            Assert.InRange(run.Evaluations, spent, run.Options.Evaluations.Value);
            Assert.InRange(run.CompleteScored, 0, run.Evaluations);
            spent = run.Evaluations;
            for (var member = 0; member < population.Count; member++)
            {
                var held = (population.ScoreOf(member), population.KeyFactoryOf(member));
                Assert.Equal(Reference(population[member].Schedule), held);
            }

            Assert.All(solutions.TakeLast(8), each => Assert.Equal(Reference(each.Schedule).Score, each.Score));
        }

        private (Score Score, int KeyFactory) Reference(Schedule schedule)
        {
            var text = schedule.ToString();
            if (!references.TryGetValue(text, out var reference))
            {
                var result = ReferenceEvaluator.Evaluate(run.Instance, schedule, run.Options.Rules);
                var last = result.Operations.First(work => work.End == result.Score.Makespan);
                reference = (result.Score, result.Score.Makespan == 0 ? 0 : last.Factory);
                references[text] = reference;
            }

            return reference;
        }

        // Mostly below the count, but now and then just outside, or far off.
        private int Index(int count)
        {
            int[] wrong = [-1, count, count + 1, count + 40, int.MaxValue, int.MinValue];
            return random.Chance(0.04) ? wrong[random.Next(wrong.Length)] : random.Next(count);
        }

        private int Member() => Index(population.Count);

        private Range Members()
        {
            Index End() => new(Index(population.Count + 1) & int.MaxValue, fromEnd: random.Chance(0.3));
            return random.Chance(0.6) ? .. : End()..End();
        }

        private T[] Many<T>(Func<T> one) => [.. Enumerable.Range(0, random.Next(6)).Select(_ => one())];

        private Solution AnySolution() =>
            solutions.Count > 0 ? solutions[random.Next(solutions.Count)] : population[Member()];

        private Schedule AnySchedule()
        {
            int[] jobs = [.. Enumerable.Range(0, run.Instance.Jobs)];
            random.Shuffle<int>(jobs);
            if (random.Chance(0.05))
            {
                jobs[0] = Index(jobs.Length + 2);
            }

            var factories = run.Instance.Factories + (random.Chance(0.05) ? 1 : 0);
            return new Schedule(jobs.GroupBy(_ => random.Next(factories)));
        }

        private void Edit(Draft draft)
        {
            escaped = draft;
            if (draft is null)
            {
                return;
            }

            if (random.Chance(0.02))
            {
                Actions[random.Next(Actions.Length)]();
            }

            var factory = draft.KeyFactory;
            var other = Index(draft.Factories);
            Action<int, int, int, int> edit = random.Chance(0.3) ? draft.Swap : draft.Move;
            edit(factory, Index(draft.Size(factory)), other, Index(draft.Size(other)));
        }
    }
}
