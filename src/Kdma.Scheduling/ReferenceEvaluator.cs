namespace Kdma.Scheduling;

/// <summary>The model of §3.3 and §4.4, written to be read. The tuned evaluators must give the same bits.</summary>
public static class ReferenceEvaluator
{
    /// <summary>Times every operation and adds up the carbon.</summary>
    /// <exception cref="ArgumentException">The schedule misses or repeats a job, or its start times overlap.</exception>
    public static Evaluation Evaluate(Instance instance, Schedule schedule, CarbonRules? rules = null)
    {
        schedule.Check(instance);
        var model = new CarbonModel(instance, rules ?? new CarbonRules());
        var operations = new List<Operation>(instance.Jobs * instance.Machines);
        var gaps = new List<Gap>();
        for (var factory = 0; factory < schedule.Factories.Count; factory++)
        {
            var timetable = Timetable(instance, schedule, factory);
            operations.AddRange(timetable);
            gaps.AddRange(Gaps(model, timetable));
        }

        long[] idleTicks = new long[instance.Machines],
            switches = new long[instance.Machines],
            none = new long[instance.Machines];
        foreach (var gap in gaps)
        {
            idleTicks[gap.Machine] += gap.SwitchedOff ? 0 : gap.End - gap.Start;
            switches[gap.Machine] += gap.SwitchedOff ? 1 : 0;
        }

        var score = new Score(operations.Max(operation => operation.End), model.Price(idleTicks, switches));
        return new Evaluation
        {
            Score = score,
            Makespan = instance.ToTime(score.Makespan),
            Carbon = instance.TotalCarbon(score.AvoidableCarbon),
            Processing = instance.ProcessingCarbon,
            Auxiliary = instance.AuxiliaryCarbon,
            Idle = model.Price(idleTicks, none),
            Switching = model.Price(none, switches),
            Operations = operations,
            Gaps = gaps,
        };
    }

    // §3.3, steps 1–4: an operation can start once its job has left the previous machine and its machine is free.
    private static List<Operation> Timetable(Instance instance, Schedule schedule, int factory)
    {
        var operations = new List<Operation>();
        var machineFree = new long[instance.Machines];
        foreach (var job in schedule.Factories[factory])
        {
            long jobFree = 0;
            for (var machine = 0; machine < instance.Machines; machine++)
            {
                var earliest = Math.Max(jobFree, machineFree[machine]);
                var start = schedule.Starts?[job][machine] ?? earliest;
                if (start < earliest || start > Limits.TotalTicks)
                {
                    var (word, bound) = start < earliest ? ("before", earliest) : ("after", Limits.TotalTicks);
                    throw Limits.Broken(
                        $"job {job + 1} starts on machine {machine + 1} at {instance.ToTime(start)}, but cannot start {word} {instance.ToTime(bound)}"
                    );
                }

                jobFree = machineFree[machine] = start + instance.Ticks(job, machine);
                operations.Add(new Operation(job, factory, machine, start, jobFree));
            }
        }

        return operations;
    }

    private static IEnumerable<Gap> Gaps(CarbonModel model, List<Operation> timetable)
    {
        foreach (var work in timetable.GroupBy(operation => operation.Machine))
        {
            var (poweredFrom, poweredUntil) =
                model.Rules.IdleWindow == IdleWindow.Factory
                    ? (0, timetable[^1].End)
                    : (work.First().Start, work.Last().End);
            var gapStarts = work.Select(operation => operation.End).Prepend(poweredFrom);
            var gapEnds = work.Select(operation => operation.Start).Append(poweredUntil);
            foreach (var (start, end) in gapStarts.Zip(gapEnds).Where(wait => wait.Second > wait.First))
            {
                var switchedOff = model.Rules.Switching && WorthSwitchingOff(model.Instance, work.Key, end - start);
                yield return new Gap(timetable[0].Factory, work.Key, start, end, switchedOff);
            }
        }
    }

    // §4.4: CE_idle > CE_off-on and T0 > T_off-on, each side multiplied out so that the test is exact.
    private static bool WorthSwitchingOff(Instance instance, int machine, long gap)
    {
        var energy = instance.Energy;
        return gap * energy.IdlePower[machine] * energy.ElectricityEmission
                > energy.SwitchEmission[machine] * instance.TicksPerHour
            && gap > energy.SwitchTime[machine] * instance.TicksPerUnit;
    }
}
