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
        var sequences = chosen.Required("factories");
        var draft = new ScheduleDraft(instance);
        ReadSequences(sequences, instance, draft);
        if (chosen.Member("starts") is { } starts)
        {
            ReadStarts(starts, instance, draft);
        }

        return draft.Finish(sequences.Error);
    }

    /// <summary>The points of <c>solve --json</c>, run after run, or of a front, or the one that the file is.</summary>
    public static List<JsonPart> Points(JsonPart root)
    {
        var runs = root.Member("runs")?.Items(MostPoints, "runs") ?? [root];
        return [.. runs.SelectMany(run => run.Member("front")?.Items(MostPoints, "points") ?? [run])];
    }

    private static JsonPart Pick(JsonPart root, int? point)
    {
        var points = Points(root);
        if (point is null && points.Count == 1)
        {
            return points[0];
        }

        if (point >= 1 && point <= points.Count)
        {
            return points[point.Value - 1];
        }

        var held = Wording.Count(points.Count, "schedule");
        throw new InputException(root.File, 0, 0, $"the file holds {held}; pick one by its number with --point");
    }

    private static void ReadSequences(JsonPart sequences, Instance instance, ScheduleDraft draft)
    {
        foreach (var (factory, sequence) in sequences.Items(Limits.Factories, "factories").Index())
        {
            draft.CheckFactory(factory, sequence.Error);
            foreach (var item in sequence.Items(Limits.Jobs, "jobs"))
            {
                var number = item.Whole("job number", int.MaxValue);
                var job = ScheduleDraft.Index(number, item.Text(), instance.Jobs, "job", item.Error);
                draft.Append(job, factory, item.Error);
            }
        }
    }

    private static void ReadStarts(JsonPart starts, Instance instance, ScheduleDraft draft)
    {
        foreach (var (job, row) in Exactly(starts, instance.Jobs, "jobs").Index())
        {
            foreach (var (machine, start) in Exactly(row, instance.Machines, "machines").Index())
            {
                draft.SetStart(job, machine, start.Number(Start), start.Error);
            }
        }
    }

    private static List<JsonPart> Exactly(JsonPart list, int count, string what)
    {
        var items = list.Items(Limits.Jobs, what);
        if (items.Count != count)
        {
            throw list.Error($"there are start times for {items.Count} {what}, but the instance has {count}");
        }

        return items;
    }
}
