namespace Kdma.Scheduling.Tuned;

/// <summary>One schedule at a time in 64 bits, without a branch in the inner loop. It holds any instance.</summary>
internal sealed unsafe class ScalarEvaluator(CarbonModel model) : BatchEvaluator
{
    private readonly int jobs = model.Instance.Jobs,
        machines = model.Instance.Machines;

    // The row after the last job is the separators': no work.
    private readonly long[] times = [.. model.Instance.AllTicks, .. new long[model.Instance.Machines]];
    private readonly long[] state = new long[4 * model.Instance.Machines];
    private readonly long[] idle = new long[model.Instance.Machines],
        switches = new long[model.Instance.Machines];

    public override void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length)
    {
        fixed (
            long* work = times,
                buffer = state
        )
        {
            var line = (Machine*)buffer;
            foreach (var row in rows)
            {
                for (var machine = 0; machine < machines; machine++)
                {
                    line[machine] = new Machine { LongestIdleGap = model.LongestIdleGap[machine] };
                }

                (var makespan, pool.KeyFactories[row]) = Sweep(pool[row][..length], work, line);
                for (var machine = 0; machine < machines; machine++)
                {
                    (idle[machine], switches[machine]) = (line[machine].Idle, line[machine].Switches);
                }

                pool.Scores[row] = new Score(makespan, model.Price(idle, switches));
            }
        }
    }

    private (long Makespan, int KeyFactory) Sweep(ReadOnlySpan<ushort> genes, long* work, Machine* line)
    {
        var edgesCount = model.Rules.IdleWindow == IdleWindow.Factory ? -1L : 0;
        long makespan = 0,
            opened = 0,
            last = 0,
            counted = edgesCount;
        int factory = 0,
            key = 0;
        for (var position = 0; position <= genes.Length; position++)
        {
            if (position < genes.Length && genes[position] < jobs)
            {
                last = Pass(work + (genes[position] * machines), line, line + machines, 0, counted);
                counted = -1;
                continue;
            }

            Pass(work + (jobs * machines), line, line + machines, last, counted = edgesCount);
            (makespan, key) = last - opened > makespan ? (last - opened, factory) : (makespan, key);
            opened = last;
            factory++;
        }

        return (makespan, key);
    }

    private static long Pass(long* work, Machine* machine, Machine* end, long ready, long counted)
    {
        for (; machine < end; machine++, work++)
        {
            var wait = ready - machine->Free;
            wait &= ~(wait >> 63);
            machine->Free = ready = machine->Free + *work + wait;
            var gap = wait & counted;
            var off = (machine->LongestIdleGap - gap) >> 63;
            machine->Idle += gap & ~off;
            machine->Switches -= off;
        }

        return ready;
    }

    private struct Machine
    {
        public long Free,
            Idle,
            Switches,
            LongestIdleGap;
    }
}
