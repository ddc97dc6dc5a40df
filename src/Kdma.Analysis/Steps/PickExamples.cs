using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Analysis;

/// <summary>
/// Keeps each entrant's first run on the first instance of a few classes: a fixed choice, so that it favours nobody.
/// Reads <c>CLASS/LABEL</c>, the <c>fronts</c> of a <see cref="RunAlgorithm"/>. Writes <see cref="ResultFiles.ExamplePoints"/>.
/// </summary>
/// <param name="Classes">One to three classes; each becomes a panel of the figure.</param>
/// <param name="Entrants">Whose fronts to keep.</param>
public sealed record PickFronts(IReadOnlyList<string> Classes, IReadOnlyList<Entrant> Entrants) : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context) =>
        context.WriteRows(
            ResultFiles.ExamplePoints,
            from name in Classes
            from entrant in Entrants
            from point in FirstRun([.. context.Input($"{name}/{entrant.Label}").Rows<FrontRow>()])
            select new ExamplePoint(
                point.Instance,
                entrant.Label,
                entrant.Title,
                point.Run,
                point.Makespan,
                point.Carbon,
                point.AvoidableCarbon,
                point.FactoriesUsed
            )
        );

    private static IEnumerable<FrontRow> FirstRun(FrontRow[] points) =>
        points.TakeWhile(point => (point.Instance, point.Run) == (points[0].Instance, points[0].Run));
}

/// <summary>
/// Times the fastest schedule of the first run on a class's first instance. Reads <c>instances</c>, and <c>fronts</c>
/// with their schedules. Writes <see cref="ResultFiles.ExampleTimetable"/>. A small class gives the clearest chart.
/// </summary>
/// <param name="Title">The title of the algorithm that found it.</param>
/// <param name="Rules">The carbon rules of its runs.</param>
public sealed record PickTimetable(string Title, CarbonRules Rules) : Computation
{
    // The table is committed and drawn, so a large schedule keeps only its first machines and its earliest bars.
    private const int MostMachines = 48,
        MostBars = 2000;

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var instance = InstanceRow.ToInstances(context.Input("instances").Rows<InstanceRow>()).First();
        var fastest = context.Input("fronts").Rows<FrontRow>().First();
        var schedule = FrontRow.ParseSchedule(
            fastest.Schedule ?? throw new InvalidOperationException("the runs kept no schedules"),
            fastest.Starts
        );
        var evaluation = ReferenceEvaluator.Evaluate(instance, schedule, Rules);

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
        TimetableBar[] bars =
        [
            .. evaluation.Operations.Select(work =>
                Bar(work.Factory, work.Machine, TimetableBar.Working, work.Job, work.Start, work.End)
            ),
            .. evaluation.Gaps.Select(gap =>
                Bar(
                    gap.Factory,
                    gap.Machine,
                    gap.SwitchedOff ? TimetableBar.Off : TimetableBar.Idle,
                    null,
                    gap.Start,
                    gap.End
                )
            ),
        ];
        var kept = bars.GroupBy(bar => (bar.Factory, bar.Machine))
            .Take(MostMachines)
            .SelectMany(lane => lane)
            .OrderBy(bar => bar.Start)
            .Take(MostBars)
            .ToArray();
        context.WriteRows(
            ResultFiles.ExampleTimetable,
            kept.OrderBy(bar => (bar.Factory, bar.Machine))
                .Select(bar => bar with { Complete = kept.Length == bars.Length })
        );
    }
}
