using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The steps that draw small results other than means from a stage's bulk ones.</summary>
internal static class RunDetails
{
    /// <summary>The standard deviations and the set coverage of a stage that is one experiment.</summary>
    public static IEnumerable<Step> Of(Experiment experiment, IReadOnlyList<Step> steps)
    {
        var stage = experiment.Name;
        var runs = Gathered(steps.Single(step => step.Computation is GatherRuns), StepTables.Runs);
        var fronts = Gathered(steps.Single(step => step.Computation is GatherFronts), StepTables.Fronts);
        var coverage = new MeasureCoverage(stage, [.. experiment.Contenders.Select(contender => contender.Label)]);
        return
        [
            new Step(stage, "standard deviations", new MeasureDeviations(stage), runs),
            new Step(stage, "set coverage", coverage, fronts),
        ];
    }

    /// <summary>A stage's table of all runs or all fronts, as an input of that name.</summary>
    public static Link Gathered(Step step, string table) => step.Output($"results/{step.Stage}-{table}.parquet", table);
}
