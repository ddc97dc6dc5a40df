using Example;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The docs' "KDMA plus one idea", which has only the public blocks, against KDMA at equal evaluations.</summary>
internal static class OneIdea
{
    private const double Goal = 1.5;

    // The algorithms take turns, so that a busy spell of the machine slows them alike. The median turn counts.
    private const int Turns = 7;

    public static void Report()
    {
        (string Name, IAlgorithm Algorithm)[] rows =
        [
            ("kdma", new KdmaAlgorithm()),
            ("idea off", new KdmaPlus { Tries = 0 }),
            ("plus one idea", new KdmaPlus()),
        ];
        double[] Turn(IAlgorithm algorithm) =>
            [.. WholeRuns.Instances.Select(instance => WholeRuns.SecondsPerRun(instance, algorithm, runs: 20))];
        double[] Round() => [.. rows.Select(row => WholeRuns.GeometricMean(Turn(row.Algorithm)))];

        // The first round lets the JIT reach its last tier.
        Round();
        double[][] rounds = [.. Enumerable.Range(0, Turns).Select(_ => Round())];
        Console.WriteLine("| algorithm | ms per run | against kdma | goal |\n|---|--:|--:|--:|");
        foreach (var (index, row) in rows.Index())
        {
            var seconds = Median(rounds.Select(round => round[index]));
            var ratio = Median(rounds.Select(round => round[index] / round[0]));
            var goal = index == 0 ? "" : $"at most {Goal}×";
            Console.WriteLine($"| {row.Name} | {1000 * seconds:0.00} | {ratio:0.00}× | {goal} |");
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Turns / 2);
}
