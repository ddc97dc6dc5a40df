using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Benchmarks;

/// <summary>One of Naderi and Ruiz's large instances: a flow shop of Taillard's, with several factories.</summary>
/// <param name="Number">Taillard's number, from 1 to 120.</param>
/// <param name="Factories">F.</param>
/// <param name="Jobs">n.</param>
/// <param name="Machines">m.</param>
/// <param name="Seed">Taillard's seed for the processing times.</param>
/// <param name="BestKnown">The least published makespan, as listed by Gogos (2023).</param>
public sealed record PublicInstance(int Number, int Factories, int Jobs, int Machines, int Seed, long BestKnown)
{
    private const int FewestFactories = 2;

    /// <summary>The 600 with 2 to 6 factories, by number and then by factories.</summary>
    public static IReadOnlyList<PublicInstance> All { get; } = Read();

    /// <summary>Its name in the literature, such as <c>Ta001_2</c>.</summary>
    public string Name => FormattableString.Invariant($"Ta{Number:000}_{Factories}");

    /// <summary>
    /// Draws the times as Taillard (1993) does: machine by machine, from 1 to 99, with the Lehmer generator.
    /// </summary>
    public Instance Generate()
    {
        const long Multiplier = 16_807;
        const long Modulus = int.MaxValue;
        const long LongestTime = 99;

        decimal[][] times = [.. Enumerable.Range(0, Jobs).Select(_ => new decimal[Machines])];
        long state = Seed;
        for (var machine = 0; machine < Machines; machine++)
        {
            foreach (var job in times)
            {
                state = state * Multiplier % Modulus;
                job[machine] = 1 + (LongestTime * state / Modulus);
            }
        }

        return new Instance(Factories, times, name: Name);
    }

    /// <summary>How far a makespan lies above the best known, in per cent.</summary>
    public double Deviation(long makespan) => 100.0 * (makespan - BestKnown) / BestKnown;

    private static PublicInstance[] Read()
    {
        using var stream = typeof(PublicInstance).Assembly.GetManifestResourceStream("large-instances.csv")!;
        using var reader = new StreamReader(stream);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Where(line => !line.StartsWith('#')).SelectMany(Parse)];
    }

    // A line holds one flow shop, followed by its best-known makespan for each number of factories.
    private static IEnumerable<PublicInstance> Parse(string line)
    {
        var cells = Array.ConvertAll(line.Split(','), cell => int.Parse(cell, CultureInfo.InvariantCulture));
        var number = cells[0];
        var jobs = cells[1];
        var machines = cells[2];
        var seed = cells[3];
        foreach (var (index, bestKnown) in cells[4..].Index())
        {
            yield return new PublicInstance(number, FewestFactories + index, jobs, machines, seed, bestKnown);
        }
    }
}
