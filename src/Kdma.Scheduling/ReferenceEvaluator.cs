namespace Kdma.Scheduling;

/// <summary>The model of §3.3 and §4.4, written to be read. The tuned evaluators must give the same bits.</summary>
public static class ReferenceEvaluator
{
    /// <summary>Times every operation and adds up the carbon.</summary>
    /// <exception cref="ArgumentException">
    /// The schedule misses or repeats a job, or its start times overlap.
    /// </exception>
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

        var (idleTicks, switches) = TotalsPerMachine(gaps, instance.Machines);
        var none = new long[instance.Machines];
        var makespan = operations.Max(operation => operation.End);
        var score = new Score(makespan, model.Price(idleTicks, switches));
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
                    throw ImpossibleStart(instance, job, machine, start, earliest);
                }

                var end = start + instance.Ticks(job, machine);
                operations.Add(new Operation(job, factory, machine, start, end));
                jobFree = end;
                machineFree[machine] = end;
            }
        }

        return operations;
    }

    // A gap is a wait while the machine is powered: from time 0 to its factory's finish (Eq. 3), or between its jobs.
    private static IEnumerable<Gap> Gaps(CarbonModel model, List<Operation> timetable)
    {
        var outerWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;
        foreach (var work in timetable.GroupBy(operation => operation.Machine))
        {
            var machine = work.Key;
            var poweredFrom = outerWaitsCount ? 0 : work.First().Start;
            var poweredUntil = outerWaitsCount ? timetable[^1].End : work.Last().End;
            var waitStarts = work.Select(operation => operation.End).Prepend(poweredFrom);
            var waitEnds = work.Select(operation => operation.Start).Append(poweredUntil);
            foreach (var (start, end) in waitStarts.Zip(waitEnds))
            {
                if (end > start)
                {
                    var switchedOff = model.Rules.Switching && WorthSwitchingOff(model.Instance, machine, end - start);
                    yield return new Gap(timetable[0].Factory, machine, start, end, switchedOff);
                }
            }
        }
    }

    // §4.4: CE_idle > CE_off-on and T0 > T_off-on, each side multiplied out so that the test is exact.
    private static bool WorthSwitchingOff(Instance instance, int machine, long gap)
    {
        var energy = instance.Energy;
        var idleCarbon = gap * energy.IdlePower[machine] * energy.ElectricityEmission;
        var switchCarbon = energy.SwitchEmission[machine] * instance.TicksPerHour;
        var switchTicks = energy.SwitchTime[machine] * instance.TicksPerUnit;
        return idleCarbon > switchCarbon && gap > switchTicks;
    }

    private static (long[] IdleTicks, long[] Switches) TotalsPerMachine(List<Gap> gaps, int machines)
    {
        var idleTicks = new long[machines];
        var switches = new long[machines];
        foreach (var gap in gaps)
        {
            if (gap.SwitchedOff)
            {
                switches[gap.Machine]++;
            }
            else
            {
                idleTicks[gap.Machine] += gap.End - gap.Start;
            }
        }

        return (idleTicks, switches);
    }

    private static ArgumentException ImpossibleStart(Instance instance, int job, int machine, long start, long earliest)
    {
        var tooEarly = start < earliest;
        var side = tooEarly ? "before" : "after";
        var bound = instance.ToTime(tooEarly ? earliest : Limits.TotalTicks);
        var time = instance.ToTime(start);
        return Limits.Broken(
            $"job {job + 1} starts on machine {machine + 1} at {time}, but cannot start {side} {bound}"
        );
    }
}
