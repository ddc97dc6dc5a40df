using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Measures the set coverage between the first algorithm and each other one. Reads <c>fronts</c>, the output of
/// <see cref="GatherFronts"/>. Writes <c>results/EXPERIMENT-coverage.parquet</c>.
/// </summary>
/// <param name="Experiment">The ablation or the comparison.</param>
/// <param name="Algorithms">The labels, with the one under test first.</param>
internal sealed record MeasureCoverage(string Experiment, IReadOnlyList<string> Algorithms) : Computation
{
    public override void Run(StepContext context)
    {
        var instances = StoredFronts.ByInstance(context.Input(StepTables.Fronts));
        var rows = instances.SelectMany(runs => Rows(runs, context.Cancellation));
        context.WriteRows(ResultFiles.CoverageOf(Experiment), rows);
    }

    private IEnumerable<CoverageRow> Rows(RunFront[] runs, CancellationToken cancellation)
    {
        var fronts = runs.ToLookup(run => run.Algorithm, run => run.Points);

        // Runs of the same number have nothing in common, so each run meets every run of the other algorithm.
        double MeanCoverage(string covering, string covered)
        {
            cancellation.ThrowIfCancellationRequested();
            return Rounding.Value(fronts[covering].SelectMany(_ => fronts[covered], Dominance.Coverage).Average());
        }

        var subject = Algorithms[0];
        foreach (var rival in Algorithms.Skip(1))
        {
            yield return new CoverageRow(
                Experiment,
                runs[0].Class,
                runs[0].Instance,
                subject,
                rival,
                MeanCoverage(subject, rival),
                MeanCoverage(rival, subject)
            );
        }
    }
}
