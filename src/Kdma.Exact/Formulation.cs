using Kdma.Scheduling;

namespace Kdma.Exact;

/// <summary>
/// The position model of §3.3. Job i takes position k (x), position k belongs to factory f (y), and leaves machine j
/// at C. Names count from 1, and times are in the instance's unit.
/// </summary>
/// <remarks>
/// The factories take the positions in runs, one after the other. That loses no schedule, spares the solver their
/// reorderings, and makes position k − 1 the only one that Eq. 11 must keep clear of and that a gap can follow.
/// </remarks>
internal sealed class Formulation
{
    private readonly LinearModel model = new();
    private readonly Instance instance;
    private readonly CarbonModel carbon;
    private readonly int jobs;
    private readonly int machines;

    // No operation ends later. It is the big M that lifts a constraint where it does not apply.
    private readonly decimal horizon;

    // Per position and machine: the processing time, and when it ends.
    private readonly Sum[,] work;
    private readonly Sum[,] end;

    // 1 where a position is the first of its factory; the entry after the last position is 1 too.
    private readonly Sum[] opens;
    private readonly Variable makespan;

    private Formulation(Instance instance, ModelOptions options)
    {
        this.instance = instance;
        jobs = instance.Jobs;
        machines = instance.Machines;
        carbon = new CarbonModel(instance, options.Rules);
        var latestAllowed = options.Deadline is { } deadline ? RoundDownToTick(deadline) : decimal.MaxValue;
        horizon = Math.Min(LatestUsefulEnd(), latestAllowed);
        work = new Sum[jobs, machines];
        end = new Sum[jobs, machines];
        opens = new Sum[jobs + 1];
        makespan = model.Continuous("makespan", horizon);
    }

    public static LinearModel Of(Instance instance, ModelOptions options) =>
        new Formulation(instance, options).Build(options.Goal);

    private static IEnumerable<int> Upto(int count) => Enumerable.Range(0, count);

    private static string Name(string stem, params int[] indices) =>
        $"{stem}_{string.Join('_', indices.Select(index => index + 1))}";

    private LinearModel Build(ModelGoal goal)
    {
        AssignJobs();
        AssignFactories();
        TimeOperations();
        model.Objective = goal == ModelGoal.Makespan ? makespan : AddUpCarbon();
        AddNotes(goal);
        return model;
    }

    // Eq. 7 and 8. There are as many positions as jobs, so k counts both.
    private void AssignJobs()
    {
        var x = new Sum[jobs][];
        for (var i = 0; i < jobs; i++)
        {
            x[i] = new Sum[jobs];
            for (var k = 0; k < jobs; k++)
            {
                x[i][k] = model.Binary(Name("x", i, k));
            }
        }

        for (var k = 0; k < jobs; k++)
        {
            model.Equal(Name("job", k), Sum.Of(x[k]), 1);
            model.Equal(Name("position", k), Sum.Of(x.Select(job => job[k])), 1);
            for (var j = 0; j < machines; j++)
            {
                var timeOfChosenJob = Sum.Of(Upto(jobs).Select(i => instance.ToTime(instance.Ticks(i, j)) * x[i][k]));
                work[k, j] = model.Continuous(Name("p", k, j));
                model.Equal(Name("work", k, j), work[k, j], timeOfChosenJob);
            }
        }
    }

    // Eq. 9. A position is in the factory of the one before it, or opens the next.
    private void AssignFactories()
    {
        opens[0] = 1;
        opens[jobs] = 1;
        Sum previousFactory = -1;
        for (var k = 0; k < jobs; k++)
        {
            // Each factory before a position's own needs an earlier position.
            var y = new Sum[Math.Min(instance.Factories, k + 1)];
            for (var f = 0; f < y.Length; f++)
            {
                y[f] = model.Binary(Name("y", k, f));
            }

            var factory = Sum.Of(y.Select((chosen, f) => f * chosen));
            model.Equal(Name("factory", k), Sum.Of(y), 1);
            if (k > 0)
            {
                opens[k] = model.Binary(Name("opens", k));
                model.Equal(Name("run", k), factory, previousFactory + opens[k]);
            }

            previousFactory = factory;
        }
    }

    // Eq. 10 to 13, with the indices that their description calls for.
    private void TimeOperations()
    {
        for (var k = 0; k < jobs; k++)
        {
            for (var j = 0; j < machines; j++)
            {
                end[k, j] = model.Continuous(Name("C", k, j), horizon);
                var jobFree = j > 0 ? end[k, j - 1] : 0;
                model.AtLeast(Name("route", k, j), Start(k, j), jobFree);
                if (k > 0)
                {
                    var machineFree = end[k - 1, j] - (horizon * opens[k]);
                    model.AtLeast(Name("queue", k, j), Start(k, j), machineFree);
                }
            }

            model.AtLeast(Name("finish", k), makespan, end[k, machines - 1]);
        }
    }

    // Eq. 2 to 4, and §4.4.
    private Variable AddUpCarbon()
    {
        List<Sum> gaps = [];
        for (var k = 0; k < jobs; k++)
        {
            for (var j = 0; j < machines; j++)
            {
                if (k > 0)
                {
                    var sincePrevious = Start(k, j) - end[k - 1, j];
                    gaps.Add(GapCarbon(Name("between", k, j), j, sincePrevious, absent: opens[k]));
                }

                if (carbon.Rules.IdleWindow == IdleWindow.Factory)
                {
                    var untilFinish = end[k, machines - 1] - end[k, j];
                    gaps.Add(GapCarbon(Name("before", k, j), j, Start(k, j), absent: 1 - opens[k]));
                    gaps.Add(GapCarbon(Name("after", k, j), j, untilFinish, absent: 1 - opens[k + 1]));
                }
            }
        }

        Sum avoidable = model.Continuous("avoidable");
        var total = model.Continuous("carbon");
        model.Equal("gaps", avoidable, Sum.Of(gaps));
        model.Equal("total", total, avoidable + Portable.ToDecimal(instance.UnavoidableCarbon));
        return total;
    }

    // What one gap emits. It is idled through, unless it is long enough to be switched off and is. `absent` is 1 where
    // the positions fall into factories in such a way that there is no such gap.
    private Sum GapCarbon(string name, int machine, Sum length, Sum absent)
    {
        var energy = instance.Energy;
        var perIdleHour = energy.IdlePower[machine] * energy.ElectricityEmission;
        var perIdleUnit = perIdleHour * instance.TicksPerUnit / instance.TicksPerHour;
        Sum idle = model.Continuous($"idle_{name}");
        Sum off = 0;
        if (CanSwitchOff(machine) && ShortestSwitchedGap(machine) <= horizon)
        {
            off = model.Binary($"off_{name}");
            model.AtLeast($"long_{name}", length + (horizon * absent), ShortestSwitchedGap(machine) * off);
            model.AtLeast($"real_{name}", 1 - absent, off);
        }

        model.AtLeast($"wait_{name}", idle, length - (horizon * (off + absent)));
        return (perIdleUnit * idle) + (energy.SwitchEmission[machine] * off);
    }

    private void AddNotes(ModelGoal goal)
    {
        var size = $"{jobs} jobs, {machines} machines, {instance.Factories} factories";
        model.Notes.Add($"Distributed flow shop (arXiv:2404.18953): {size}.");
        model.Notes.Add(
            "x_i_k: job i takes position k. y_k_f: position k is in factory f. "
                + "C_k_j: when position k leaves machine j."
        );
        model.Notes.Add(
            goal == ModelGoal.Makespan
                ? "The objective is the makespan."
                : "The objective is the total carbon in kg. Most of it is constant, so set the relative MIP gap to 0."
        );
    }

    private Sum Start(int k, int j) => end[k, j] - work[k, j];

    private decimal RoundDownToTick(decimal time) =>
        decimal.Floor(Math.Min(time, Limits.TotalTicks) * instance.TicksPerUnit) / instance.TicksPerUnit;

    private bool CanSwitchOff(int machine) => carbon.LongestIdleGap[machine] != CarbonModel.Never;

    private decimal ShortestSwitchedGap(int machine) => instance.ToTime(carbon.LongestIdleGap[machine] + 1);

    // Some best schedule never stands still, except to draw a gap out to a switch time beyond the break-even.
    private decimal LatestUsefulEnd()
    {
        var mostGaps = jobs + 1;
        decimal latest = 0;
        for (var j = 0; j < machines; j++)
        {
            var load = instance.ToTime(Upto(jobs).Sum(i => instance.Ticks(i, j)));
            var standstill = WorthDrawingOutGaps(j) ? mostGaps * ShortestSwitchedGap(j) : 0;
            latest += load + standstill;
        }

        return latest;
    }

    // Whether the longest gap that is idled through emits more than a switch.
    private bool WorthDrawingOutGaps(int machine)
    {
        if (!CanSwitchOff(machine))
        {
            return false;
        }

        var energy = instance.Energy;
        var idleCarbon = carbon.LongestIdleGap[machine] * energy.IdlePower[machine] * energy.ElectricityEmission;
        var switchCarbon = energy.SwitchEmission[machine] * instance.TicksPerHour;
        return idleCarbon > switchCarbon;
    }
}
