using System.Collections.ObjectModel;
using System.Globalization;

namespace Kdma.Scheduling;

/// <summary>A job sequence per factory, and optionally when each operation starts. Jobs are numbered from 0.</summary>
public sealed class Schedule
{
    /// <summary>
    /// Copies the sequences and the start times. Evaluating a schedule checks it against an instance.
    /// </summary>
    public Schedule(IEnumerable<IEnumerable<int>> factories, IEnumerable<IEnumerable<long>>? starts = null)
        : this(Copy(factories))
    {
        if (starts is not null)
        {
            Starts = ReadOnly(Copy(starts));
        }
    }

    private Schedule(int[][] sequences) => Sequences = sequences;

    /// <summary>Each factory's jobs in order. A factory may be empty.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Factories => field ??= ReadOnly(Sequences);

    /// <summary>
    /// Start times in ticks, a row per job and a column per machine; null means as early as possible.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<long>>? Starts { get; }

    internal int[][] Sequences { get; }

    /// <summary>Reads the form that <see cref="ToString"/> writes.</summary>
    /// <exception cref="FormatException">A word is not a job number.</exception>
    public static Schedule Parse(string text) => new(text.Split('|').Select(ParseSequence));

    /// <summary>The sequences with jobs numbered from 1, such as <c>1 2 3|4 5</c>.</summary>
    public override string ToString() =>
        string.Join('|', Factories.Select(jobs => string.Join(' ', jobs.Select(job => job + 1))));

    /// <summary>Takes sequences that nobody else holds, without a copy.</summary>
    internal static Schedule Owning(int[][] sequences) => new(sequences);

    /// <summary>Checks that every job appears once, within the instance's factories (Eq. 7–9).</summary>
    internal void Check(Instance instance)
    {
        if (Sequences.Length > instance.Factories)
        {
            throw Limits.Broken(
                $"the schedule has {Sequences.Length} factories, but the instance has {instance.Factories}"
            );
        }

        var seen = new bool[instance.Jobs];
        foreach (var sequence in Sequences)
        {
            foreach (var job in sequence)
            {
                if (job < 0 || job >= instance.Jobs)
                {
                    throw Limits.Broken($"there is no job {job + 1L}; jobs are numbered 1 to {instance.Jobs}");
                }

                if (seen[job])
                {
                    throw Limits.Broken($"job {job + 1} appears twice");
                }

                seen[job] = true;
            }
        }

        var missing = Array.IndexOf(seen, false);
        if (missing >= 0)
        {
            throw Limits.Broken($"job {missing + 1} is missing");
        }

        if (Starts is not null && !HasOnePerOperation(Starts, instance))
        {
            throw Limits.Broken($"start times need {instance.Jobs} rows of {instance.Machines} values");
        }
    }

    private static T[][] Copy<T>(IEnumerable<IEnumerable<T>> rows) => [.. rows.Select(row => row.ToArray())];

    // A bare array could be cast back and changed, and a scored schedule would no longer match its score.
    private static ReadOnlyCollection<IReadOnlyList<T>> ReadOnly<T>(T[][] rows) =>
        Array.AsReadOnly(Array.ConvertAll<T[], IReadOnlyList<T>>(rows, Array.AsReadOnly));

    private static bool HasOnePerOperation(IReadOnlyList<IReadOnlyList<long>> starts, Instance instance) =>
        starts.Count == instance.Jobs && starts.All(row => row.Count == instance.Machines);

    // Without separators, Split cuts at any white space.
    private static IEnumerable<int> ParseSequence(string text) =>
        text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(ParseJob);

    private static int ParseJob(string word)
    {
        if (!int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            throw new FormatException($"'{word}' is not a job number");
        }

        return number - 1;
    }
}
