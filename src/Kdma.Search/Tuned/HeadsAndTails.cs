using Kdma.Scheduling;

namespace Kdma.Search.Tuned;

/// <summary>Taillard's (1990) acceleration: all insertions of a job into a sequence for the price of one evaluation.</summary>
internal sealed class HeadsAndTails(Instance instance)
{
    private readonly int machines = instance.Machines,
        nobody = instance.Jobs;

    // Per placed job and machine: when it ends at the earliest, and the time from its start to its factory's finish.
    private readonly long[] heads = new long[(instance.Jobs + 1) * instance.Machines],
        tails = new long[(instance.Jobs + 1) * instance.Machines];

    /// <summary>The first position that gives the sequence its earliest finish.</summary>
    public (long Finish, int Position) Best(List<int> sequence, int job)
    {
        var work = Row(instance.AllTicks, job);
        var best = (Finish: long.MaxValue, Position: 0);
        for (var position = 0; position <= sequence.Count; position++)
        {
            var before = Row(heads, At(sequence, position - 1));
            var after = Row(tails, At(sequence, position));
            long end = 0,
                finish = 0;
            for (var machine = 0; machine < work.Length; machine++)
            {
                end = Max(end, before[machine]) + work[machine];
                finish = Max(finish, end + after[machine]);
            }

            best = finish < best.Finish ? (finish, position) : best;
        }

        return best;
    }

    /// <summary>Brings the heads after a newly inserted job, and the tails before it, up to date.</summary>
    public void Inserted(List<int> sequence, int inserted)
    {
        for (var position = inserted; position < sequence.Count; position++)
        {
            var (job, previous, end) = (sequence[position] * machines, At(sequence, position - 1) * machines, 0L);
            for (var machine = 0; machine < machines; machine++)
            {
                heads[job + machine] = end = Max(end, heads[previous + machine]) + instance.AllTicks[job + machine];
            }
        }

        for (var position = inserted; position >= 0; position--)
        {
            var (job, next, rest) = (sequence[position] * machines, At(sequence, position + 1) * machines, 0L);
            for (var machine = machines - 1; machine >= 0; machine--)
            {
                tails[job + machine] = rest = Max(rest, tails[next + machine]) + instance.AllTicks[job + machine];
            }
        }
    }

    // Math.Max compiles to a branch inside loops.
    private static long Max(long first, long second) => first - ((first - second) & ((first - second) >> 63));

    private int At(List<int> sequence, int position) =>
        (uint)position < (uint)sequence.Count ? sequence[position] : nobody;

    private ReadOnlySpan<long> Row(ReadOnlySpan<long> table, int job) => table.Slice(job * machines, machines);
}
