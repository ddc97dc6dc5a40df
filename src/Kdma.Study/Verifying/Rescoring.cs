using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>How many schedules of a step were checked, and what is wrong with the first that fails.</summary>
internal sealed record RescoredStep(long Schedules, string? Finding);

internal sealed record RescoredStudy(long Schedules, IReadOnlyList<Discrepancy> Findings);

/// <summary>
/// Scores every stored schedule again with the reference evaluator, which shares no loop with the tuned ones.
/// </summary>
internal static class Rescoring
{
    public static RescoredStudy Run(Session session, IEnumerable<Stage> stages)
    {
        var searches = stages
            .SelectMany(session.Planning.StepsOf)
            .Where(step => step.Computation is RunAlgorithm { KeepSchedules: true })
            .Select(step => StoredSearch.Of(step, session.Resolver))
            .DistinctBy(search => search.Job.Key)
            .ToList();
        var results = new RescoredStep[searches.Count];
        Parallel.For(0, searches.Count, session.Parallelism, index =>
            results[index] = Check(searches[index], session.Cancellation)
        );

        List<Discrepancy> findings = [];
        foreach (var (search, result) in searches.Zip(results))
        {
            if (result.Finding is not null)
            {
                var step = search.Job.Step;
                findings.Add(new Discrepancy($"results/{step.Stage}-fronts.parquet, {step.Id}: {result.Finding}"));
            }
        }

        return new RescoredStudy(results.Sum(result => result.Schedules), findings);
    }

    public static RescoredStep Check(
        IEnumerable<Instance> instances,
        IEnumerable<FrontRow> points,
        CarbonRules rules,
        CancellationToken cancellation
    )
    {
        var byName = instances.ToDictionary(instance => instance.Name);
        var count = 0L;
        foreach (var point in points)
        {
            cancellation.ThrowIfCancellationRequested();
            count++;
            if (Fault(point, byName, rules) is { } fault)
            {
                return new RescoredStep(count, $"run {point.Run} on {point.Instance} {fault}");
            }
        }

        return new RescoredStep(count, null);
    }

    private static RescoredStep Check(StoredSearch search, CancellationToken cancellation)
    {
        var instanceTable = search.Job.Inputs.Single(input => input.Name == StepTables.Instances);
        var instances = InstanceTable.Instances(instanceTable.AsInput());
        var points = search.Fronts.AsInput().Rows<FrontRow>();
        var computation = (RunAlgorithm)search.Job.Step.Computation;
        return Check(instances, points, computation.Rules, cancellation);
    }

    private static string? Fault(FrontRow point, Dictionary<string, Instance> instances, CarbonRules rules)
    {
        if (!instances.TryGetValue(point.Instance, out var instance))
        {
            return "is on no instance of its class";
        }

        try
        {
            var schedule = FrontRow.ParseSchedule(point.Schedule!, point.Starts);
            var scored = ReferenceEvaluator.Evaluate(instance, schedule, rules);
            return HasScore(point, scored)
                ? null
                : $"stores ({point.Makespan}, {point.Carbon}), "
                    + $"but its schedule scores ({scored.Makespan}, {scored.Carbon})";
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            return $"stores a schedule that is not feasible: {error.Message}";
        }
    }

    private static bool HasScore(FrontRow point, Evaluation scored) =>
        Portable.ToDouble(scored.Makespan) == point.Makespan
        && scored.Carbon == point.Carbon
        && scored.Score.AvoidableCarbon == point.AvoidableCarbon;

    /// <summary>A step that ran an algorithm, and the fronts that it stored.</summary>
    private sealed record StoredSearch(Job Job, Blob Fronts)
    {
        public static StoredSearch Of(Step step, Resolver resolver) =>
            new(resolver.JobOf(step)!, resolver.OutputsOf(step)!.Single(output => output.Name == StepTables.Fronts));
    }
}
