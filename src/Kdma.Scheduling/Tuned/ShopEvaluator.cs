namespace Kdma.Scheduling.Tuned;

/// <summary>One schedule at a time, under release times, setups and a grid. It allocates nothing.</summary>
/// <param name="model">What to score by.</param>
/// <param name="byTardiness">
/// Whether the total tardiness takes the makespan's place in the scores. The key factory is then the tardiest.
/// </param>
internal sealed class ShopEvaluator(CarbonModel model, bool byTardiness = false) : BatchEvaluator
{
    private readonly Instance instance = model.Instance;
    private readonly bool outerWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;
    private readonly long[] machineFree = new long[model.Instance.Machines];
    private readonly CarbonTally tally = new(model);

    public override void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length)
    {
        foreach (var row in rows)
        {
            tally.Clear();
            long total = 0;
            long worst = 0;
            var keyFactory = 0;
            var rest = pool[row][..length];
            for (var factory = 0; !rest.IsEmpty; factory++)
            {
                var separator = rest.IndexOfAnyInRange((ushort)instance.Jobs, ushort.MaxValue);
                var jobs = separator < 0 ? rest : rest[..separator];
                rest = separator < 0 ? [] : rest[(separator + 1)..];

                var (finish, tardiness) = Sweep(factory, jobs);
                var own = byTardiness ? tardiness : finish;
                total += tardiness;
                if (own > worst)
                {
                    worst = own;
                    keyFactory = factory;
                }
            }

            pool.KeyFactories[row] = keyFactory;
            pool.Scores[row] = new Score(byTardiness ? total : worst, tally.Price().Total);
        }
    }

    /// <summary>Tallies one factory.</summary>
    private (long Finish, long Tardiness) Sweep(int factory, ReadOnlySpan<ushort> jobs)
    {
        Array.Clear(machineFree);
        long tardiness = 0;
        for (var position = 0; position < jobs.Length; position++)
        {
            int job = jobs[position];
            var jobFree = instance.ReleaseTicks(job);
            for (var machine = 0; machine < machineFree.Length; machine++)
            {
                var setup = position > 0 ? instance.SetupTicks(jobs[position - 1], job, machine) : 0;
                var start = Math.Max(jobFree, machineFree[machine] + setup);
                if (position > 0 || outerWaitsCount)
                {
                    Wait(factory, machine, until: start - setup);
                }

                if (setup > 0)
                {
                    tally.AddSetup(factory, machine, start - setup, start);
                }

                jobFree = start + instance.Ticks(job, machine);
                machineFree[machine] = jobFree;
                tally.AddWork(new Operation(job, factory, machine, start, jobFree));
            }

            tardiness += instance.TardinessOf(job, jobFree);
        }

        var finish = machineFree[^1];
        for (var machine = 0; outerWaitsCount && machine < machineFree.Length; machine++)
        {
            Wait(factory, machine, until: finish);
        }

        return (finish, tardiness);
    }

    private void Wait(int factory, int machine, long until)
    {
        var from = machineFree[machine];
        if (until > from)
        {
            tally.AddGap(new Gap(factory, machine, from, until, model.SwitchesOff(factory, machine, from, until)));
        }
    }
}
