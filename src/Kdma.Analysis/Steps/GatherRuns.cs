using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Joins its inputs, each the <c>runs</c> of a <see cref="MeasureClass"/> under any name, holding one in memory at a time.
/// Writes <c>results/STAGE-runs.parquet</c> and <c>results/STAGE-means.parquet</c>.
/// </summary>
/// <param name="Stage">The name that the outputs start with.</param>
public sealed record GatherRuns(string Stage) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        List<MeanRow> means = [];
        context.WriteRows(
            $"results/{Stage}-runs.parquet",
            context.Inputs.SelectMany(input =>
            {
                var runs = input.Rows<MeasuredRun>().ToArray();
                means.AddRange(runs.GroupBy(run => (run.Algorithm, run.Instance)).Select(group => Means([.. group])));
                return runs;
            })
        );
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
