using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>One run of one algorithm configuration.</summary>
/// <param name="Instance">The instance's name, unique in the study.</param>
/// <param name="Factories">F.</param>
/// <param name="Jobs">n.</param>
/// <param name="Machines">m.</param>
/// <param name="Run">The run's number, from 1.</param>
/// <param name="Seed">The seed; with it, <c>kdma solve</c> repeats the run.</param>
/// <param name="Evaluations">Evaluations charged to the budget.</param>
/// <param name="CompleteScored">Complete schedules scored.</param>
/// <param name="PartialScored">Insertions tried while constructing schedules.</param>
public sealed record RunRow(
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    int Run,
    long Seed,
    long Evaluations,
    long CompleteScored,
    long PartialScored
)
{
    internal static RunRow Of(Instance instance, int run, long seed, SolveResult result) =>
        new(
            instance.Name,
            instance.Factories,
            instance.Jobs,
            instance.Machines,
            run,
            seed,
            result.Evaluations,
            result.CompleteScored,
            result.PartialScored
        );
}
