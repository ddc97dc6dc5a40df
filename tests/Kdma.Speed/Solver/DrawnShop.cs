using Kdma.Scheduling;

namespace Kdma.Speed;

/// <summary>Shops in minutes with families, and a month of quarter hours per factory that dips around noon.</summary>
internal static class DrawnShop
{
    private const int Families = 12;
    private const int QuartersPerDay = 96;

    public static Instance Of(int factories, int jobs, int machines, long seed, bool withSetups = true)
    {
        var random = new Rng(seed);
        T[] Many<T>(int count, Func<int, T> draw) => [.. Enumerable.Range(0, count).Select(draw)];

        decimal[] Series(int factory)
        {
            var (level, dip, weather) = (0.3 + (0.2 * random.NextDouble()), 0.1 + (0.15 * random.NextDouble()), 0.0);
            return Many(30 * QuartersPerDay, quarter =>
            {
                weather = (0.99 * weather) + (0.02 * (random.NextDouble() - 0.5));
                var sun = Math.Max(0, Math.Sin(2 * Math.PI * quarter / QuartersPerDay));
                return Math.Round((decimal)Math.Max(0.02, level + weather - (dip * sun)), 3);
            });
        }

        var rating = Many(machines, _ => 10 + random.Next(60));
        var weight = Many(jobs, _ => 5 + random.Next(12));
        var energy = new Energy
        {
            ProcessingPower = Many(jobs, job => Many(machines, machine => rating[machine] * weight[job] / 10m)),
            IdlePower = Many(machines, machine => rating[machine] / 5m),
            SwitchEmission = Many(machines, machine => rating[machine] / 25m),
            SwitchTime = [20],
        };
        decimal[][] Matrix(int machine) =>
            Many(Families, from => Many(Families, to => from == to ? 0m : 5 + random.Next(26)));

        var times = Many(jobs, _ => Many(machines, _ => 10m + random.Next(61)));
        return new Instance(factories, times, energy, TimeUnit.Minutes).With(
            new ShopConditions
            {
                Families = Many(jobs, _ => random.Next(Families)),
                SetupTimes = withSetups ? Many(machines, Matrix) : null,
                GridEmission = Many(factories, Series),
                GridStep = 15,
            }
        );
    }
}
