using Kdma.Experiments;

namespace Kdma.Analysis;

/// <summary>A timed run, and what it used. Its step is named without the stage.</summary>
internal sealed record TimedRun(
    string Step,
    string Experiment,
    string Reading,
    string Algorithm,
    string Title,
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    int Run,
    long Seed,
    long Evaluations,
    long CompleteScored,
    long PartialScored,
    double TimeLimit,
    double Seconds
)
{
    public static TimedRun Of(TimedSource source, RunRow run, RunTime time) =>
        new(
            source.Fronts.Input,
            source.Fronts.Experiment,
            source.Fronts.Reading,
            source.Fronts.Algorithm,
            source.Title,
            run.Instance,
            run.Factories,
            run.Jobs,
            run.Machines,
            run.Run,
            run.Seed,
            run.Evaluations,
            run.CompleteScored,
            run.PartialScored,
            time.TimeLimit,
            time.Seconds
        );

    public RunRow AsRun() =>
        new(Instance, Factories, Jobs, Machines, Run, Seed, Evaluations, CompleteScored, PartialScored);

    public RunTime AsTime() => new(TimeLimit, Seconds);
}

/// <summary>A point that a timed run found.</summary>
internal sealed record TimedPoint(
    string Step,
    string Instance,
    int Run,
    double Makespan,
    double Carbon,
    double AvoidableCarbon,
    int FactoriesUsed,
    string Schedule,
    string? Starts
)
{
    public static TimedPoint Of(TimedSource source, FrontRow point) =>
        new(
            source.Fronts.Input,
            point.Instance,
            point.Run,
            point.Makespan,
            point.Carbon,
            point.AvoidableCarbon,
            point.FactoriesUsed,
            point.Schedule!,
            point.Starts
        );

    public FrontRow AsPoint() => new(Instance, Run, Makespan, Carbon, AvoidableCarbon, FactoriesUsed, Schedule, Starts);
}
