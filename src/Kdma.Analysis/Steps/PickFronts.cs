using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Keeps each entrant's first run on the first instance of a few classes: a fixed choice, so that it favours nobody.
/// Reads <c>CLASS/LABEL</c>, the <c>fronts</c> of a <see cref="RunAlgorithm"/>. Writes
/// <see cref="ResultFiles.ExamplePoints"/>.
/// </summary>
/// <param name="Classes">One to three classes; each becomes a panel of the figure.</param>
/// <param name="Entrants">Whose fronts to keep.</param>
public sealed record PickFronts(IReadOnlyList<string> Classes, IReadOnlyList<Entrant> Entrants) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var examples =
            from name in Classes
            from entrant in Entrants
            from point in FirstRun([.. context.Input($"{name}/{entrant.Label}").Rows<FrontRow>()])
            select Example(entrant, point);
        context.WriteRows(ResultFiles.ExamplePoints, examples);
    }

    private static IEnumerable<FrontRow> FirstRun(FrontRow[] points) =>
        points.TakeWhile(point => point.Instance == points[0].Instance && point.Run == points[0].Run);

    private static ExamplePoint Example(Entrant entrant, FrontRow point) =>
        new(
            point.Instance,
            entrant.Label,
            entrant.Title,
            point.Run,
            point.Makespan,
            point.Carbon,
            point.AvoidableCarbon,
            point.FactoriesUsed
        );
}
