using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Keeps what the means lose of the runs. Reads <c>runs</c>, the table of runs that <see cref="GatherRuns"/> wrote.
/// Writes <c>results/EXPERIMENT-deviations.parquet</c> and, if a class has a single instance, its runs as
/// <c>results/EXPERIMENT-samples.parquet</c>.
/// </summary>
/// <param name="Experiment">The ablation or the comparison.</param>
internal sealed record MeasureDeviations(string Experiment) : Computation
{
    public override void Run(StepContext context)
    {
        List<DeviationRow> deviations = [];
        List<SampleRow> samples = [];
        foreach (var runs in context.Input(StepTables.Runs).Rows<SampleRow>().Stretches(run => run.Class))
        {
            var repetitions = runs.GroupBy(run => (run.Algorithm, run.Instance)).Select(group => group.ToArray());
            deviations.AddRange(repetitions.Where(repeated => repeated.Length > 1).Select(Deviations));
            if (runs.TrueForAll(run => run.Instance == runs[0].Instance))
            {
                samples.AddRange(runs.Select(Rounded));
            }
        }

        context.WriteRows(ResultFiles.DeviationsOf(Experiment), deviations);
        if (samples.Count > 0)
        {
            context.WriteRows(ResultFiles.SamplesOf(Experiment), samples);
        }
    }

    private static DeviationRow Deviations(SampleRow[] runs)
    {
        double Deviation(Func<SampleRow, double> value)
        {
            var mean = runs.Average(value);
            var squares = runs.Sum(run => (value(run) - mean) * (value(run) - mean));
            return Rounding.Value(Math.Sqrt(squares / (runs.Length - 1)));
        }

        var first = runs[0];
        return new DeviationRow(
            first.Experiment,
            first.Class,
            first.Instance,
            first.Algorithm,
            runs.Length,
            Deviation(run => run.Spread),
            Deviation(run => run.Gd),
            Deviation(run => run.MeanGd),
            Deviation(run => run.Igd),
            Deviation(run => run.IgdPlus),
            Deviation(run => run.Hypervolume)
        );
    }

    private static SampleRow Rounded(SampleRow run) =>
        run with
        {
            Spread = Rounding.Value(run.Spread),
            Gd = Rounding.Value(run.Gd),
            MeanGd = Rounding.Value(run.MeanGd),
            Igd = Rounding.Value(run.Igd),
            IgdPlus = Rounding.Value(run.IgdPlus),
            Hypervolume = Rounding.Value(run.Hypervolume),
        };
}
