using Kdma.Scheduling;

namespace Kdma.Exact;

/// <summary>
/// The position model of §3.3. Job i takes position k (x), position k belongs to factory f (y), and leaves machine j at C.
/// Names count from 1, and times are in the instance's unit.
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
    private readonly int jobs,
        machines;
    private readonly decimal horizon;
    private readonly Sum[,] work,
        end;

    // 1 where a position is the first of its factory; the entry after the last position is 1 too.
    private readonly Sum[] opens;
    private readonly Variable makespan;

    private Formulation(Instance instance, ModelOptions options)
    {
        (this.instance, jobs, machines) = (instance, instance.Jobs, instance.Machines);
        carbon = new CarbonModel(instance, options.Rules);
        horizon = Math.Min(Horizon(), options.Deadline is { } deadline ? OnTicks(deadline) : decimal.MaxValue);
        (work, end, opens) = (new Sum[jobs, machines], new Sum[jobs, machines], new Sum[jobs + 1]);
        makespan = model.Continuous("makespan", horizon);
    }

    public static LinearModel Of(Instance instance, ModelOptions options)
    {
        var formulation = new Formulation(instance, options);
        formulation.AssignJobs();
        formulation.AssignFactories();
        formulation.TimeOperations();
        formulation.model.Objective =
            options.Goal == ModelGoal.Makespan ? formulation.makespan : formulation.AddUpCarbon();
        formulation.model.Notes.AddRange([
            FormattableString.Invariant(
                $"Distributed flow shop (arXiv:2404.18953): {instance.Jobs} jobs, {instance.Machines} machines, {instance.Factories} factories."
            ),
            "x_i_k: job i takes position k. y_k_f: position k is in factory f. C_k_j: when position k leaves machine j.",
            options.Goal == ModelGoal.Makespan
                ? "The objective is the makespan."
                : "The objective is the total carbon in kg. Most of it is constant, so set the relative MIP gap to 0.",
        ]);
        return formulation.model;
    }

    private static IEnumerable<int> Upto(int count) => Enumerable.Range(0, count);

    private static string Name(string stem, params int[] indices) =>
        $"{stem}_{string.Join('_', indices.Select(index => index + 1))}";

    // Eq. 7 and 8.
    private void AssignJobs()
    {
        Sum[][] x = [.. Upto(jobs).Select(i => Upto(jobs).Select(k => model.Binary(Name("x", i, k))).ToArray())];
        for (var k = 0; k < jobs; k++)
        {
            model.Equal(Name("job", k), Sum.Of(x[k]), 1);
            model.Equal(Name("position", k), Sum.Of(x.Select(job => job[k])), 1);
            for (var j = 0; j < machines; j++)
            {
                work[k, j] = model.Continuous(Name("p", k, j));
                model.Equal(
                    Name("work", k, j),
                    work[k, j],
                    Sum.Of(Upto(jobs).Select(i => instance.ToTime(instance.Ticks(i, j)) * x[i][k]))
                );
            }
        }
    }

    // Eq. 9. A position is in the factory of the one before it, or opens the next.
    private void AssignFactories()
    {
        Sum previous = -1;
        opens[0] = opens[jobs] = 1;
        for (var k = 0; k < jobs; k++)
        {
            Sum[] y = [.. Upto(Math.Min(instance.Factories, k + 1)).Select(f => model.Binary(Name("y", k, f)))];
            var factory = Sum.Of(y.Select((chosen, f) => f * chosen));
            model.Equal(Name("factory", k), Sum.Of(y), 1);
            if (k > 0)
            {
                opens[k] = model.Binary(Name("opens", k));
                model.Equal(Name("run", k), factory, previous + opens[k]);
            }

            previous = factory;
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
                model.AtLeast(Name("route", k, j), Start(k, j), j > 0 ? end[k, j - 1] : 0);
                if (k > 0)
                {
                    model.AtLeast(Name("queue", k, j), Start(k, j), end[k - 1, j] - (horizon * opens[k]));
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
                    gaps.Add(Gap(Name("between", k, j), j, Start(k, j) - end[k - 1, j], absent: opens[k]));
                }

                if (carbon.Rules.IdleWindow == IdleWindow.Factory)
                {
                    gaps.Add(Gap(Name("before", k, j), j, Start(k, j), absent: 1 - opens[k]));
                    gaps.Add(Gap(Name("after", k, j), j, end[k, machines - 1] - end[k, j], absent: 1 - opens[k + 1]));
                }
            }
        }

        Variable avoidable = model.Continuous("avoidable"),
            total = model.Continuous("carbon");
        model.Equal("gaps", avoidable, Sum.Of(gaps));
        model.Equal("total", total, (Sum)avoidable + Portable.ToDecimal(instance.UnavoidableCarbon));
        return total;
    }

    // What one gap emits. It is idled through, unless it is long enough to be switched off and is.
    private Sum Gap(string name, int machine, Sum length, Sum absent)
    {
        var energy = instance.Energy;
        var perUnit =
            energy.IdlePower[machine] * energy.ElectricityEmission * instance.TicksPerUnit / instance.TicksPerHour;
        Sum idle = model.Continuous($"idle_{name}"),
            off = 0;
        if (ShortestSwitchedGap(machine) is { } shortest && shortest <= horizon)
        {
            off = model.Binary($"off_{name}");
            model.AtLeast($"long_{name}", length + (horizon * absent), shortest * off);
            model.AtLeast($"real_{name}", 1 - absent, off);
        }

        model.AtLeast($"wait_{name}", idle, length - (horizon * (off + absent)));
        return (perUnit * idle) + (energy.SwitchEmission[machine] * off);
    }

    private Sum Start(int k, int j) => end[k, j] - work[k, j];

    private decimal OnTicks(decimal time) =>
        decimal.Floor(Math.Min(time, Limits.TotalTicks) * instance.TicksPerUnit) / instance.TicksPerUnit;

    private decimal? ShortestSwitchedGap(int machine) =>
        carbon.LongestIdleGap[machine] is var longest and not CarbonModel.Never ? instance.ToTime(longest + 1) : null;

    // The big M. Some best schedule never stands still, except to draw a gap out to a switch time beyond the break-even.
    private decimal Horizon()
    {
        var energy = instance.Energy;
        bool WorthDrawingOut(int j) =>
            carbon.LongestIdleGap[j] != CarbonModel.Never
            && carbon.LongestIdleGap[j] * energy.IdlePower[j] * energy.ElectricityEmission
                > energy.SwitchEmission[j] * instance.TicksPerHour;

        return Upto(machines)
            .Sum(j =>
                instance.ToTime(Upto(jobs).Sum(i => instance.Ticks(i, j)))
                + (WorthDrawingOut(j) ? (jobs + 1) * ShortestSwitchedGap(j)!.Value : 0)
            );
    }
}
