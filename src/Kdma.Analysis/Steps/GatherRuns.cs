using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Joins its inputs, each the <c>runs</c> of a <see cref="MeasureClass"/> under any name, holding one in memory at a
/// time. Writes <c>results/STAGE-runs.parquet</c> and <c>results/STAGE-means.parquet</c>.
/// </summary>
/// <param name="Stage">The name that the outputs start with.</param>
public sealed record GatherRuns(string Stage) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        List<MeanRow> means = [];

        // The means are taken as the runs stream past, so that each input is read once.
        IEnumerable<MeasuredRun> ReadRuns()
        {
            foreach (var input in context.Inputs)
            {
                var runs = input.Rows<MeasuredRun>().ToArray();
                var repetitions = runs.GroupBy(run => (run.Algorithm, run.Instance));
                means.AddRange(repetitions.Select(group => Means([.. group])));
                foreach (var run in runs)
                {
                    yield return run;
                }
            }
        }

        context.WriteRows($"results/{Stage}-runs.parquet", ReadRuns());
        context.WriteRows($"results/{Stage}-means.parquet", means);
    }

    private static MeanRow Means(MeasuredRun[] runs)
    {
        double Mean(Func<MeasuredRun, double> value) => Rounding.Value(runs.Average(value));
        var first = runs[0];
        return new MeanRow(
            first.Experiment,
            first.Reading,
            first.Class,
            first.Instance,
            first.Factories,
            first.Jobs,
            first.Machines,
            first.Algorithm,
            first.Title,
            first.InReference,
            runs.Length,
            Mean(run => run.FrontSize),
            Mean(run => run.Spread),
            Mean(run => run.Gd),
            Mean(run => run.MeanGd),
            Mean(run => run.Igd),
            Mean(run => run.IgdPlus),
            Mean(run => run.Hypervolume),
            Mean(run => run.LeastMakespan),
            Mean(run => run.Carbon),
            Mean(run => run.AvoidableCarbon)
        );
    }
}
