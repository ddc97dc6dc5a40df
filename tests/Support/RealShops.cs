using Kdma.Scheduling;

namespace Kdma.Tests;

/// <summary>Shops with release times, due dates, setups and grids.</summary>
internal static class RealShops
{
    public static Instance Worked { get; } =
        new Instance(
            factories: 2,
            [
                [30, 45],
                [50, 20],
                [25, 60],
                [40, 35],
                [20, 30],
            ],
            new Energy
            {
                ProcessingPower =
                [
                    [20, 60],
                    [24, 48],
                    [18, 72],
                    [30, 54],
                    [12, 36],
                ],
                IdlePower = [6, 12],
                SwitchEmission = [1, 2],
                SwitchTime = [15],
            },
            TimeUnit.Minutes
        ).With(
            new ShopConditions
            {
                ReleaseTimes = [0, 0, 120, 0, 30],
                DueDates = [90, 150, 200, 60, 240],
                Families = [0, 1, 0, 1, 0],
                SetupTimes =
                [
                    [
                        [0, 10],
                        [15, 0],
                    ],
                    [
                        [0, 20],
                        [5, 0],
                    ],
                ],
                GridStep = 60,
                GridEmission =
                [
                    [0.5m, 0.3m, 0.1m],
                    [0.2m, 0.4m],
                ],
            }
        );

    /// <summary>A small shop in hours, in which each part is there with a chance of two in three.</summary>
    public static Instance Draw(Rng random)
    {
        var (factories, jobs, machines) = (1 + random.Next(3), 1 + random.Next(8), 1 + random.Next(4));
        var families = random.Chance(0.5) ? 1 + random.Next(3) : 0;
        T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
        T Maybe<T>(T part) => random.Next(3) > 0 ? part : default;
        decimal Upto(int most, decimal step = 1) => random.Next(most + 1) * step;
        int OneOr(int count) => random.Chance(0.5) ? 1 : count;

        var size = families > 0 ? families : jobs;
        var grid = Maybe(Many(OneOr(factories), () => Many(1 + random.Next(5), () => Upto(8, 0.125m))));
        var energy = new Energy
        {
            ProcessingPower = Many(jobs, () => Many(machines, () => Upto(90, 0.1m))),
            IdlePower = Many(machines, () => Upto(4)),
            SwitchEmission = Many(machines, () => Upto(6)),
            SwitchTime = Many(machines, () => Upto(6, 0.5m)),
            ElectricityEmission = 0.5m,
        };
        return new Instance(factories, Many(jobs, () => Many(machines, () => Upto(9))), energy).With(
            new ShopConditions
            {
                ReleaseTimes = Maybe(Many(jobs, () => Upto(20))),
                DueDates = Maybe(Many(jobs, () => Maybe<decimal?>(Upto(40) - 5))),
                Families = families > 0 ? Many(jobs, () => random.Next(families)) : null,
                SetupTimes = Maybe(Many(OneOr(machines), () => Many(size, () => Many(size, () => Upto(4))))),
                GridEmission = grid,
                GridStep = grid is null ? null : 1 + Upto(10, 0.5m),
            }
        );
    }

    public static Schedule AnySchedule(Instance shop, Rng random)
    {
        int[] jobs = [.. Enumerable.Range(0, shop.Jobs)];
        random.Shuffle<int>(jobs);
        var byFactory = jobs.ToLookup(_ => random.Next(shop.Factories));
        return new Schedule(Enumerable.Range(0, shop.Factories).Select(factory => byFactory[factory]));
    }

    public static CarbonRules AnyRules(Rng random) =>
        new() { IdleWindow = (IdleWindow)random.Next(2), Switching = random.Chance(0.7) };
}
