using System.Runtime.InteropServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>The carbon construction of §4.1.</summary>
internal static class CarbonHeuristic
{
    private const int Batch = 64;

    /// <summary>Takes the jobs by falling total power, and inserts each where the partial schedule's carbon is least.</summary>
    public static IEnumerable<IEnumerable<int>> Build(SearchRun run)
    {
        var instance = run.Instance;
        var trials = new GenePool(instance, Batch);
        int[] rows = [.. Enumerable.Range(0, Batch)];
        List<ushort> genes =
        [
            .. Enumerable.Range(instance.Jobs, instance.Factories - 1).Select(separator => (ushort)separator),
        ];
        foreach (
            ushort job in Enumerable
                .Range(0, instance.Jobs)
                .OrderByDescending(job => instance.Energy.ProcessingPower[job].Sum())
        )
        {
            var partial = CollectionsMarshal.AsSpan(genes);
            var best = (Carbon: double.PositiveInfinity, Position: partial.Length);
            for (var first = 0; first <= partial.Length && !run.Interrupted(); first += Batch)
            {
                var count = Math.Min(Batch, partial.Length + 1 - first);
                for (var row = 0; row < count; row++)
                {
                    Insert(partial, job, first + row, trials[row]);
                }

                run.Evaluator.Evaluate(trials, rows.AsSpan(0, count), partial.Length + 1);
                run.PartialScored += count;
                for (var row = 0; row < count; row++)
                {
                    var carbon = trials.Scores[row].AvoidableCarbon;
                    best = carbon < best.Carbon ? (carbon, first + row) : best;
                }
            }

            genes.Insert(best.Position, job);
        }

        genes.CopyTo(trials[0]);
        return trials.Decode(0).Factories;
    }

    private static void Insert(ReadOnlySpan<ushort> partial, ushort job, int position, Span<ushort> target)
    {
        partial[..position].CopyTo(target);
        target[position] = job;
        partial[position..].CopyTo(target[(position + 1)..]);
    }
}
