using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Traces each entrant's best, median and worst attainment surface on the instances of <see cref="PickFronts"/>, whose
/// inputs it reads. Writes <see cref="ResultFiles.Attainment"/>.
/// </summary>
/// <param name="Classes">One to three classes; the first instance of each is taken.</param>
/// <param name="Entrants">Whose runs to summarise.</param>
internal sealed record TraceAttainment(IReadOnlyList<string> Classes, IReadOnlyList<Entrant> Entrants) : Computation
{
    public override void Run(StepContext context)
    {
        var corners =
            from name in Classes
            from entrant in Entrants
            let points = context.Input($"{name}/{entrant.Label}").Rows<RunPoint>()
            from corner in Surfaces(entrant, points.Stretches(point => point.Instance).First())
            select corner;
        context.WriteRows(ResultFiles.Attainment, corners);
    }

    private static IEnumerable<AttainmentPoint> Surfaces(Entrant entrant, List<RunPoint> points)
    {
        var runs = points.GroupBy(point => point.Run, point => new FrontPoint(point.Makespan, point.AvoidableCarbon));
        var fronts = runs.Select(Indicators.NonDominated).ToArray();

        IEnumerable<AttainmentPoint> Surface(string name, int atLeast) =>
            from corner in Dominance.Surface(fronts, atLeast)
            select new AttainmentPoint(
                points[0].Instance,
                entrant.Label,
                entrant.Title,
                fronts.Length,
                name,
                corner.Makespan,
                corner.Carbon
            );

        return
        [
            .. Surface(AttainmentPoint.Best, atLeast: 1),
            .. Surface(AttainmentPoint.Median, atLeast: (fronts.Length + 1) / 2),
            .. Surface(AttainmentPoint.Worst, atLeast: fronts.Length),
        ];
    }

    private sealed record RunPoint(string Instance, int Run, double Makespan, double AvoidableCarbon);
}
