using Kdma.Files;
using Kdma.Scheduling;

namespace Kdma.Search.Tests;

internal static class Samples
{
    public static Instance WorkedExample => Read(Repository.Data("paper/worked-example.json"));

    public static string[] Peers => ["f3-n20-m5", "f4-n50-m5", "f2-n100-m8"];

    public static CarbonRules[] AllRules =>
        [
            .. from window in Enum.GetValues<IdleWindow>()
            from switching in new[] { true, false }
            select new CarbonRules { IdleWindow = window, Switching = switching },
        ];

    public static Dictionary<string, GeneticAlgorithm> Algorithms =>
        new()
        {
            ["kdma"] = new KdmaAlgorithm(),
            ["without-init"] = new KdmaAlgorithm { Initialisation = false },
            ["without-local"] = new KdmaAlgorithm { LocalSearch = LocalSearchScope.None },
            ["every-child"] = new KdmaAlgorithm { LocalSearch = LocalSearchScope.Children },
            ["moves"] = new KdmaAlgorithm { Counting = Counting.Moves },
            ["nsga2"] = new Nsga2(),
            ["moead"] = new Moead(),
            ["wasfga"] = new WasfGa(),
        };

    public static Instance Peer(string name) => Read(Repository.Data($"peers/{name}.json"));

    public static Instance Read(string path) => InstanceReader.Read(InputFile.Load(path)).Instance;

    public static SearchRun Run(Instance instance, long seed = 1, long evaluations = 1_000_000) =>
        new(instance, new SolveOptions { Seed = seed, Evaluations = evaluations }, CancellationToken.None);

    /// <summary>Any size and magnitude, with zeros, decimals and machines that differ in their energy values.</summary>
    public static Instance Random(Rng random, int mostJobs = 140)
    {
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (jobs, machines) = (1 + random.Next(Pick(4, 40, mostJobs)), 1 + random.Next(Pick(3, 9, 20)));
        var (most, tick) = (Pick(1, 3, 50, 50, 256, 300, 40_000, 2_000_000_000), Pick(1m, 1m, 1m, 0.01m));
        decimal[] PerMachine(params decimal[] choices) =>
            [.. Enumerable.Range(0, Pick(1, machines)).Select(_ => Pick(choices))];
        var energy = new Energy
        {
            IdlePower = PerMachine(0, 0.1m, 2, 2, 3.7m),
            SwitchEmission = PerMachine(0, 0.3m, 6, 6, 500),
            SwitchTime = PerMachine(0, 2, 7.5m),
            ElectricityEmission = Pick(0.581m, 0.581m, 1, 0),
        };
        decimal[][] times =
        [
            .. Enumerable
                .Range(0, jobs)
                .Select(_ => Enumerable.Range(0, machines).Select(_ => tick * random.Next(most)).ToArray()),
        ];
        return new Instance(1 + random.Next(Pick(1, 6, 30)), times, energy, Pick(Enum.GetValues<TimeUnit>()));
    }

    /// <summary>Runs a property on seeds 1, 2, …, and names the seed that breaks it.</summary>
    public static void ForSeeds(int count, Action<Rng> property)
    {
        for (var seed = 1; seed <= count; seed++)
        {
            try
            {
                property(new Rng(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}.", error);
            }
        }
    }

    public static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length == 0
            ?
            [
                [],
            ]
            : items.SelectMany(first =>
                Permutations([.. items.Where(item => item != first)]).Select(rest => (int[])[first, .. rest])
            );
}
