using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>What one machine of one factory does, in order.</summary>
/// <param name="Factory">The factory, from 0.</param>
/// <param name="Machine">The machine, from 0.</param>
/// <param name="Operations">Its work.</param>
/// <param name="Waits">The gap before each operation, and then the one after the last; null for none.</param>
internal sealed record WorkList(int Factory, int Machine, Operation[] Operations, Gap?[] Waits)
{
    /// <summary>The setup before an operation, in ticks.</summary>
    public long SetupBefore(int position, Instance instance) =>
        position == 0 ? 0 : instance.SetupTicks(Operations[position - 1].Job, Operations[position].Job, Machine);

    /// <summary>The lists of the factories that have jobs, by factory and then machine.</summary>
    public static IEnumerable<WorkList> Of(Evaluation evaluation)
    {
        var gaps = evaluation.Gaps.ToLookup(gap => (gap.Factory, gap.Machine));
        foreach (var work in evaluation.Operations.GroupBy(operation => (operation.Factory, operation.Machine)))
        {
            Operation[] operations = [.. work];
            yield return new WorkList(
                work.Key.Factory,
                work.Key.Machine,
                operations,
                Place(gaps[work.Key], operations)
            );
        }
    }

    private static Gap?[] Place(IEnumerable<Gap> gaps, Operation[] operations)
    {
        var waits = new Gap?[operations.Length + 1];
        var next = 0;
        foreach (var gap in gaps)
        {
            while (next < operations.Length && operations[next].Start < gap.End)
            {
                next++;
            }

            waits[next] = gap;
        }

        return waits;
    }
}
