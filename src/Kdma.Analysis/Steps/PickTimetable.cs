using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Analysis;

/// <summary>
/// Times the fastest schedule of the first run on a class's first instance. Reads <c>instances</c>, and <c>fronts</c>
/// with their schedules. Writes <see cref="ResultFiles.ExampleTimetable"/>. A small class gives the clearest chart.
/// </summary>
/// <param name="Title">The title of the algorithm that found it.</param>
/// <param name="Rules">The carbon rules of its runs.</param>
public sealed record PickTimetable(string Title, CarbonRules Rules) : Computation
{
    // The table is committed and drawn, so a large schedule keeps only its first machines and its earliest bars.
    private const int MostMachines = 48;
    private const int MostBars = 2000;

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var instance = InstanceTable.Instances(context.Input(StepTables.Instances)).First();
        var fastest = context.Input(StepTables.Fronts).Rows<FrontRow>().First();
        if (fastest.Schedule is null)
        {
            throw new InvalidOperationException("the runs kept no schedules");
        }

        var schedule = FrontRow.ParseSchedule(fastest.Schedule, fastest.Starts);
        var bars = Bars(instance, ReferenceEvaluator.Evaluate(instance, schedule, Rules));

        var firstMachines = bars.GroupBy(bar => (bar.Factory, bar.Machine)).Take(MostMachines);
        var kept = firstMachines.SelectMany(machine => machine).OrderBy(bar => bar.Start).Take(MostBars).ToArray();
        var complete = kept.Length == bars.Count;
        var rows = kept.OrderBy(bar => (bar.Factory, bar.Machine)).Select(bar => bar with { Complete = complete });
        context.WriteRows(ResultFiles.ExampleTimetable, rows);
    }

    private List<TimetableBar> Bars(Instance instance, Evaluation evaluation)
    {
        TimetableBar Bar(int factory, int machine, string state, int? job, long start, long end) =>
            new(
                instance.Name,
                Title,
                instance.TimeUnit.ToString(),
                Complete: true,
                factory + 1,
                machine + 1,
                state,
                job + 1,
                Portable.ToDouble(instance.ToTime(start)),
                Portable.ToDouble(instance.ToTime(end))
            );

        List<TimetableBar> bars = [];
        foreach (var work in evaluation.Operations)
        {
            bars.Add(Bar(work.Factory, work.Machine, TimetableBar.Working, work.Job, work.Start, work.End));
        }

        foreach (var gap in evaluation.Gaps)
        {
            var state = gap.SwitchedOff ? TimetableBar.Off : TimetableBar.Idle;
            bars.Add(Bar(gap.Factory, gap.Machine, state, job: null, gap.Start, gap.End));
        }

        // A machine in setup draws idle power.
        foreach (var setup in evaluation.Setups)
        {
            bars.Add(Bar(setup.Factory, setup.Machine, TimetableBar.Idle, job: null, setup.Start, setup.End));
        }

        return bars;
    }
}
