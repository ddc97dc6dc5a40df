using System.Numerics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// A schedule under change, with each factory's heads and tails. It pays for building them, and a move pays for
/// scanning them; a move that cannot be paid for is not made.
/// </summary>
internal sealed class WorkingSchedule<T, TFlow>(PreparedShop shop) : IDisposable
    where T : unmanaged, IBinaryInteger<T>
    where TFlow : struct, IFlow<T>
{
    // One pass for the heads, and one for the tails.
    private const long PassesPerTable = 2;

    private readonly List<RemovalTable<T, TFlow>> tables = [];
    private BudgetShare share = null!;

    /// <summary>A changed sequence is a new array, which is how a table knows that it is stale.</summary>
    public int[][] Sequences { get; private set; } = [];

    /// <summary>When each factory finishes. A removal shows here after the next insertion.</summary>
    public long[] Makespans { get; private set; } = [];

    /// <summary>Per factory, whether it has changed since the local search last reordered it.</summary>
    public bool[] Changed { get; private set; } = [];

    public Rng Random { get; private set; } = null!;

    public int Factories => Sequences.Length;

    public long Makespan => Makespans[CriticalFactory()];

    /// <summary>Starts from these sequences, and forgets whatever this thread did before.</summary>
    public bool TryStart(int[][] sequences, Rng random, BudgetShare budgetShare)
    {
        Random = random;
        share = budgetShare;
        Sequences = [.. sequences];
        Makespans = new long[sequences.Length];
        Changed = new bool[sequences.Length];
        Array.Fill(Changed, true);
        foreach (var table in tables)
        {
            table.Jobs = null;
        }

        while (tables.Count < sequences.Length)
        {
            tables.Add(new RemovalTable<T, TFlow>(shop));
        }

        return TryRefresh();
    }

    public void Restore(int[][] sequences, long[] makespans)
    {
        sequences.CopyTo(Sequences, 0);
        makespans.CopyTo(Makespans, 0);
    }

    /// <summary>The first factory that sets the makespan.</summary>
    public int CriticalFactory()
    {
        var critical = 0;
        for (var factory = 1; factory < Makespans.Length; factory++)
        {
            if (Makespans[factory] > Makespans[critical])
            {
                critical = factory;
            }
        }

        return critical;
    }

    public int Remove(int factory, int position)
    {
        var job = Sequences[factory][position];
        Sequences[factory] = Sequences[factory].Without(position);
        Changed[factory] = true;
        return job;
    }

    /// <summary>
    /// Makes the move that the last scan of a factory's table found for one lane: the lane's job goes out, and this
    /// one comes in where it gives that makespan. Either may be none.
    /// </summary>
    public void Apply(int factory, int lane, int job, T makespan) => Apply(factory, lane, job, makespan, lane);

    /// <summary>The same after a scan of another table's jobs, whose results stand in that table's lanes.</summary>
    public void Apply(int factory, int lane, int job, T makespan, int scannedLane)
    {
        var table = tables[factory];
        var position = table.PositionGiving(makespan, scannedLane, Random);
        var rest = Sequences[factory].Without(table.PositionOf(lane));
        Sequences[factory] = job == shop.NoJob ? rest : rest.With(job, position);
        Makespans[factory] = long.CreateTruncating(makespan);
        Changed[factory] = true;
    }

    /// <summary>A factory's table, as it was last loaded.</summary>
    public RemovalTable<T, TFlow> TableOf(int factory) => tables[factory];

    /// <summary>Brings every factory's makespan up to date, and its table far enough for insertions.</summary>
    public bool TryRefresh()
    {
        for (var factory = 0; factory < Sequences.Length; factory++)
        {
            TryLoad(factory, lanes: 1);
        }

        return !share.Stopped;
    }

    /// <summary>Brings a factory's table up to date, with a job taken out in as many lanes as there are.</summary>
    public bool TryLoadRemovals(int factory) => TryLoad(factory, RemovalTable<T, TFlow>.LanesFor(Sequences[factory]));

    public bool TryPayScan(RemovalTable<T, TFlow> table, int lanes) =>
        share.TryPay((long)lanes * table.Positions * shop.Machines);

    public void Dispose()
    {
        foreach (var table in tables)
        {
            table.Dispose();
        }
    }

    private bool TryLoad(int factory, int lanes)
    {
        var table = tables[factory];
        var jobs = Sequences[factory];
        var isStale = table.Jobs != jobs || table.Lanes < lanes;
        if (isStale)
        {
            if (!share.TryPay(PassesPerTable * lanes * jobs.Length * shop.Machines))
            {
                return false;
            }

            table.Load(jobs, lanes, Random);
        }

        Makespans[factory] = table.Makespan;
        return true;
    }
}
