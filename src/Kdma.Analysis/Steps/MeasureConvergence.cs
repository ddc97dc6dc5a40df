using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>A share of the budget, and the reading that labels the runs which had it.</summary>
internal sealed record Checkpoint(string Reading, double Share);

/// <summary>
/// Measures the runs at every share of the budget against one reference front per instance. Reads <c>fronts</c>, the
/// output of <see cref="GatherFronts"/>. Writes <see cref="ResultFiles.Convergence"/>.
/// </summary>
/// <param name="Entrants">Who is compared. If none joins the reference front, all do.</param>
/// <param name="Checkpoints">In ascending order.</param>
internal sealed record MeasureConvergence(IReadOnlyList<Entrant> Entrants, IReadOnlyList<Checkpoint> Checkpoints)
    : Computation
{
    public override void Run(StepContext context)
    {
        var instances = StoredFronts.ByInstance(context.Input(StepTables.Fronts));
        context.WriteRows(ResultFiles.Convergence, instances.SelectMany(runs => Curves(runs, context.Cancellation)));
    }

    private IEnumerable<ConvergenceRow> Curves(RunFront[] runs, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var joining = Entrants.Where(JoinsReference).Select(entrant => entrant.Label).ToHashSet();
        var pool = runs.Where(run => joining.Contains(run.Algorithm)).SelectMany(run => run.Points);
        var reference = Indicators.NonDominated(pool);
        var repetitions = runs.ToLookup(run => (run.Algorithm, run.Reading));
        return from entrant in Entrants
            from checkpoint in Checkpoints
            select Means(entrant, checkpoint, [.. repetitions[(entrant.Label, checkpoint.Reading)]], reference);
    }

    private bool JoinsReference(Entrant entrant) => entrant.InReference || !Entrants.Any(each => each.InReference);

    private static ConvergenceRow Means(
        Entrant entrant,
        Checkpoint checkpoint,
        RunFront[] runs,
        IReadOnlyList<FrontPoint> reference
    )
    {
        var qualities = Array.ConvertAll(runs, run => Indicators.Measure(run.Points, reference));
        double Mean(Func<Quality, double> value) => Rounding.Value(qualities.Average(value));
        return new ConvergenceRow(
            runs[0].Class,
            runs[0].Instance,
            entrant.Label,
            entrant.Title,
            checkpoint.Share,
            runs.Length,
            Mean(quality => quality.Igd),
            Mean(quality => quality.IgdPlus),
            Mean(quality => quality.Hypervolume)
        );
    }
}
