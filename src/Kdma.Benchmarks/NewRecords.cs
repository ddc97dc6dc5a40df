using Kdma.Scheduling;

namespace Kdma.Benchmarks;

/// <summary>The schedules that beat a best-known makespan.</summary>
public static class NewRecords
{
    /// <summary>
    /// CSV of each instance's fastest claim if it is below the best known, rescored by the reference evaluator.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// A schedule does not have the makespan that is claimed for it.
    /// </exception>
    public static string Csv(IEnumerable<(PublicInstance Instance, long Makespan, Schedule Schedule)> claims)
    {
        var records = claims
            .Where(claim => claim.Makespan < claim.Instance.BestKnown)
            .GroupBy(claim => claim.Instance)
            .Select(ofInstance => ofInstance.MinBy(claim => claim.Makespan))
            .OrderBy(claim => claim.Instance.Name, StringComparer.Ordinal);
        var lines = records.Select(claim => Line(claim.Instance, claim.Makespan, claim.Schedule));
        return "instance,best_known,makespan,schedule\n" + string.Concat(lines);
    }

    private static string Line(PublicInstance instance, long claimed, Schedule schedule)
    {
        var makespan = ReferenceEvaluator.Evaluate(instance.Generate(), schedule).Score.Makespan;
        if (makespan != claimed)
        {
            throw new InvalidOperationException(
                $"a makespan of {claimed} is claimed for {instance.Name}, but its schedule takes {makespan}"
            );
        }

        return FormattableString.Invariant($"{instance.Name},{instance.BestKnown},{makespan},{schedule}\n");
    }
}
