using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>Scores every stored schedule again with the reference evaluator, which shares no loop with the tuned ones.</summary>
internal static class Rescoring
{
    public static (long Schedules, IEnumerable<string> Findings) Run(Session session, IEnumerable<Stage> stages)
    {
        var runs = stages
            .SelectMany(session.Planning.StepsOf)
            .Where(step => step.Computation is RunAlgorithm { KeepSchedules: true })
            .Select(step =>
                (
                    Job: session.Resolver.JobOf(step)!,
                    Fronts: session.Resolver.OutputsOf(step)!.Single(blob => blob.Name == "fronts")
                )
            )
            .DistinctBy(each => each.Job.Key)
            .ToList();
        var results = new (long Schedules, string? Finding)[runs.Count];
        Parallel.For(0, runs.Count, session.Parallelism, index =>
        {
            var (job, fronts) = runs[index];
            var instances = InstanceRow.ToInstances(
                job.Inputs.Single(input => input.Name == "instances").AsInput().Rows<InstanceRow>()
            );
            var (count, wrong) = Check(
                instances,
                fronts.AsInput().Rows<FrontRow>(),
                ((RunAlgorithm)job.Step.Computation).Rules,
                session.Cancellation
            );
            results[index] = (
                count,
                wrong is null ? null : $"results/{job.Step.Stage}-fronts.parquet, {job.Step.Id}: {wrong}"
            );
        });
        return (results.Sum(result => result.Schedules), results.Select(result => result.Finding).OfType<string>());
    }

    /// <summary>How many schedules were checked, and what is wrong with the first that fails.</summary>
    public static (long Schedules, string? Finding) Check(
        IEnumerable<Instance> instances,
        IEnumerable<FrontRow> points,
        CarbonRules rules,
        CancellationToken cancellation
    )
    {
        var (byName, count) = (instances.ToDictionary(instance => instance.Name), 0L);
        foreach (var point in points)
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
            var scored = ReferenceEvaluator.Evaluate(
                byName[point.Instance],
                FrontRow.ParseSchedule(point.Schedule!, point.Starts),
                rules
            );
            if (
                (Portable.ToDouble(scored.Makespan), scored.Carbon, scored.Score.AvoidableCarbon)
                != (point.Makespan, point.Carbon, point.AvoidableCarbon)
            )
            {
                return (
                    count,
                    $"run {point.Run} on {point.Instance} stores ({point.Makespan}, {point.Carbon}), but its schedule scores ({scored.Makespan}, {scored.Carbon})"
                );
            }
        }

        return (count, null);
    }
}
