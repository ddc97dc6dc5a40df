using Kdma.Scheduling;

namespace Kdma.Search.Tuned;

/// <summary>
/// Taillard's (1990) acceleration: all insertions of a job into a sequence for the price of one evaluation.
/// </summary>
internal sealed class HeadsAndTails(Instance instance)
{
    private readonly int machines = instance.Machines;

    // Stands before the first job and after the last. Its heads and tails stay 0.
    private readonly int noJob = instance.Jobs;

    // Per placed job and machine: when it ends at the earliest, and the time from its start to its factory's finish.
    private readonly long[] heads = new long[(instance.Jobs + 1) * instance.Machines];
    private readonly long[] tails = new long[(instance.Jobs + 1) * instance.Machines];

    /// <summary>The first position that gives the sequence its earliest finish.</summary>
    public (long Finish, int Position) BestInsertion(List<int> sequence, int job)
    {
        var work = Row(instance.AllTicks, job);
        var earliestFinish = long.MaxValue;
        var bestPosition = 0;
        for (var position = 0; position <= sequence.Count; position++)
        {
            var before = Row(heads, JobAt(sequence, position - 1));
            var after = Row(tails, JobAt(sequence, position));
            long end = 0;
            long finish = 0;
            for (var machine = 0; machine < work.Length; machine++)
            {
                end = Max(end, before[machine]) + work[machine];
                finish = Max(finish, end + after[machine]);
            }

            if (finish < earliestFinish)
            {
                earliestFinish = finish;
                bestPosition = position;
            }
        }

        return (earliestFinish, bestPosition);
    }

    /// <summary>Brings the heads after a newly inserted job, and the tails before it, up to date.</summary>
    public void Update(List<int> sequence, int inserted)
    {
        for (var position = inserted; position < sequence.Count; position++)
        {
            var row = sequence[position] * machines;
            var previousRow = JobAt(sequence, position - 1) * machines;
            long head = 0;
            for (var machine = 0; machine < machines; machine++)
            {
                head = Max(head, heads[previousRow + machine]) + instance.AllTicks[row + machine];
                heads[row + machine] = head;
            }
        }

        for (var position = inserted; position >= 0; position--)
        {
            var row = sequence[position] * machines;
            var nextRow = JobAt(sequence, position + 1) * machines;
            long tail = 0;
            for (var machine = machines - 1; machine >= 0; machine--)
            {
                tail = Max(tail, tails[nextRow + machine]) + instance.AllTicks[row + machine];
                tails[row + machine] = tail;
            }
        }
    }

    // Math.Max compiles to a branch inside loops.
    private static long Max(long first, long second)
    {
        var difference = first - second;
        var allOnesIfLess = difference >> 63;
        return first - (difference & allOnesIfLess);
    }

    // Unsigned, so that one comparison finds both ends.
    private int JobAt(List<int> sequence, int position) =>
        (uint)position < (uint)sequence.Count ? sequence[position] : noJob;

    private ReadOnlySpan<long> Row(ReadOnlySpan<long> table, int job) => table.Slice(job * machines, machines);
}
