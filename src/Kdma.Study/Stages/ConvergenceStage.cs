using System.Globalization;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>
/// The comparison on a sample of the instances, run anew with shares of the budget. An algorithm may plan by its
/// budget, so a longer run's state on the way is not what a shorter run returns.
/// </summary>
internal static class ConvergenceStage
{
    private const int DefaultPerClass = 2;
    private const decimal LeastShare = 0.0001m;

    // About evenly spaced on a logarithmic axis. Those below 1 together cost less than one more run.
    private static readonly decimal[] DefaultShares = [0.01m, 0.02m, 0.05m, 0.1m, 0.2m, 0.5m, 1];

    public static StageKind Kind { get; } =
        new(StageKinds.Convergence, "Reruns the algorithms with shares of their budget, for convergence curves", Read)
        {
            Keys = ["per-class", "shares", .. Experiment.Keys],
            Requires = [StageKinds.Instances],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var shares = entry["shares"] is { } list ? ReadShares(list) : DefaultShares;
        Contender[] runnable = [.. settings.Algorithms.Where(algorithm => !algorithm.IsImported)];
        if (runnable.Length == 0)
        {
            throw entry.Error("imported schedules have no curve, and the study has no other algorithm");
        }

        var sample = new Experiment(Kind.Name, settings.With(entry), runnable)
        {
            FirstInstances = entry["per-class"]?.AsInt(1, InstancesStage.MostPerClass) ?? DefaultPerClass,
        };
        Experiment[] checkpoints = [.. shares.Select(share => At(share, sample))];
        return new StageBody((planning, stage) => Plan(planning, stage, checkpoints))
        {
            TakesWinners = settings.Calibrated,
        };
    }

    private static decimal[] ReadShares(Node list)
    {
        var shares = list.AsSet(share => share.AsDecimal(LeastShare, 1));
        if (shares.Count < 2)
        {
            throw list.Error("a curve needs at least two 'shares', such as [0.1, 1]");
        }

        return [.. shares.Order()];
    }

    private static Experiment At(decimal share, Experiment sample) =>
        sample with
        {
            Reading = string.Create(CultureInfo.InvariantCulture, $"share-{share}"),
            BudgetShare = share,
        };

    private static IEnumerable<Step> Plan(Planning planning, Stage stage, Experiment[] checkpoints)
    {
        var planned = PlannedRuns.Of(planning, stage, checkpoints);

        // The fronts are measured one class at a time.
        PlannedRun[] byClass = [.. planned.Runs.GroupBy(run => run.Source.Class).SelectMany(runs => runs)];
        var gather = new GatherFronts(stage.Name, [.. byClass.Select(run => run.Source)]);
        var inputs = byClass.Select(run => run.Step.Output(StepTables.Fronts, run.Source.Input));
        var fronts = new Step(stage.Name, "all fronts", gather, inputs);

        var measure = new MeasureConvergence(
            [.. checkpoints[0].Contenders.Select(contender => contender.Entrant)],
            [.. checkpoints.Select(each => new Checkpoint(each.Reading, Portable.ToDouble(each.BudgetShare)))]
        );
        var curves = new Step(stage.Name, "curves", measure, RunDetails.Gathered(fronts, StepTables.Fronts));
        return [.. planned.Runs.Select(run => run.Step), .. planned.Records, fronts, curves];
    }
}
