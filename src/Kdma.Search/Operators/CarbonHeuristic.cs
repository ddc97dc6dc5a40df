using System.Runtime.InteropServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>The carbon construction of §4.1.</summary>
internal static class CarbonHeuristic
{
    // The positions that are scored together, between two looks at the clock.
    private const int Batch = 64;

    /// <summary>
    /// Takes the jobs by falling total power, and inserts each where the partial schedule's carbon is least.
    /// </summary>
    public static Schedule Build(SearchRun run)
    {
        var instance = run.Instance;
        var trials = new GenePool(instance, Batch);
        int[] rows = [.. Enumerable.Range(0, Batch)];
        var separators = Enumerable.Range(instance.Jobs, instance.Factories - 1);
        List<ushort> genes = [.. separators.Select(separator => (ushort)separator)];
        var jobs = Enumerable.Range(0, instance.Jobs);
        foreach (ushort job in jobs.OrderByDescending(job => instance.Energy.ProcessingPower[job].Sum()))
        {
            var position = BestPosition(run, CollectionsMarshal.AsSpan(genes), job, trials, rows);
            genes.Insert(position, job);
        }

        genes.CopyTo(trials[0]);
        return trials.Decode(0);
    }

    /// <summary>
    /// The first position with the least carbon. If the run is interrupted before any is tried, the end.
    /// </summary>
    private static int BestPosition(
        SearchRun run,
        ReadOnlySpan<ushort> partial,
        ushort job,
        GenePool trials,
        int[] rows
    )
    {
        var positions = partial.Length + 1;
        var best = partial.Length;
        var leastCarbon = double.PositiveInfinity;
        for (var first = 0; first < positions && !run.Interrupted(); first += Batch)
        {
            var count = Math.Min(Batch, positions - first);
            for (var row = 0; row < count; row++)
            {
                Insert(partial, job, first + row, trials[row]);
            }

            run.Evaluator.Evaluate(trials, rows.AsSpan(0, count), partial.Length + 1);
            run.PartialScored += count;
            for (var row = 0; row < count; row++)
            {
                var carbon = trials.Scores[row].AvoidableCarbon;
                if (carbon < leastCarbon)
                {
                    leastCarbon = carbon;
                    best = first + row;
                }
            }
        }

        return best;
    }

    private static void Insert(ReadOnlySpan<ushort> partial, ushort job, int position, Span<ushort> target)
    {
        partial[..position].CopyTo(target);
        target[position] = job;
        partial[position..].CopyTo(target[(position + 1)..]);
    }
}
