using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Kdma.Scheduling.Tuned;

namespace Kdma.Scheduling;

/// <summary>
/// The seam in front of the tuned evaluators. All of them give the bits of <see cref="ReferenceEvaluator"/>.
/// </summary>
/// <remarks>
/// Those for the paper's model lay the factories end to end on one time line. A separator acts as a job without work
/// that arrives when the last machine finishes: every other machine's wait for it is that machine's closing gap, and
/// afterwards all machines are free at the same moment, as at time 0. So the inner loop needs no branch.
/// </remarks>
internal abstract class BatchEvaluator
{
    /// <summary>The fastest evaluator that this processor has and whose lanes hold this instance.</summary>
    public static BatchEvaluator For(CarbonModel model) => Candidates(model).First();

    /// <summary>Every evaluator that can score this instance here, fastest first.</summary>
    public static IEnumerable<BatchEvaluator> Candidates(CarbonModel model)
    {
        if (!model.Instance.IsPlain)
        {
            yield return new ShopEvaluator(model);
            yield break;
        }

        var horizon = Horizon(model.Instance);
        var hasVectors = Sse2.IsSupported || AdvSimd.Arm64.IsSupported;
        if (horizon <= ushort.MaxValue && Avx512Evaluator.Supports(model.Instance))
        {
            yield return new Avx512Evaluator(model);
        }

        if (horizon <= ushort.MaxValue && hasVectors)
        {
            yield return new PortableEvaluator<ushort>(model);
        }

        if (horizon * model.Instance.Machines <= int.MaxValue && hasVectors)
        {
            yield return new PortableEvaluator<int>(model);
        }

        yield return new ScalarEvaluator(model);
    }

    /// <summary>
    /// Scores the first <paramref name="length"/> genes of each row, which may be a partial schedule.
    /// </summary>
    public abstract void Evaluate(GenePool pool, ReadOnlySpan<int> rows, int length);

    // A bound on the time line. A critical path meets each job once and steps down to each machine once per factory.
    private static long Horizon(Instance instance)
    {
        long total = 0;
        long alongJobs = 0;
        var longestOnMachine = new long[instance.Machines];
        for (var job = 0; job < instance.Jobs; job++)
        {
            long longest = 0;
            for (var machine = 0; machine < instance.Machines; machine++)
            {
                var ticks = instance.Ticks(job, machine);
                total += ticks;
                longest = Math.Max(longest, ticks);
                longestOnMachine[machine] = Math.Max(longestOnMachine[machine], ticks);
            }

            alongJobs += longest;
        }

        return Math.Min(total, alongJobs + (instance.Factories * longestOnMachine.Sum()));
    }
}
