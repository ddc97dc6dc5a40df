using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// Timed runs do not repeat, so Verify takes the published ones as their steps' outputs. It then rescores them, and
/// computes from them all that follows.
/// </summary>
internal sealed class PublishedTimedRuns(Session session, Publication published)
{
    /// <summary>The runs adopted so far. One that two stages share counts once.</summary>
    public long Count { get; private set; }

    /// <summary>Call it once the stages that this one needs are done.</summary>
    /// <exception cref="PipelineException">The publication lacks one of the stage's timed runs.</exception>
    public void Adopt(Stage stage)
    {
        Step[] timed = [.. session.Planning.StepsOf(stage).Where(step => step.IsTimed)];
        if (timed.Length == 0)
        {
            return;
        }

        var runs = Read<TimedRun>(ResultFiles.TimesOf(stage.Name)).ToLookup(run => $"{stage.Name}/{run.Step}");
        var points = Read<TimedPoint>(GatherTimed.SchedulesOf(stage.Name))
            .ToLookup(point => $"{stage.Name}/{point.Step}");
        foreach (var job in timed.Select(step => session.Resolver.JobOf(step)!))
        {
            if (!session.Resolver.IsAdopted(job))
            {
                Adopt(job, [.. runs[job.Step.Id]], points[job.Step.Id]);
            }
        }
    }

    private static Blob Table<TRow>(string name, IEnumerable<TRow> rows)
    {
        var content = new MemoryStream();
        ParquetTable.Write(content, rows);
        return Blob.Of(name, content.ToArray());
    }

    // Leaving out a bad run would improve every mean, so the runs must be exactly those of the plan.
    private static bool AreAsPlanned(TimedRun[] runs, Job job)
    {
        var plan = (RunAlgorithm)job.Step.Computation;
        var table = job.Inputs.Single(input => input.Name == StepTables.Instances).AsInput();
        var instances = InstanceTable.Instances(table).Take(plan.FirstInstances ?? int.MaxValue);
        var planned =
            from instance in instances
            from run in Enumerable.Range(1, plan.Runs)
            select (instance.Name, run, plan.TimeLimit!.Value);
        return runs.Select(run => (run.Instance, run.Run, run.TimeLimit)).SequenceEqual(planned);
    }

    private void Adopt(Job job, TimedRun[] runs, IEnumerable<TimedPoint> points)
    {
        if (!AreAsPlanned(runs, job))
        {
            throw NotVerified($"has other instances, runs or time limits for {job.Step.Id} than the study declares");
        }

        Blob[] outputs =
        [
            Table(StepTables.Fronts, points.Select(point => point.AsPoint())),
            Table(StepTables.Runs, runs.Select(run => run.AsRun())),
            Table(StepTables.Times, runs.Select(run => run.AsTime())),
        ];
        session.Resolver.Adopt(job, outputs);
        Count += runs.Length;
    }

    private IEnumerable<TRow> Read<TRow>(string name)
    {
        if (!published.Manifest.Files.ContainsKey(name))
        {
            throw NotVerified($"does not list {name}, although the study declares timed runs");
        }

        var file = published.VersionOf(session, name).Content
            ?? throw NotVerified($"lists {name}, which is missing or altered. Timed runs cannot be computed again");
        return file.AsInput().Rows<TRow>();
    }

    private PipelineException NotVerified(string cause) => new($"not verified: {published.Source} {cause}.");
}
