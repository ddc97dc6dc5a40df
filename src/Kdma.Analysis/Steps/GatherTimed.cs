using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>A step of timed runs, and its algorithm's name in tables.</summary>
internal sealed record TimedSource(FrontSource Fronts, string Title);

/// <summary>
/// Publishes all that a stage's timed runs wrote, because no later call can compute it again. Reads each source's
/// <see cref="Tables"/>, under <c>INPUT/TABLE</c>.
/// </summary>
internal sealed record GatherTimed(string Stage, IReadOnlyList<TimedSource> Sources) : Computation
{
    public static IReadOnlyList<string> Tables { get; } = [StepTables.Fronts, StepTables.Runs, StepTables.Times];

    public static string SchedulesOf(string stage) => $"results/{stage}-timed-schedules.parquet";

    public override void Run(StepContext context)
    {
        IEnumerable<TRow> Rows<TRow>(TimedSource source, string table) =>
            context.Input($"{source.Fronts.Input}/{table}").Rows<TRow>();

        IEnumerable<TimedRun> RunsOf(TimedSource source) =>
            Rows<RunRow>(source, StepTables.Runs)
                .Zip(Rows<RunTime>(source, StepTables.Times), (run, time) => TimedRun.Of(source, run, time));

        IEnumerable<TimedPoint> PointsOf(TimedSource source) =>
            Rows<FrontRow>(source, StepTables.Fronts).Select(point => TimedPoint.Of(source, point));

        context.WriteRows(ResultFiles.TimesOf(Stage), Sources.SelectMany(RunsOf));
        context.WriteRows(SchedulesOf(Stage), Sources.SelectMany(PointsOf));
    }
}
