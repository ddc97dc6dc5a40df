using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy.Tests;

public class RealShopSearchTests
{
    private static readonly IAlgorithm[] Algorithms =
    [
        new IteratedGreedy(),
        new IteratedGreedy { Retiming = false },
        new KdmaAlgorithm(),
        new Nsga2(),
        new Moead(),
        new WasfGa(),
    ];

    [Fact]
    public void Tiny_shops_with_every_part_get_the_optimum_of_brute_force()
    {
        var excesses = Enumerable
            .Range(1, 100)
            .AsParallel()
            .Select(seed =>
            {
                var random = new Rng(seed);
                var (shop, rules) = (Tiny(random), RealShops.AnyRules(random));
                var fastest = AllSchedules(shop).Min(schedule => ReferenceEvaluator.Evaluate(shop, schedule).Makespan);
                var deadline = (int)fastest + random.Next(11);
                var front = Solver
                    .Solve(
                        shop,
                        new IteratedGreedy(),
                        new SolveOptions
                        {
                            Rules = rules,
                            MaxMakespan = deadline,
                            Evaluations = 400_000,
                        }
                    )
                    .Front;
                Assert.Equal(fastest, front[0].Makespan);
                Assert.InRange(front[^1].Makespan, fastest, deadline);
                return (front[^1].Carbon / new BruteForce(shop, rules, deadline).LeastCarbon()) - 1;
            })
            .ToList();

        Assert.All(excesses, excess => Assert.InRange(excess, -1e-8, 0.01));
        Assert.InRange(excesses.Count(excess => excess < 1e-8), 95, 100);
    }

    [Fact]
    public void Tiny_shops_get_the_least_tardiness_with_and_without_a_deadline()
    {
        for (var seed = 1; seed <= 60; seed++)
        {
            var shop = Tiny(new Rng(seed));
            var all = AllSchedules(shop).Select(schedule => ReferenceEvaluator.Evaluate(shop, schedule)).ToList();
            var deadline = all.Min(each => each.Makespan) + (seed % 3);
            foreach (var objective in new[] { Objective.Tardiness, Objective.TardinessAndCarbon })
            {
                var options = new SolveOptions { Objective = objective, Evaluations = 4000 };
                Assert.Equal(
                    all.Min(each => each.Tardiness),
                    Solver.Solve(shop, new IteratedGreedy(), options).Front[0].Tardiness
                );

                var inTime = Solver.Solve(shop, new IteratedGreedy(), options with { MaxMakespan = deadline }).Front;
                Assert.All(inTime, point => Assert.InRange(point.Makespan, 0, deadline));
                Assert.Equal(
                    all.Where(each => each.Makespan <= deadline).Min(each => each.Tardiness),
                    inTime[0].Tardiness
                );
            }
        }
    }

    [Fact]
    public void Every_algorithm_returns_feasible_schedules_scored_as_the_reference_scores_them()
    {
        for (var seed = 1; seed <= 600; seed++)
        {
            var random = new Rng(seed);
            var shop = RealShops.Draw(random);
            var options = new SolveOptions
            {
                Rules = RealShops.AnyRules(random),
                Objective = (Objective)random.Next(shop.HasDueDates ? 4 : 2),
                Evaluations = 1 + random.Next(random.Chance(0.2) ? 5 : 600),
                MaxMakespan = random.Chance(0.3) ? random.Next(80) : null,
                Seed = seed,
            };
            var result = Solver.Solve(shop, Algorithms[seed % 2 == 0 ? 0 : random.Next(Algorithms.Length)], options);
            Assert.InRange(result.Evaluations, 1, options.Evaluations.Value);
            foreach (var point in result.Front)
            {
                var reference = ReferenceEvaluator.Evaluate(shop, point.Schedule, options.Rules);
                Assert.Equal((reference.Score, reference.Tardiness), (point.Score, point.Tardiness));
                Assert.InRange(LowerBounds.Makespan(shop), 0, point.Score.Makespan);
                Assert.InRange(LowerBounds.AvoidableCarbon(shop, options.Rules), 0, point.Score.AvoidableCarbon + 1e-8);
            }

            decimal Time(Solution point) => options.Objective.IsByTardiness() ? point.Tardiness : point.Makespan;
            Assert.All(result.Front.Zip(result.Front.Skip(1)), pair =>
                Assert.True(Time(pair.First) < Time(pair.Second) && pair.First.Carbon > pair.Second.Carbon)
            );
        }
    }

    [Fact]
    public void The_annealing_prices_every_move_as_the_reference_does()
    {
        for (var seed = 1; seed <= 200; seed++)
        {
            var random = new Rng(seed);
            var shop = RealShops.Draw(random);
            var run = new SearchRun(shop, new SolveOptions { Rules = RealShops.AnyRules(random) }, default);
            var priced = new PricedShop(run.Model, retiming: true);
            var plan = new WorkingPlan(priced, new PhaseBudget(run, pointsToWrite: 1));
            plan.Load(
                RealShops.AnySchedule(shop, random).Factories.Select((jobs, factory) => (factory, jobs.ToArray()))
            );
            var limit = new ShopLimit(
                2 * plan.Totals.Makespan,
                random.Chance(0.5) ? plan.Totals.Tardiness : ShopLimit.None
            );
            var (orderMoves, timingMoves) = (new OrderMoves(plan, random), new TimingMoves(plan, random));
            for (var move = 0; move < 60; move++)
            {
                (random.Chance(0.5) ? orderMoves.Make : (Action)(() => timingMoves.Make(limit.Deadline)))();
                if (plan.Try(limit) is not { } totals)
                {
                    plan.Drop();
                    continue;
                }

                plan.Keep(totals);
                var snapshot = plan.Snapshot(default);
                var reference = ReferenceEvaluator.Evaluate(shop, snapshot.ToSchedule(priced), run.Options.Rules);
                Assert.Equal((reference.Score.Makespan, reference.TardinessTicks), (totals.Makespan, totals.Tardiness));
                Assert.Equal(reference.Carbon - reference.Auxiliary, totals.Carbon, tolerance: 1e-6);
                Assert.InRange(totals.Makespan, 0, limit.Deadline);

                plan.Load(snapshot);
                Assert.Equal(totals.Carbon, plan.Totals.Carbon, tolerance: 1e-9);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_insertion_table_finds_each_job_s_best_place_in_lanes_of_any_width(bool byTardiness)
    {
        var cost = byTardiness ? OrderCost.Tardiness : OrderCost.Makespan;
        for (var seed = 1; seed <= 300; seed++)
        {
            var random = new Rng(seed);
            var shop = RealShops.Draw(random);
            int[] sequence = [.. RealShops.AnySchedule(shop, random).Factories[0]];
            CheckInsertions<short>(shop, cost, sequence);
            CheckInsertions<int>(shop, cost, sequence);
            CheckInsertions<long>(shop, cost, sequence);
        }
    }

    [Fact]
    public void An_evaluation_budget_gives_the_same_front_on_any_number_of_threads()
    {
        string Front(long seed, int threads)
        {
            var options = new SolveOptions
            {
                Evaluations = 2000,
                Seed = seed,
                Threads = threads,
            };
            var front = Solver.Solve(Shared("f2-n40-m5"), new IteratedGreedy(), options).Front;
            return string.Join(' ', front.Select(point => $"{point.Score} {point.Schedule}"));
        }

        Assert.Equal(Front(seed: 1, threads: 1), Front(seed: 1, threads: 2));
        Assert.NotEqual(Front(seed: 1, threads: 1), Front(seed: 2, threads: 1));
    }

    // A search that walked through the ticks would not end here, or would get nowhere with its budget.
    [Fact]
    public void A_million_ticks_a_minute_need_no_larger_budget()
    {
        var coarse = Shared("f2-n40-m5");
        var fine = coarse.With(coarse.Conditions with { DueDates = [0.000_001m, .. new decimal?[coarse.Jobs - 1]] });
        double Greenest(Instance shop) =>
            Solver
                .Solve(shop, new IteratedGreedy(), new SolveOptions { Evaluations = 100_000, MaxMakespan = 1471 })
                .Front[^1]
                .Carbon;

        Assert.Equal(1_000_000, fine.TicksPerUnit);
        Assert.InRange(Greenest(fine) / Greenest(coarse), 0.99, 1.01);
    }

    [Fact]
    public void Without_a_deadline_the_front_ends_at_twice_the_fastest_and_saves_on_the_grid()
    {
        var front = Solver.Solve(Shared("f2-n40-m5"), new IteratedGreedy(), new SolveOptions()).Front;
        Assert.InRange(front[^1].Makespan / front[0].Makespan, 1.5m, 2);
        Assert.InRange(front[^1].Carbon / front[0].Carbon, 0.7, 0.9);
    }

    [Fact]
    public void Tardiness_without_due_dates_is_refused()
    {
        var options = new SolveOptions { Objective = Objective.Tardiness };
        Assert.Throws<ArgumentException>(() => Solver.Solve(Shared("f1-n20-m4"), new IteratedGreedy(), options));
    }

    private static Instance Shared(string name) =>
        Files
            .InstanceReader.Read(
                Files.InputFile.Load(Path.Combine(Repository.Root, "tests", "Data", "shops", $"{name}.json"))
            )
            .Instance;

    private static void CheckInsertions<T>(Instance shop, OrderCost cost, int[] sequence)
        where T : unmanaged, System.Numerics.IBinaryInteger<T>, System.Numerics.IMinMaxValue<T>
    {
        long CostOf(int[] jobs)
        {
            var ends = new long[shop.Machines];
            long tardiness = 0;
            foreach (var (position, job) in jobs.Index())
            {
                for (var machine = 0; machine < shop.Machines; machine++)
                {
                    var setup = position == 0 ? 0 : shop.SetupTicks(jobs[position - 1], job, machine);
                    ends[machine] =
                        Math.Max(machine == 0 ? shop.ReleaseTicks(job) : ends[machine - 1], ends[machine] + setup)
                        + shop.Ticks(job, machine);
                }

                tardiness += shop.TardinessOf(job, ends[^1]);
            }

            return cost == OrderCost.Makespan ? ends[^1] : tardiness;
        }

        var table = new InsertionTable<T>(new LaneShop<T>(shop), cost);
        Assert.Equal(CostOf(sequence), table.CostOf(sequence));
        for (var job = 0; job < shop.Jobs; job++)
        {
            var own = Array.IndexOf(sequence, job);
            int[] At(int place) => [.. sequence[..place].Except([job]), job, .. sequence[place..].Except([job])];
            int[] places =
            [
                .. Enumerable
                    .Range(0, sequence.Length + 1)
                    .Where(place => own < 0 || (place != own && place != own + 1)),
            ];
            var found = table.OfBlock(sequence, LaneShop<T>.BlockOf(job));
            Assert.Equal(CostOf([.. sequence.Except([job])]), found.CostWithout(job));
            if (places.Length > 0)
            {
                Assert.Equal(places.Min(place => CostOf(At(place))), found.CostOf(job));
                Assert.Equal(found.CostOf(job), CostOf(At(found.PositionOf(job))));
            }

            if (own < 0)
            {
                Assert.Equal(found.CostOf(job), table.OfOne(sequence, job).CostOf(job));
            }
        }
    }

    private static Instance Tiny(Rng random)
    {
        var (factories, machines) = (1 + random.Next(2), 2 + random.Next(2));
        var jobs = machines == 2 ? 4 + random.Next(2) : 3 + random.Next(2);
        T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
        decimal Between(int least, int most) => least + random.Next(most - least + 1);

        var energy = new Energy
        {
            ProcessingPower = Many(jobs, () => Many(machines, () => Between(2, 20))),
            IdlePower = Many(machines, () => Between(1, 4)),
            SwitchEmission = Many(machines, () => Between(1, 4)),
            SwitchTime = Many(machines, () => Between(0, 3)),
        };
        return new Instance(factories, Many(jobs, () => Many(machines, () => Between(1, 4))), energy).With(
            new ShopConditions
            {
                ReleaseTimes = Many(jobs, () => Between(0, 6)),
                DueDates = Many(jobs, () => (decimal?)Between(3, 16)),
                Families = Many(jobs, () => random.Next(3)),
                SetupTimes = Many(machines, () => Many(3, () => Many(3, () => Between(0, 2)))),
                GridEmission = Many(factories, () => Many(6, () => Between(1, 8) / 10)),
                GridStep = Between(2, 4),
            }
        );
    }

    private static IEnumerable<Schedule> AllSchedules(Instance shop)
    {
        static IEnumerable<int[]> Orders(int[] jobs) =>
            jobs.Length == 0
                ?
                [
                    [],
                ]
                : jobs.SelectMany(job => Orders([.. jobs.Except([job])]).Select(rest => (int[])[job, .. rest]));

        return from order in Orders([.. Enumerable.Range(0, shop.Jobs)])
            from cut in shop.Factories == 1 ? [shop.Jobs] : Enumerable.Range(0, shop.Jobs + 1)
            select new Schedule(new[] { order[..cut], order[cut..] }.Take(shop.Factories));
    }
}
