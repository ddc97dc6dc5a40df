using CsCheck;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

public class RemovalTableTests
{
    [Fact]
    public void Earliest_makespans_are_those_of_trying_every_position() =>
        Gen.Long.Sample(seed => Check<EarliestFlow<ushort>>(seed, Earliest), iter: 60, threads: 1);

    [Fact]
    public void No_idle_makespans_are_those_of_trying_every_position() =>
        Gen.Long.Sample(seed => Check<NoIdleFlow<ushort>>(seed, NoIdle), iter: 60, threads: 1);

    [Fact]
    public void A_long_sequence_is_scanned_in_one_window_with_true_makespans()
    {
        var (instance, random) = (Shops.Paper(1, 120, 200), new Rng(1));
        int[] jobs = [.. Enumerable.Range(0, 120)];
        using var table = new RemovalTable<ushort, EarliestFlow<ushort>>(
            new PreparedShop(new CarbonModel(instance, new()), retiming: false)
        );
        table.Load(jobs, 32, random);
        var makespans = table.ScanOwnJobs();

        Assert.True(table.Positions < jobs.Length);
        Assert.Equal(Earliest(instance, jobs), table.Makespan);
        Assert.All(Enumerable.Range(1, 31), lane =>
            Assert.Equal(
                makespans[lane],
                Earliest(
                    instance,
                    jobs.Without(table.PositionOf(lane))
                        .With(table.JobOf(lane), table.PositionGiving(makespans[lane], lane, random))
                )
            )
        );
    }

    private static void Check<TFlow>(long seed, Func<Instance, int[], long> makespanOf)
        where TFlow : struct, IFlow<ushort>
    {
        var random = new Rng(seed);
        var instance = new InstanceGenerator { ProcessingTime = new(0, 30) }.Generate(
            2,
            2 + random.Next(45),
            1 + random.Next(5),
            seed
        );
        var (shop, split) = (
            new PreparedShop(new CarbonModel(instance, new()), retiming: true),
            1 + random.Next(instance.Jobs - 1)
        );
        int[] ours = [.. Enumerable.Range(0, split)],
            theirs = [.. Enumerable.Range(split, instance.Jobs - split)];
        using RemovalTable<ushort, TFlow> own = new(shop),
            other = new(shop);
        own.Load(ours, RemovalTable<ushort, TFlow>.LanesFor(ours), random);
        other.Load(theirs, RemovalTable<ushort, TFlow>.LanesFor(theirs), random);
        long Least(int lane, int job) =>
            ours.Without(own.PositionOf(lane)) is var rest && job == shop.NoJob
                ? makespanOf(instance, rest)
                : Enumerable.Range(0, rest.Length + 1).Min(place => makespanOf(instance, rest.With(job, place)));

        var given = random.Next(own.Lanes);
        var (moved, added, traded) = (own.ScanOwnJobs(), own.ScanJob(theirs[0]), own.ScanJobsOf(other, given));
        Assert.Equal(makespanOf(instance, ours), own.Makespan);
        Assert.All(Enumerable.Range(0, own.Lanes), lane =>
            Assert.Equal((Least(lane, own.JobOf(lane)), Least(lane, theirs[0])), (moved[lane], added[lane]))
        );
        Assert.All(Enumerable.Range(0, other.Lanes), lane =>
            Assert.Equal(Least(given, other.JobOf(lane)), traded[lane])
        );
    }

    private static long Earliest(Instance instance, int[] jobs)
    {
        var free = new long[instance.Machines + 1];
        foreach (var job in jobs)
        {
            for (var machine = 1; machine < free.Length; machine++)
            {
                free[machine] = Math.Max(free[machine], free[machine - 1]) + instance.Ticks(job, machine - 1);
            }
        }

        return free[^1];
    }

    // Each machine starts just late enough that no job reaches it before leaving the machine ahead.
    private static long NoIdle(Instance instance, int[] jobs)
    {
        long start = 0;
        for (var machine = 1; machine < instance.Machines; machine++)
        {
            long leaves = start,
                busy = 0;
            foreach (var job in jobs)
            {
                leaves += instance.Ticks(job, machine - 1);
                start = Math.Max(start, leaves - busy);
                busy += instance.Ticks(job, machine);
            }
        }

        return start + jobs.Sum(job => instance.Ticks(job, instance.Machines - 1));
    }
}
