using Kdma.Pipeline;

namespace Kdma.Benchmarks;

/// <summary>
/// Writes tables by size and by factories of each algorithm's mean hypervolume, and of the classes in which it beats the
/// first algorithm. Reads <c>means</c>, an experiment's means per instance and algorithm.
/// </summary>
/// <param name="Stage">What the tables are named after.</param>
/// <param name="Evaluations">The budget of each run, for the caption.</param>
public sealed record TabulateHypervolume(string Stage, long Evaluations) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        Mean[] means = [.. context.Input("means").Rows<Mean>()];
        Mean[] entrants = [.. means.DistinctBy(mean => mean.Algorithm)];
        static double Of(Mean entrant, IEnumerable<Mean> rows) =>
            rows.Where(row => row.Algorithm == entrant.Algorithm).Average(row => row.Hypervolume);
        string Wins(Mean entrant, Mean[] rows)
        {
            var classes = rows.ToLookup(row => row.Class);
            return $"{classes.Count(each => Of(entrant, each) > Of(entrants[0], each))}/{classes.Count}";
        }

        GroupedTables.Write(
            context,
            Stage,
            FormattableString.Invariant($"Mean hypervolume after {Evaluations:N0} evaluations"),
            $"Against the union of all these fronts; higher is better. Wins count the classes with a higher mean than that of {entrants[0].Title}.",
            means,
            [entrants[0].Title, .. entrants.Skip(1).SelectMany(entrant => new[] { entrant.Title, "Wins" })],
            rows =>
                [
                    GroupedTables.Fixed(Of(entrants[0], rows), 3),
                    .. entrants
                        .Skip(1)
                        .SelectMany(entrant =>
                            new[] { GroupedTables.Fixed(Of(entrant, rows), 3), Wins(entrant, rows) }
                        ),
                ]
        );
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
