using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Measures every run on one class of instances against its instance's reference front. Reads <c>LABEL/fronts</c> and
/// <c>LABEL/runs</c> for each entrant, the outputs of <see cref="RunAlgorithm"/>. Writes <c>runs</c>, for
/// <see cref="GatherRuns"/>.
/// </summary>
/// <param name="Experiment">Such as calibration, ablation or comparison.</param>
/// <param name="Reading">The reading of the paper that the runs follow.</param>
/// <param name="Class">The name of the class or file.</param>
/// <param name="Entrants">Who is compared. If none joins the reference front, all do.</param>
public sealed record MeasureClass(string Experiment, string Reading, string Class, IReadOnlyList<Entrant> Entrants)
    : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var references = ReferenceFronts(context);

        IEnumerable<MeasuredRun> MeasureRuns(Entrant entrant)
        {
            var fronts = PointsOf(entrant, context).ToLookup(point => (point.Instance, point.Run));
            foreach (var run in context.Input($"{entrant.Label}/{StepTables.Runs}").Rows<RunRow>())
            {
                var front = fronts[(run.Instance, run.Run)].ToArray();
                var reference = references.GetValueOrDefault(run.Instance, []);
                yield return Measure(entrant, run, front, reference);
            }
        }

        context.WriteRows(StepTables.Runs, Entrants.SelectMany(MeasureRuns));
    }

    private static IEnumerable<Point> PointsOf(Entrant entrant, StepContext context) =>
        context.Input($"{entrant.Label}/{StepTables.Fronts}").Rows<Point>();

    // A pass of its own, so that only one entrant's fronts are in memory at a time.
    private Dictionary<string, IReadOnlyList<FrontPoint>> ReferenceFronts(StepContext context)
    {
        Dictionary<string, IReadOnlyList<FrontPoint>> references = [];
        foreach (var entrant in Entrants.Where(JoinsReference))
        {
            foreach (var pool in PointsOf(entrant, context).GroupBy(point => point.Instance, point => point.Objectives))
            {
                var soFar = references.GetValueOrDefault(pool.Key, []);
                references[pool.Key] = Indicators.NonDominated([.. soFar, .. pool]);
            }
        }

        return references;
    }

    private bool JoinsReference(Entrant entrant) => entrant.InReference || !Entrants.Any(each => each.InReference);

    private MeasuredRun Measure(Entrant entrant, RunRow run, Point[] front, IReadOnlyList<FrontPoint> reference)
    {
        if (front.Length == 0)
        {
            throw new InvalidOperationException(
                $"{entrant.Label} returned no schedule for {run.Instance} in run {run.Run}"
            );
        }

        var quality = Indicators.Measure(front.Select(point => point.Objectives), reference);
        return new MeasuredRun(
            Experiment,
            Reading,
            Class,
            run.Instance,
            run.Factories,
            run.Jobs,
            run.Machines,
            entrant.Label,
            entrant.Title,
            JoinsReference(entrant),
            run.Run,
            run.Seed,
            run.Evaluations,
            run.CompleteScored,
            run.PartialScored,
            front.Length,
            reference.Count,
            quality.Spread,
            quality.Gd,
            quality.MeanGd,
            quality.Igd,
            quality.IgdPlus,
            quality.Hypervolume,
            front.Min(point => point.Makespan),
            front.Average(point => point.Carbon),
            front.Average(point => point.AvoidableCarbon)
        );
    }

    // The columns of FrontRow that are needed: the schedules stay on disk.
    private sealed record Point(string Instance, int Run, double Makespan, double Carbon, double AvoidableCarbon)
    {
        public FrontPoint Objectives => new(Makespan, AvoidableCarbon);
    }
}
