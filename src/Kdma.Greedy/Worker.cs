using System.Numerics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Greedy;

/// <summary>One thread's searches and their memory.</summary>
internal sealed class Worker<T>(Shop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>The most deadlines in a survey: what the widest lanes leave room for.</summary>
    public const int Deadlines = 8;

    public SpanSearch<T, EarliestFlow<T>> Earliest { get; } = new(shop);

    public SpanSearch<T, GaplessFlow<T>> Gapless { get; } = new(shop);

    public Timetabler<T> Timetabler { get; } = new(shop);

    /// <summary>
    /// Offers the sequences timed for several deadlines, from their earliest finish to where the last gap closes.
    /// That takes one evaluation, or with retiming as many as were paid for.
    /// </summary>
    public void Survey(int[][] sequences, int evaluations, Archive found)
    {
        var lines = new Line[sequences.Length];
        long earliest = 0, gapless = 0;
        Timetabler.Deadlines[0] = T.Zero;
        for (var factory = 0; factory < lines.Length; factory++)
        {
            Timetabler.Time(sequences[factory], shop.NoJob, 1);
            lines[factory] = new Line(sequences[factory], Timetabler[0]);
            (earliest, gapless) = (Math.Max(earliest, Timetabler[0].Finish), Math.Max(gapless, Timetabler.Gapless(0)));
        }

        found.Offer(lines);
        var rungs = evaluations - 1;
        if (rungs <= 0)
        {
            return;
        }

        for (var rung = 0; rung < rungs; rung++)
        {
            Timetabler.Deadlines[rung] = T.CreateTruncating(earliest + ((gapless - earliest) * rung / Math.Max(1, rungs - 1)));
        }

        var timings = new Timing[lines.Length, rungs];
        for (var factory = 0; factory < lines.Length; factory++)
        {
            Timetabler.Time(sequences[factory], shop.NoJob, rungs);
            for (var rung = 0; rung < rungs; rung++)
            {
                timings[factory, rung] = Timetabler[rung];
            }
        }

        for (var rung = 0; rung < rungs; rung++)
        {
            for (var factory = 0; factory < lines.Length; factory++)
            {
                if (timings[factory, rung].Carbon < lines[factory].Timing.Carbon)
                {
                    lines[factory] = new Line(sequences[factory], timings[factory, rung]);
                }
            }

            found.Offer(lines);
        }
    }

    /// <summary>The schedule behind a plan, priced from whole totals as every evaluator does.</summary>
    public Solution Unfold(SearchRun run, Plan plan)
    {
        var instance = shop.Model.Instance;
        long[] idleTicks = new long[shop.Machines], switches = new long[shop.Machines];
        var starts = shop.Retiming ? new long[shop.Jobs][] : null;
        for (var job = 0; job < starts?.Length; job++)
        {
            starts[job] = new long[shop.Machines];
        }

        var used = Array.FindAll(plan.Sequences, jobs => jobs.Length > 0);
        foreach (var line in plan.Lines)
        {
            Timetabler.Unfold(line, starts, idleTicks, switches);
        }

        var schedule = new Schedule(used.Concat(Sequences.Empty(instance.Factories - used.Length)), starts);
        return new Solution(run, schedule, new Score(plan.Score.Makespan, shop.Model.Price(idleTicks, switches)));
    }

    public void Dispose()
    {
        Earliest.Dispose();
        Gapless.Dispose();
        Timetabler.Dispose();
    }
}
