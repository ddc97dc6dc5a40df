using Kdma.Files;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

/// <summary>Instances for tests, from the ordinary to the awkward.</summary>
internal static class Shops
{
    public static Instance WorkedExample { get; } = Load(Repository.Data("paper/worked-example.json"));

    public static Instance Load(string path) => InstanceReader.Read(InputFile.Load(path)).Instance;

    public static Instance Paper(int factories, int jobs, int machines, long seed = 1) =>
        new InstanceGenerator().Generate(factories, jobs, machines, seed);

    /// <summary>Zero times, lanes of every width, more factories than jobs, and machines with their own or no costs.</summary>
    public static (Instance Instance, CarbonRules Rules) Awkward(
        long seed,
        int mostJobs,
        int mostMachines,
        bool wide = true
    )
    {
        var random = new Rng(seed);
        T Pick<T>(params T[] values) => values[random.Next(values.Length)];
        int jobs = 1 + random.Next(mostJobs),
            machines = 1 + random.Next(mostMachines),
            longest = Pick(1, 8, 50, 50, wide ? 3000 : 20);
        var (scale, noise) = wide
            ? Pick((1m, 0m), (1m, 0m), (0.1m, 0m), (1m, 0.001m), (100m, 0.000001m))
            : Pick((1m, 0m), (0.5m, 0m));
        decimal Time() => random.Chance(0.1) ? 0 : (scale * random.Next(longest + 1)) + (noise * random.Next(2));
        decimal[] PerMachine(params decimal[] values) =>
            [.. Enumerable.Range(0, Pick(1, machines)).Select(_ => Pick(values))];

        var instance = new Instance(
            Pick(1, 2, 2, 3, 5, 20),
            [.. Enumerable.Range(0, jobs).Select(_ => Enumerable.Range(0, machines).Select(_ => Time()).ToArray())],
            new Energy
            {
                IdlePower = PerMachine(0, 0.5m, 2, 2, 7),
                SwitchEmission = PerMachine(0, 1.5m, 6, 6, 40),
                SwitchTime = PerMachine(0, 2, 2, 25),
            },
            Pick(TimeUnit.Hours, TimeUnit.Hours, TimeUnit.Minutes)
        );
        return (
            instance,
            new CarbonRules
            {
                IdleWindow = Pick(IdleWindow.Factory, IdleWindow.Machine),
                Switching = random.Chance(0.75),
            }
        );
    }

    /// <summary>Every schedule of a tiny instance, some more than once.</summary>
    public static IEnumerable<int[][]> AllSchedules(Instance instance) =>
        Enumerable
            .Range(0, instance.Jobs)
            .Aggregate(
                (IEnumerable<int[][]>)[Sequences.Empty(Math.Min(instance.Factories, instance.Jobs))],
                (partials, job) =>
                    from partial in partials
                    from factory in Enumerable.Range(0, partial.Length)
                    from place in Enumerable.Range(0, partial[factory].Length + 1)
                    select partial.Select((jobs, index) => index == factory ? jobs.With(job, place) : jobs).ToArray()
            );
}
