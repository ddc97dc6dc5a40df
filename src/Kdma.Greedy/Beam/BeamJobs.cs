using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>One factory's jobs as the beam search holds them, numbered from 0.</summary>
internal sealed class BeamJobs
{
    /// <param name="shop">The shop.</param>
    /// <param name="jobs">Their numbers in the shop, in the best order so far.</param>
    public BeamJobs(PreparedShop shop, int[] jobs)
    {
        var instance = shop.Model.Instance;
        var machines = Enumerable.Range(0, shop.Machines);
        InShop = [.. jobs.Order()];
        Machines = shop.Machines;
        MeanTime = (float)shop.MeanTime;
        Times = [.. from job in InShop from machine in machines select (float)instance.Ticks(job, machine)];
        Loads = [.. machines.Select(machine => (float)jobs.Sum(job => instance.Ticks(job, machine)))];
        MakespanSoFar = Makespan(instance, jobs);
    }

    /// <summary>Each job's number in the shop.</summary>
    public int[] InShop { get; }

    public int Count => InShop.Length;

    public int Machines { get; }

    public float MeanTime { get; }

    /// <summary>Job by job.</summary>
    public float[] Times { get; }

    /// <summary>Each machine's total processing time.</summary>
    public float[] Loads { get; }

    public long MakespanSoFar { get; }

    private static long Makespan(Instance instance, int[] sequence)
    {
        var ends = new long[instance.Machines];
        foreach (var job in sequence)
        {
            long end = 0;
            for (var machine = 0; machine < ends.Length; machine++)
            {
                end = Math.Max(end, ends[machine]) + instance.Ticks(job, machine);
                ends[machine] = end;
            }
        }

        return ends[^1];
    }
}
