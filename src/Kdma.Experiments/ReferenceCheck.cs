using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Experiments;

/// <summary>
/// Searches score with the tuned evaluators, which repeat the model's rules. Without this check, a rule that was
/// changed in <see cref="ReferenceEvaluator"/> alone would rerun the study under the old rules.
/// </summary>
internal static class ReferenceCheck
{
    /// <exception cref="InvalidOperationException">A solution's score is not the reference evaluator's.</exception>
    public static void Confirm(Instance instance, IEnumerable<Solution> solutions, CarbonRules rules)
    {
        foreach (var solution in solutions)
        {
            var reference = ReferenceEvaluator.Evaluate(instance, solution.Schedule, rules);
            if (reference.Score != solution.Score || reference.Carbon != solution.Carbon)
            {
                throw new InvalidOperationException(
                    $"the evaluators disagree on instance {instance.Name}: the search scored the schedule "
                        + $"\"{solution.Schedule}\" as {Describe(solution.Makespan, solution.Carbon)}, but "
                        + $"ReferenceEvaluator gives {Describe(reference.Makespan, reference.Carbon)}. A change to the "
                        + "model's rules must be made in every evaluator; docs/architecture.md lists them."
                );
            }
        }
    }

    private static string Describe(decimal makespan, double carbon) =>
        FormattableString.Invariant($"makespan {makespan} and {carbon} kg");
}
