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

    public static string Shop(Instance instance, Names names)
    {
        IEnumerable<long> TimesOn(int machine) =>
            Enumerable.Range(0, instance.Jobs).Select(job => instance.Ticks(job, machine));

        return JsonSerializer.Serialize(
            new
            {
                name = Names.Clean(instance.Name),
                unit = new PlanClock(instance).Unit,
                ticksPerUnit = instance.TicksPerUnit,
                jobsAreRows = names.JobsAreRows,
                jobNames = ShortNames.Of(names.Jobs),
                machineNames = ShortNames.Of(names.Machines),
                times = Enumerable.Range(0, instance.Machines).Select(TimesOn),
            }
        );
    }

    public static string Point(TradeOff tradeOff, int index, Evaluation evaluation)
    {
        var lists = WorkList.Of(evaluation).ToLookup(list => list.Factory);
        var factories = Enumerable
            .Range(0, tradeOff.Instance.Factories)
            .Select(factory => Factory([.. lists[factory]]));
        var otherFiles =
            $"The other files of this plan hold schedule {tradeOff.Chosen + 1}. "
            + $"For those of this one, {PlanWording.FilesOf(index)}.";
        return JsonSerializer.Serialize(
            new
            {
                index,
                headline = Headline(tradeOff, index, evaluation),
                trade = Trade.Sentence(tradeOff, index),
                avoidable = PlanWording.Avoidable(evaluation),
                otherFiles = index == tradeOff.Chosen ? "" : otherFiles,
                rows = tradeOff.Points[index].Schedule.ToString(),
                makespan = evaluation.Score.Makespan,
                factories,
            }
        );
    }

    public static string Headline(TradeOff tradeOff, int index, Evaluation evaluation)
    {
        var makespan = new PlanClock(tradeOff.Instance).Length(evaluation.Score.Makespan);
        return $"Schedule {index + 1}: makespan {makespan}, carbon {PlanWording.Kilograms(evaluation.Carbon)} kg";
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

    private static object Factory(WorkList[] lists) =>
        new
        {
            jobs = lists.Take(1).SelectMany(list => list.Operations).Select(operation => operation.Job),
            delays = lists.Select(list => Delays(lists, list.Machine)),
            waits = lists.Select(list => string.Concat(list.Waits.Select(Letter))),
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
