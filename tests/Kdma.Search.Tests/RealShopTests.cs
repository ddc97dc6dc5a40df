using Kdma.Scheduling;

namespace Kdma.Search.Tests;

public class RealShopTests
{
    private const int Cases = 2000;

    [Theory]
    [InlineData("1 2 3|4 5", IdleWindow.Factory, true, 78.45, 5.70, 3, 88.59375)]
    [InlineData("1 2 3|4 5", IdleWindow.Factory, false, 78.45, 11.70, 0, 90.59375)]
    [InlineData("1 2 3|4 5", IdleWindow.Machine, true, 78.45, 4.10, 0, 82.99375)]
    [InlineData("4 5|1 2 3", IdleWindow.Factory, true, 78.55, 6.65, 3, 89.64375)]
    public void The_worked_example_has_its_carbon(
        string schedule,
        IdleWindow window,
        bool switching,
        double processing,
        double idle,
        int switches,
        double carbon
    )
    {
        var rules = new CarbonRules { IdleWindow = window, Switching = switching };
        var result = ReferenceEvaluator.Evaluate(RealShops.Worked, Schedule.Parse(schedule), rules);

        Assert.Equal(
            (processing, idle, switches, carbon),
            (result.Processing, result.Idle, result.Switches, result.Carbon)
        );
        Assert.Equal((205, 20, 0.44375), (result.Makespan, result.Tardiness, result.Auxiliary));
    }

    [Fact]
    public void The_worked_example_has_its_timetable()
    {
        var result = ReferenceEvaluator.Evaluate(RealShops.Worked, Schedule.Parse("1 2 3|4 5"));

        Assert.Equal([0, 30, 40, 95, 120, 145, 0, 40, 55, 80], result.Operations.Select(work => work.Start));
        Assert.Equal([new LateJob(2, 5), new LateJob(3, 15)], result.LateJobs);
        Assert.Equal(new Setup(Job: 2, Factory: 0, Machine: 0, Start: 105, End: 120), result.Setups[2]);
    }

    [Theory]
    [InlineData(2, 0, 119, "job 3 starts on machine 1 at 119, but cannot start before 120")]
    [InlineData(1, 1, 94, "job 2 starts on machine 2 at 94, but cannot start before 95")]
    public void A_start_before_the_release_or_within_a_setup_is_refused(int job, int machine, long start, string cause)
    {
        long[][] starts =
        [
            [0, 30],
            [40, 95],
            [120, 145],
            [0, 40],
            [55, 80],
        ];
        starts[job][machine] = start;
        var schedule = new Schedule(Schedule.Parse("1 2 3|4 5").Factories, starts);

        Assert.Equal(
            cause,
            Assert.Throws<ArgumentException>(() => ReferenceEvaluator.Evaluate(RealShops.Worked, schedule)).Message
        );
    }

    [Fact]
    public void The_carbon_is_what_the_machines_draw_tick_by_tick()
    {
        var random = new Rng(1);
        for (var round = 0; round < Cases; round++)
        {
            var (shop, rules) = (RealShops.Draw(random), RealShops.AnyRules(random));
            var result = ReferenceEvaluator.Evaluate(shop, RealShops.AnySchedule(shop, random), rules);

            Assert.Equal((double)TickByTick(shop, rules, result), result.Carbon, 1e-7);
            Assert.Equal(result.Carbon, result.Processing + result.Auxiliary + result.Idle + result.Switching, 1e-7);
            Assert.True(result.Score.Makespan <= shop.Horizon);
        }
    }

    [Fact]
    public void The_searches_evaluator_gives_the_bits_of_the_reference()
    {
        var random = new Rng(2);
        for (var round = 0; round < Cases; round++)
        {
            var (shop, rules) = (RealShops.Draw(random), RealShops.AnyRules(random));
            var schedule = RealShops.AnySchedule(shop, random);
            var run = new SearchRun(shop, new SolveOptions { Rules = rules }, default);
            run.Score(RealShops.AnySchedule(shop, random));

            Assert.Equal(ReferenceEvaluator.Evaluate(shop, schedule, rules).Score, run.Score(schedule).Score);
        }
    }

    [Fact]
    public void A_flat_series_is_no_series_even_if_it_changes_after_the_end()
    {
        var random = new Rng(3);
        for (var round = 0; round < Cases; round++)
        {
            var drawn = RealShops.Draw(random);
            Instance Under(decimal[] series) =>
                drawn.With(drawn.Conditions with { GridEmission = [series], GridStep = 1000 });
            var flat = Under([0.5m, 0.5m]);
            var plain = flat.With(flat.Conditions with { GridEmission = null, GridStep = null });
            var (schedule, rules) = (RealShops.AnySchedule(plain, random), RealShops.AnyRules(random));
            var expected = ReferenceEvaluator.Evaluate(plain, schedule, rules);
            var changing = ReferenceEvaluator.Evaluate(Under([0.5m, 0.1m]), schedule, rules);

            Assert.Equal(expected.Score, ReferenceEvaluator.Evaluate(flat, schedule, rules).Score);
            Assert.Equal(expected.Carbon, changing.Carbon, 1e-8);
            Assert.Equal(expected.Gaps, changing.Gaps);
        }
    }

    [Fact]
    public void The_ticks_keep_every_time_of_the_conditions_whole()
    {
        var shop = new Instance(
            1,
            [
                [2],
            ]
        ).With(new ShopConditions { ReleaseTimes = [0.25m], DueDates = [-0.001m] });
        var result = ReferenceEvaluator.Evaluate(shop, Schedule.Parse("1"));

        Assert.Equal((2.25m, 2.251m), (result.Makespan, result.Tardiness));
    }

    [Fact]
    public void Conditions_that_do_not_fit_are_refused()
    {
        var shop = new Instance(
            2,
            [
                [1, 2],
                [3, 4],
            ]
        );
        void Refused(ShopConditions conditions, string cause) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() => shop.With(conditions)).Message);

        Refused(new() { ReleaseTimes = [1] }, "1 release times for 2 jobs");
        Refused(new() { ReleaseTimes = [1, -1] }, "a release time must be between 0");
        Refused(new() { ReleaseTimes = [1e12m, 0.000001m] }, "too large to add up");
        Refused(new() { SetupTimes = [] }, "0 setup matrices");
        Refused(
            new()
            {
                SetupTimes =
                [
                    [
                        [1],
                    ],
                ],
            },
            "1 rows for 2 jobs"
        );
        Refused(
            new()
            {
                SetupTimes =
                [
                    [
                        [1],
                    ],
                ],
                Families = [0, 1],
            },
            "family 2"
        );
        Refused(
            new()
            {
                SetupTimes =
                [
                    [
                        [1, 2],
                        [3],
                    ],
                ],
            },
            "2 rows of 2 times"
        );
        Refused(
            new()
            {
                GridEmission =
                [
                    [0.4m],
                ],
            },
            "needs both"
        );
        Refused(
            new()
            {
                GridEmission =
                [
                    [0.4m],
                ],
                GridStep = 0,
            },
            "step must be between"
        );
        Refused(
            new()
            {
                GridEmission =
                [
                    [],
                ],
                GridStep = 1,
            },
            "is empty"
        );
        Refused(
            new()
            {
                GridEmission =
                [
                    [420],
                ],
                GridStep = 1,
            },
            "are these grams?"
        );
        Refused(
            new()
            {
                GridEmission =
                [
                    [1],
                    [1],
                    [1],
                ],
                GridStep = 1,
            },
            "3 grid series"
        );
    }

    // It takes only the start times from the evaluator.
    private static decimal TickByTick(Instance shop, CarbonRules rules, Evaluation result)
    {
        var (energy, grid) = (shop.Energy, shop.Conditions.GridEmission);
        decimal Emission(int factory, long tick)
        {
            var series = grid?[Math.Min(factory, grid.Count - 1)];
            return series?[(int)(shop.ToTime(tick) / shop.Conditions.GridStep.Value) % series.Count] ?? 0.5m;
        }

        var carbon = 0m;
        foreach (var works in result.Operations.GroupBy(work => (work.Factory, work.Machine)))
        {
            var (factory, machine) = works.Key;
            decimal Drawn(decimal power, long from, long to) =>
                Enumerable.Range((int)from, (int)(to - from)).Sum(tick => power * Emission(factory, tick))
                / shop.TicksPerUnit;
            decimal Waited(long from, long to)
            {
                var idle = Drawn(energy.IdlePower[machine], from, to);
                var off =
                    rules.Switching
                    && idle > energy.SwitchEmission[machine]
                    && shop.ToTime(to - from) > energy.SwitchTime[machine];
                return off ? energy.SwitchEmission[machine] : idle;
            }

            var whole = rules.IdleWindow == IdleWindow.Factory;
            var (free, previous) = (whole ? 0 : works.First().Start, -1);
            foreach (var work in works)
            {
                var setupStart = work.Start - (previous < 0 ? 0 : shop.SetupTicks(previous, work.Job, machine));
                carbon += Waited(free, setupStart) + Drawn(energy.IdlePower[machine], setupStart, work.Start);
                carbon += Drawn(energy.ProcessingPower[work.Job][machine], work.Start, work.End);
                carbon += shop.ToTime(work.End - work.Start) * energy.AuxiliaryEmission[machine];
                (free, previous) = (work.End, work.Job);
            }

            carbon += whole
                ? Waited(free, result.Operations.Where(work => work.Factory == factory).Max(work => work.End))
                : 0;
        }

        return carbon;
    }
}
