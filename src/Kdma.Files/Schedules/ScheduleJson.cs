using Kdma.Files.Json;
using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>Reads <c>factories</c> and <c>starts</c>, alone or as a point of a front.</summary>
internal static class ScheduleJson
{
    private const int MostPoints = 100_000;

    private static readonly Quantity Start = new("start", Limits.TotalTicks);

    public static Schedule Read(JsonPart root, Instance instance, int? point)
    {
        var chosen = Pick(root, point);
        var sequences = chosen.Member("factories") ?? throw chosen.Error("the key 'factories' is missing");
        var draft = new ScheduleDraft(instance);
        foreach (var (index, jobs) in sequences.Items(Limits.Factories, "factories").Index())
        {
            var factory = ScheduleDraft.Index(index + 1, $"{index + 1}", instance.Factories, "factory", jobs.Error);
            foreach (var job in jobs.Items(Limits.Jobs, "jobs"))
            {
                draft.Append(
                    ScheduleDraft.Index(
                        job.Whole("job number", int.MaxValue),
                        job.Text(),
                        instance.Jobs,
                        "job",
                        job.Error
                    ),
                    factory,
                    job.Error
                );
            }
        }

        if (chosen.Member("starts") is { } starts)
        {
            foreach (var (job, row) in Exactly(starts, instance.Jobs, "jobs").Index())
            {
                foreach (var (machine, start) in Exactly(row, instance.Machines, "machines").Index())
                {
                    draft.SetStart(job, machine, start.Number(Start), start.Error);
                }
            }
        }

        return draft.Finish(sequences.Error);
    }

    /// <summary>The points of <c>solve --json</c>, run after run, or of a front, or the one that the file is.</summary>
    public static List<JsonPart> Points(JsonPart root) =>
        [
            .. (root.Member("runs")?.Items(MostPoints, "runs") ?? [root]).SelectMany(run =>
                run.Member("front")?.Items(MostPoints, "points") ?? [run]
            ),
        ];

    private static JsonPart Pick(JsonPart root, int? point)
    {
        var points = Points(root);
        var number = point ?? (points.Count == 1 ? 1 : 0);
        return number >= 1 && number <= points.Count
            ? points[number - 1]
            : throw new InputException(
                root.File,
                0,
                0,
                $"the file holds {Wording.Count(points.Count, "schedule")}; pick one by its number with --point"
            );
    }

    private static List<JsonPart> Exactly(JsonPart list, int count, string what) =>
        list.Items(Limits.Jobs, what) is var items && items.Count == count
            ? items
            : throw list.Error($"there are start times for {items.Count} {what}, but the instance has {count}");
}
