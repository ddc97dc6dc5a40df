namespace Kdma.Scheduling.Tuned;

/// <summary>One schedule at a time in 64 bits, without a branch in the inner loop. It holds any instance.</summary>
internal sealed unsafe class ScalarEvaluator(CarbonModel model) : BatchEvaluator
{
    // Shifting a long's sign this far gives a mask: all bits set, which is −1, if it is negative, and otherwise 0.
    private const int SignShift = 63;
    private const long AllBits = -1;

    private readonly int jobs = model.Instance.Jobs;
    private readonly int machines = model.Instance.Machines;

    // The row after the last job is the separators': no work.
    private readonly long[] times = [.. model.Instance.AllTicks, .. new long[model.Instance.Machines]];
    private readonly MachineState[] states = new MachineState[model.Instance.Machines];
    private readonly long[] idle = new long[model.Instance.Machines];
    private readonly long[] switches = new long[model.Instance.Machines];

    public override void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length)
    {
        fixed (long* work = times)
        fixed (MachineState* state = states)
        {
            foreach (var row in rows)
            {
                for (var machine = 0; machine < machines; machine++)
                {
                    state[machine] = new MachineState { LongestIdleGap = model.LongestIdleGap[machine] };
                }

                var (makespan, keyFactory) = Sweep(pool[row][..length], work, state);
                pool.KeyFactories[row] = keyFactory;
                for (var machine = 0; machine < machines; machine++)
                {
                    idle[machine] = state[machine].Idle;
                    switches[machine] = state[machine].Switches;
                }

                pool.Scores[row] = new Score(makespan, model.Price(idle, switches));
            }
        }
    }

    /// <summary>Walks through the genes and one closing separator.</summary>
    private (long Makespan, int KeyFactory) Sweep(ReadOnlySpan<ushort> genes, long* work, MachineState* state)
    {
        var outerWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory ? AllBits : 0;
        long makespan = 0;
        long factoryStart = 0;
        long lastEnd = 0;
        var waitsCount = outerWaitsCount;
        var factory = 0;
        var keyFactory = 0;
        for (var position = 0; position <= genes.Length; position++)
        {
            if (position < genes.Length && genes[position] < jobs)
            {
                lastEnd = Process(work + (genes[position] * machines), state, state + machines, ready: 0, waitsCount);
                waitsCount = AllBits;
                continue;
            }

            // A separator closes the factory.
            waitsCount = outerWaitsCount;
            Process(work + (jobs * machines), state, state + machines, ready: lastEnd, waitsCount);
            var finish = lastEnd - factoryStart;
            if (finish > makespan)
            {
                makespan = finish;
                keyFactory = factory;
            }

            factoryStart = lastEnd;
            factory++;
        }

        return (makespan, keyFactory);
    }

    /// <summary>Takes one job through all machines, and returns when it leaves the last.</summary>
    private static long Process(long* work, MachineState* machine, MachineState* end, long ready, long waitsCount)
    {
        while (machine < end)
        {
            // The machine's wait for the job, or 0 if the job waits for the machine.
            var wait = ready - machine->Free;
            wait &= ~(wait >> SignShift);
            ready = machine->Free + *work + wait;
            machine->Free = ready;

            var gap = wait & waitsCount;
            var switchedOff = (machine->LongestIdleGap - gap) >> SignShift;
            machine->Idle += gap & ~switchedOff;
            machine->Switches -= switchedOff;
            machine++;
            work++;
        }

        return ready;
    }

    private struct MachineState
    {
        public long Free;
        public long Idle;
        public long Switches;
        public long LongestIdleGap;
    }
}
