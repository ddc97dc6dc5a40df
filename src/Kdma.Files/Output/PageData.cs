using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>
/// What the page's script reads, as JSON; timetable.js unpacks it. Times are in ticks and everything counts from 0.
/// The serialiser escapes all but plain ASCII, so no name can end the script element.
/// </summary>
internal static class PageData
{
    // A gzip header names the system that wrote it (RFC 1952). The page must be the same on all of them.
    private const int GzipSystemAt = 9;
    private const byte GzipUnix = 3;

    public static string Shop(TradeOff tradeOff, Names names)
    {
        var (instance, clock) = (tradeOff.Instance, tradeOff.Clock);
        var longest = tradeOff.Points.Max(point => point.Score.Makespan);
        IEnumerable<long> TimesOn(int machine) =>
            Enumerable.Range(0, instance.Jobs).Select(job => instance.Ticks(job, machine));

        return JsonSerializer.Serialize(
            new
            {
                name = Names.Clean(instance.Name),
                unit = clock.Unit,
                ticksPerUnit = instance.TicksPerUnit,
                jobsAreRows = names.JobsAreRows,
                jobNames = ShortNames.Of(names.Jobs),
                machineNames = ShortNames.Of(names.Machines),
                times = Enumerable.Range(0, instance.Machines).Select(TimesOn),
                ticksPerHour = instance.TicksPerHour,
                calendar = clock.HasDates ? clock.Pieces(longest).Select(Piece) : null,
                grid = Grid(instance, longest),
                due = instance.HasDueDates ? Enumerable.Range(0, instance.Jobs).Select(job => Due(job, clock)) : null,
            }
        );
    }

    public static string Point(TradeOff tradeOff, int index, Evaluation evaluation, Evaluation first)
    {
        var instance = tradeOff.Instance;
        var lists = WorkList.Of(evaluation).ToLookup(list => list.Factory);
        var factories = Enumerable
            .Range(0, tradeOff.Instance.Factories)
            .Select(factory => Factory(instance, [.. lists[factory]]));
        var otherFiles =
            $"The other files of this plan hold schedule {tradeOff.Chosen + 1}. "
            + $"For those of this one, {PlanWording.FilesOf(index)}.";
        return JsonSerializer.Serialize(
            new
            {
                index,
                headline = Headline(tradeOff, index, evaluation),
                trade = Trade.Sentence(tradeOff, index),
                saving = Saving.Sentence(Saving.Of(instance, first, evaluation)),
                avoidable = PlanWording.Avoidable(instance, evaluation),
                lateness = PlanWording.Lateness(instance, evaluation, tradeOff.Clock),
                late = evaluation.LateJobs.Select(late => new[] { late.Job, late.Tardiness }),
                otherFiles = index == tradeOff.Chosen ? "" : otherFiles,
                rows = tradeOff.Points[index].Schedule.ToString(),
                makespan = evaluation.Score.Makespan,
                factories,
            }
        );
    }

    public static string Headline(TradeOff tradeOff, int index, Evaluation evaluation)
    {
        var (clock, makespan) = (tradeOff.Clock, evaluation.Score.Makespan);
        var done = clock.HasDates ? $"done by {clock.End(makespan)}, " : "";
        return $"Schedule {index + 1}: {done}makespan {clock.Length(makespan)}, "
            + $"carbon {PlanWording.Kilograms(evaluation.Carbon)} kg";
    }

    /// <summary>Gzip in Base64, so that a front of a hundred points stays small.</summary>
    public static string Pack(string json)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(json));
        }

        var bytes = packed.ToArray();
        bytes[GzipSystemAt] = GzipUnix;
        return Convert.ToBase64String(bytes);
    }

    // The local time counts seconds as if it were UTC, so that no browser's own zone comes into it.
    private static long[] Piece(ClockPiece piece) =>
        [piece.From, piece.Local.InUtc().ToInstant().ToUnixTimeSeconds(), piece.FollowsBreak ? 1 : 0];

    private static string Due(int job, PlanClock clock) => clock.DueMoment(job) is { } due ? clock.End(due) : "";

    private static object? Grid(Instance instance, long longest)
    {
        if (instance.Grid is not { } grid)
        {
            return null;
        }

        var step = grid[0].Step;
        var shown = (int)Math.Min(int.MaxValue, (longest / step) + 1);
        return new { step, series = instance.Conditions.GridEmission!.Select(values => values.Take(shown)) };
    }

    private static object Factory(Instance instance, WorkList[] lists) =>
        new
        {
            jobs = lists.Take(1).SelectMany(list => list.Operations).Select(operation => operation.Job),
            delays = lists.Select(list => Delays(lists, list.Machine)),
            waits = lists.Select(list => string.Concat(list.Waits.Select(Letter))),
            setups = instance.Setups is null
                ? null
                : lists.Select(list => list.Operations.Select((_, position) => list.SetupBefore(position, instance))),
        };

    // Each start, less the ends of the job's and the machine's previous work. That is mostly 0, and so packs well.
    // The zeros at the end are left out.
    private static long[] Delays(WorkList[] lists, int machine)
    {
        var operations = lists[machine].Operations;
        var delays = new long[operations.Length];
        for (var position = 0; position < operations.Length; position++)
        {
            var jobFree = machine > 0 ? lists[machine - 1].Operations[position].End : 0;
            var machineFree = position > 0 ? operations[position - 1].End : 0;
            delays[position] = operations[position].Start - Math.Max(jobFree, machineFree);
        }

        return delays[..(Array.FindLastIndex(delays, delay => delay != 0) + 1)];
    }

    private static char Letter(Gap? wait) =>
        wait switch
        {
            null => '-',
            { SwitchedOff: true } => 'o',
            _ => 'i',
        };
}
