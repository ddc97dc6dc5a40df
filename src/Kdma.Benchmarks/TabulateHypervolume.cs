using System.Text.Json.Serialization;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Benchmarks;

/// <summary>
/// Writes tables by size and by factories of each algorithm's mean hypervolume, and of the classes in which it beats
/// the first algorithm. Reads <c>means</c>, an experiment's means per instance and algorithm.
/// </summary>
/// <param name="Stage">What the tables are named after.</param>
/// <param name="Evaluations">The budget of each run, for the caption.</param>
public sealed record TabulateHypervolume(string Stage, long Evaluations) : Computation
{
    private const int Decimals = 3;

    /// <summary>The budget as the caption words it.</summary>
    [JsonInclude]
    internal string Budget { get; init; } = $"{Numbers.Count(Evaluations)} evaluations";

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        Mean[] means = [.. context.Input(StepTables.Means).Rows<Mean>()];
        Mean[] entrants = [.. means.DistinctBy(mean => mean.Algorithm)];
        var baseline = entrants[0];
        var rivals = entrants[1..];

        IEnumerable<string> Cells(Mean[] rows)
        {
            yield return Numbers.Fixed(Hypervolume(baseline, rows), Decimals);
            foreach (var rival in rivals)
            {
                yield return Numbers.Fixed(Hypervolume(rival, rows), Decimals);
                yield return Wins(rival, baseline, rows);
            }
        }

        var title = $"Mean hypervolume after {Budget}";
        var note =
            "Against the union of all these fronts; higher is better. "
            + $"Wins count the classes with a higher mean than that of {baseline.Title}.";
        string[] headings = [baseline.Title, .. rivals.SelectMany(rival => new[] { rival.Title, "Wins" })];
        GroupedTables.Write(context, Stage, title, note, means, headings, Cells);
    }

    private static double Hypervolume(Mean entrant, IEnumerable<Mean> rows) =>
        rows.Where(row => row.Algorithm == entrant.Algorithm).Average(row => row.Hypervolume);

    private static string Wins(Mean rival, Mean baseline, Mean[] rows)
    {
        var classes = rows.ToLookup(row => row.Class);
        var wins = classes.Count(ofClass => Hypervolume(rival, ofClass) > Hypervolume(baseline, ofClass));
        return $"{wins}/{classes.Count}";
    }

    private sealed record Mean(
        string Class,
        int Factories,
        int Jobs,
        int Machines,
        string Algorithm,
        string Title,
        double Hypervolume
    ) : ISized;
}
