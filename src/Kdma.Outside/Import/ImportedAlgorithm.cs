using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Outside;

/// <summary>Schedules that were computed elsewhere, as one more algorithm.</summary>
/// <param name="Runs">They include every run that will be asked for.</param>
/// <param name="StatedUnder">
/// The rules that the files' scores follow, where a reading rescores under others. Null ignores those scores.
/// </param>
internal sealed record ImportedAlgorithm(ImportedRuns Runs, CarbonRules? StatedUnder) : ISelfDeclaredAlgorithm
{
    // What adding up in single precision may leave.
    private const decimal RelativeNoise = 0.000_001m;

    public SortedDictionary<string, object?> Identity() =>
        new(StringComparer.Ordinal) { ["schedules"] = Runs.Hash, ["stated-under"] = StatedUnder };

    /// <exception cref="BadInputException">A schedule is not feasible, or a stated score is wrong.</exception>
    public FinishedRun Run(RunRequest request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var run = Runs.Find(request.Instance.Name, request.Run)!;
        if (run.Evaluations > request.Evaluations)
        {
            throw new BadInputException(
                $"{run.Place}: run {run.Run} of {run.Instance} spent {run.Evaluations} evaluations, "
                    + $"but the algorithm's entry declares {request.Evaluations}"
            );
        }

        Schedule[] schedules = [.. run.Points.Select(point => Checked(point, request))];
        return new FinishedRun(run.Seed ?? Rescorer.NotStated, Rescorer.Result(schedules, request, run.Evaluations));
    }

    /// <summary>Null if the point states the evaluation's scores, or none.</summary>
    private static string? Disagreement(ImportedPoint point, Evaluation scored)
    {
        var carbon = Portable.ToDecimal(scored.Carbon);
        if (!Agrees(point.Makespan, scored.Makespan))
        {
            return FormattableString.Invariant($"the stated makespan is {point.Makespan}, but it is {scored.Makespan}");
        }

        return Agrees(point.Carbon, carbon)
            ? null
            : FormattableString.Invariant($"the stated carbon is {point.Carbon} kg, but it is {carbon} kg");
    }

    // A file may round: 1308.0 agrees with 1307.992.
    private static bool Agrees(decimal? stated, decimal actual)
    {
        if (stated is not { } value)
        {
            return true;
        }

        var halfOfLastPlace = new decimal(1, 0, 0, isNegative: false, value.Scale) / 2;
        var tolerance = Math.Max(halfOfLastPlace, actual * RelativeNoise);
        return value >= actual - tolerance && value <= actual + tolerance;
    }

    private Schedule Checked(ImportedPoint point, RunRequest request)
    {
        var instance = request.Instance;
        try
        {
            var (schedule, scored) = point.Schedule.Check(instance, request.Rules);
            var isWrong =
                StatedUnder is not null
                && Disagreement(point, scored) is not null
                && Disagreement(point, ReferenceEvaluator.Evaluate(instance, schedule, StatedUnder)) is not null;
            if (isWrong)
            {
                throw new FormatException(
                    $"{Disagreement(point, scored)}. Was it computed for another instance, or under other rules? "
                        + "To take Kdma's scores all the same, add to the algorithm's entry: check-scores: false"
                );
            }

            return schedule;
        }
        catch (FormatException error)
        {
            throw new BadInputException(
                $"{point.Place} (instance {instance.Name}, run {request.Run}): {error.Message}"
            );
        }
    }
}
