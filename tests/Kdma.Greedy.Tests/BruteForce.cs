using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

/// <summary>
/// The least carbon of a tiny shop in whole hours by a deadline, over all sequences and start times. It prices hour by
/// hour from the shop's own figures, and shares nothing with the evaluators.
/// </summary>
internal sealed class BruteForce(Instance shop, CarbonRules rules, int deadline)
{
    private const int BitsPerEnd = 8;

    public double LeastCarbon()
    {
        var everyJob = (1 << shop.Jobs) - 1;
        var best = new Dictionary<int, double> { [0] = shop.AuxiliaryCarbon };
        for (var factory = 0; factory < shop.Factories; factory++)
        {
            var own = new Dictionary<int, double> { [0] = 0 };
            Extend(factory, jobs: 0, previous: -1, new Dictionary<long, double> { [0] = 0 }, own);
            var together =
                from one in best
                from other in own
                where (one.Key & other.Key) == 0
                select (Jobs: one.Key | other.Key, Carbon: one.Value + other.Value);
            best = together
                .GroupBy(each => each.Jobs)
                .ToDictionary(same => same.Key, same => same.Min(each => each.Carbon));
        }

        return best[everyJob];
    }

    private static int EndOn(long ends, int machine) => (int)(ends >> (BitsPerEnd * machine)) & byte.MaxValue;

    private static void Lower<T>(Dictionary<T, double> least, T key, double carbon) =>
        least[key] = Math.Min(carbon, least.GetValueOrDefault(key, double.MaxValue));

    // The timings of a sequence differ only in when each machine is done, for all that follows.
    private void Extend(
        int factory,
        int jobs,
        int previous,
        Dictionary<long, double> timings,
        Dictionary<int, double> bySet
    )
    {
        foreach (var job in Enumerable.Range(0, shop.Jobs).Where(job => (jobs >> job & 1) == 0))
        {
            var longer = Enumerable
                .Range(0, shop.Machines)
                .Aggregate(timings, (before, machine) => Add(factory, previous, job, machine, before));
            foreach (var (ends, carbon) in longer)
            {
                var finish = EndOn(ends, shop.Machines - 1);
                var closing = Enumerable
                    .Range(0, shop.Machines)
                    .Sum(machine => Gap(factory, machine, EndOn(ends, machine), finish));
                Lower(bySet, jobs | (1 << job), carbon + (rules.IdleWindow == IdleWindow.Factory ? closing : 0));
            }

            if (longer.Count > 0)
            {
                Extend(factory, jobs | (1 << job), job, longer, bySet);
            }
        }
    }

    private Dictionary<long, double> Add(
        int factory,
        int previous,
        int job,
        int machine,
        Dictionary<long, double> timings
    )
    {
        Dictionary<long, double> longer = [];
        var length = (int)shop.Ticks(job, machine);
        var setup = previous < 0 ? 0 : (int)shop.SetupTicks(previous, job, machine);
        var rest = Enumerable.Range(machine, shop.Machines - machine).Sum(later => shop.Ticks(job, later));
        foreach (var (ends, carbon) in timings)
        {
            var free = EndOn(ends, machine);
            var ready = machine == 0 ? (int)shop.ReleaseTicks(job) : EndOn(ends, machine - 1);
            for (var start = Math.Max(ready, free + setup); start + rest <= deadline; start++)
            {
                var gap =
                    previous < 0 && rules.IdleWindow == IdleWindow.Machine
                        ? 0
                        : Gap(factory, machine, free, start - setup);
                var settingUp = Emitted(factory, shop.Energy.IdlePower[machine], start - setup, start);
                var working = Emitted(factory, shop.Energy.ProcessingPower[job][machine], start, start + length);
                Lower(
                    longer,
                    ends + ((long)(start + length - free) << (BitsPerEnd * machine)),
                    carbon + gap + settingUp + working
                );
            }
        }

        return longer;
    }

    private double Gap(int factory, int machine, int from, int until)
    {
        var idling = Emitted(factory, shop.Energy.IdlePower[machine], from, until);
        var maySwitch = rules.Switching && until - from > shop.Energy.SwitchTime[machine];
        return maySwitch ? Math.Min(idling, (double)shop.Energy.SwitchEmission[machine]) : idling;
    }

    private double Emitted(int factory, decimal power, int from, int until)
    {
        var series = shop.Conditions.GridEmission[factory];
        var step = (int)shop.Conditions.GridStep;
        double sum = 0;
        for (var hour = from; hour < until; hour++)
        {
            sum += (double)series[hour / step % series.Count];
        }

        return sum * (double)power;
    }
}
