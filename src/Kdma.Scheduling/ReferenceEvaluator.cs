namespace Kdma.Scheduling;

/// <summary>
/// The model of §3.3 and §4.4 with a real shop's conditions, written to be read. The tuned evaluators must give the
/// same bits.
/// </summary>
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
        var setups = new List<Setup>();
        var gaps = new List<Gap>();
        for (var factory = 0; factory < schedule.Factories.Count; factory++)
        {
            var timetable = Timetable(instance, schedule, factory);
            operations.AddRange(timetable.Select(slot => slot.Work));
            setups.AddRange(timetable.Where(slot => slot.SetupStart < slot.Work.Start).Select(slot => slot.Setup));
            gaps.AddRange(Gaps(model, timetable));
        }

        var avoidable = Price(model, operations, setups, gaps);
        var lateJobs = LateJobs(instance, operations);
        var score = new Score(operations.Max(operation => operation.End), avoidable.Total);
        return new Evaluation
        {
            Score = score,
            Makespan = instance.ToTime(score.Makespan),
            Tardiness = lateJobs.Sum(late => instance.ToTime(late.Tardiness)),
            Carbon = instance.TotalCarbon(score.AvoidableCarbon),
            Processing = CarbonModel.Round(instance.ProcessingCarbon + avoidable.Processing),
            Auxiliary = instance.AuxiliaryCarbon,
            Idle = avoidable.Idle,
            Switching = avoidable.Switching,
            Operations = operations,
            Setups = setups,
            Gaps = gaps,
            LateJobs = lateJobs,
            HasDueDates = instance.HasDueDates,
        };
    }

    // §3.3, steps 1–4: an operation can start once its job has left the previous machine and its machine is free.
    // A job is free from its release, and a machine once it is set up, for which it does not need the job.
    private static List<Slot> Timetable(Instance instance, Schedule schedule, int factory)
    {
        var timetable = new List<Slot>();
        var machineFree = new long[instance.Machines];
        int? previousJob = null;
        foreach (var job in schedule.Factories[factory])
        {
            var jobFree = instance.ReleaseTicks(job);
            for (var machine = 0; machine < instance.Machines; machine++)
            {
                var setup = previousJob is { } previous ? instance.SetupTicks(previous, job, machine) : 0;
                var earliest = Math.Max(jobFree, machineFree[machine] + setup);
                var start = schedule.Starts?[job][machine] ?? earliest;
                if (start < earliest || start > Limits.TotalTicks)
                {
                    throw ImpossibleStart(instance, job, machine, start, earliest);
                }

                var end = start + instance.Ticks(job, machine);
                timetable.Add(new Slot(SetupStart: start - setup, new Operation(job, factory, machine, start, end)));
                jobFree = end;
                machineFree[machine] = end;
            }

            previousJob = job;
        }

        return timetable;
    }

    // A gap is a wait while the machine is powered: from time 0 to its factory's finish (Eq. 3), or between its jobs.
    private static IEnumerable<Gap> Gaps(CarbonModel model, List<Slot> timetable)
    {
        var outerWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;
        foreach (var slots in timetable.GroupBy(slot => slot.Work.Machine))
        {
            var poweredFrom = outerWaitsCount ? 0 : slots.First().SetupStart;
            var poweredUntil = outerWaitsCount ? timetable[^1].Work.End : slots.Last().Work.End;
            var waitStarts = slots.Select(slot => slot.Work.End).Prepend(poweredFrom);
            var waitEnds = slots.Select(slot => slot.SetupStart).Append(poweredUntil);
            foreach (var (start, end) in waitStarts.Zip(waitEnds))
            {
                if (end > start)
                {
                    var gap = new Gap(timetable[0].Work.Factory, slots.Key, start, end, SwitchedOff: false);
                    yield return gap with
                    {
                        SwitchedOff = model.Rules.Switching && WorthSwitchingOff(model.Instance, gap),
                    };
                }
            }
        }
    }

    // §4.4: CE_idle > CE_off-on and T0 > T_off-on, each side multiplied out so that the test is exact.
    private static bool WorthSwitchingOff(Instance instance, Gap gap)
    {
        var energy = instance.Energy;
        var idlePower = energy.IdlePower[gap.Machine];
        var switchEmission = energy.SwitchEmission[gap.Machine];
        var length = gap.End - gap.Start;
        var idlingEmitsMore = instance.Grid is { } grid
            ? EmitsMore(grid[gap.Factory].Dose(gap.Start, gap.End), idlePower, grid.DoseOf(switchEmission))
            : length * idlePower * energy.ElectricityEmission > switchEmission * instance.TicksPerHour;
        var switchTicks = energy.SwitchTime[gap.Machine] * instance.TicksPerUnit;
        return idlingEmitsMore && length > switchTicks;
    }

    // The product of a long gap's dose and a high power may be more than a decimal holds.
    private static bool EmitsMore(double dose, decimal power, decimal doseOfSwitch)
    {
        var wholeDose = (decimal)(Int128)dose;
        return power > 1 ? wholeDose > doseOfSwitch / power : wholeDose * power > doseOfSwitch;
    }

    private static AvoidableCarbon Price(
        CarbonModel model,
        List<Operation> operations,
        List<Setup> setups,
        List<Gap> gaps
    )
    {
        var tally = new CarbonTally(model);
        foreach (var operation in operations)
        {
            tally.AddWork(operation);
        }

        // A machine in setup draws idle power, and is never off.
        foreach (var setup in setups)
        {
            tally.AddSetup(setup.Factory, setup.Machine, setup.Start, setup.End);
        }

        foreach (var gap in gaps)
        {
            tally.AddGap(gap);
        }

        return tally.Price();
    }

    private static List<LateJob> LateJobs(Instance instance, List<Operation> operations)
    {
        var late =
            from last in operations
            where last.Machine == instance.Machines - 1 && last.End > instance.DueTicks(last.Job)
            orderby last.Job
            select new LateJob(last.Job, last.End - instance.DueTicks(last.Job)!.Value);
        return [.. late];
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

    /// <summary>The time that a machine gives to a job: its setup, and then its work.</summary>
    private readonly record struct Slot(long SetupStart, Operation Work)
    {
        public Setup Setup => new(Work.Job, Work.Factory, Work.Machine, SetupStart, Work.Start);
    }
}
