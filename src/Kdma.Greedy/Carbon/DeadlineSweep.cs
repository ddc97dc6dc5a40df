using System.Numerics;
using Kdma.Greedy.Tuned;

namespace Kdma.Greedy;

/// <summary>
/// Turns one set of sequences into several points, by timing it for deadlines from its earliest finish to where the
/// last gap closes.
/// </summary>
internal static class DeadlineSweep
{
    /// <summary>What the widest lanes leave room for.</summary>
    public const int MostDeadlines = 8;

    /// <summary>The earliest finish takes the first evaluation, and each further one pays for a deadline.</summary>
    public static void Offer<T>(int[][] sequences, int evaluations, Timetabler<T> timetabler, ParetoArchive found)
        where T : unmanaged, IBinaryInteger<T>
    {
        var factories = new TimedSequence[sequences.Length];
        long earliest = 0;
        long noIdle = 0;
        timetabler.Deadlines[0] = T.Zero;
        for (var factory = 0; factory < factories.Length; factory++)
        {
            timetabler.Time(sequences[factory], lanes: 1);
            factories[factory] = new TimedSequence(sequences[factory], timetabler[0]);
            earliest = Math.Max(earliest, timetabler[0].Makespan);
            noIdle = Math.Max(noIdle, timetabler.NoIdleMakespan(0));
        }

        found.Offer(factories);
        var deadlines = evaluations - 1;
        if (deadlines == 0)
        {
            return;
        }

        // A factory keeps the timing of an earlier deadline if a later one is no greener.
        var timings = TimeEvenlyBetween(earliest, noIdle, deadlines, sequences, timetabler);
        for (var deadline = 0; deadline < deadlines; deadline++)
        {
            for (var factory = 0; factory < factories.Length; factory++)
            {
                if (timings[factory, deadline].Carbon < factories[factory].Timing.Carbon)
                {
                    factories[factory] = new TimedSequence(sequences[factory], timings[factory, deadline]);
                }
            }

            found.Offer(factories);
        }
    }

    private static Timing[,] TimeEvenlyBetween<T>(
        long first,
        long last,
        int deadlines,
        int[][] sequences,
        Timetabler<T> timetabler
    )
        where T : unmanaged, IBinaryInteger<T>
    {
        var steps = Math.Max(1, deadlines - 1);
        for (var lane = 0; lane < deadlines; lane++)
        {
            timetabler.Deadlines[lane] = T.CreateTruncating(first + ((last - first) * lane / steps));
        }

        var timings = new Timing[sequences.Length, deadlines];
        for (var factory = 0; factory < sequences.Length; factory++)
        {
            timetabler.Time(sequences[factory], deadlines);
            for (var lane = 0; lane < deadlines; lane++)
            {
                timings[factory, lane] = timetabler[lane];
            }
        }

        return timings;
    }
}
