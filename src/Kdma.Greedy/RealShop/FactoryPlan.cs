namespace Kdma.Greedy;

/// <summary>A factory's or a schedule's figures. The carbon is that of all electricity and switching, in kg.</summary>
internal readonly record struct ShopTotals(long Makespan, long Tardiness, double Carbon, int Stints)
{
    public ShopTotals And(ShopTotals other) =>
        new(
            Math.Max(Makespan, other.Makespan),
            Tardiness + other.Tardiness,
            Carbon + other.Carbon,
            Stints + other.Stints
        );
}

/// <summary>
/// One factory's jobs and their timing, with a row per position. Each machine works in stints: runs of operations
/// without a gap. A stint begins at its hold, or as much later as its jobs need to arrive in time. So a change of order
/// opens no gap, and the annealing sees what the change itself is worth.
/// </summary>
internal sealed class FactoryPlan(PricedShop shop, int factory)
{
    /// <summary>The hold of an operation that follows the one before it in the same stint.</summary>
    public const long Joined = -1;

    private readonly int machines = shop.Machines;
    private int[] jobs = [];
    private long[] holds = [];
    private long[] starts = [];
    private FactoryTimes? snapshot;

    public int Factory { get; set; } = factory;

    public int Count { get; private set; }

    public ShopTotals Totals { get; private set; }

    public FactoryTimes Times => snapshot ??= new(jobs[..Count], starts[..(Count * machines)]);

    public int JobAt(int row) => jobs[row];

    /// <summary>Negative if the job is elsewhere.</summary>
    public int RowOf(int job) => jobs.AsSpan(0, Count).IndexOf(job);

    /// <summary>As it was last settled.</summary>
    public long Start(int row, int machine) => starts[(row * machines) + machine];

    public long Length(int row, int machine) => shop.Ticks[(jobs[row] * machines) + machine];

    public long End(int row, int machine) => Start(row, machine) + Length(row, machine);

    /// <summary>How long the machine waits before it is set up for this row.</summary>
    public long GapBefore(int row, int machine) => Start(row, machine) - MachineReady(row, machine);

    public long MachineReady(int row, int machine) =>
        row == 0 ? 0 : End(row - 1, machine) + shop.Instance.SetupTicks(jobs[row - 1], jobs[row], machine);

    public long JobReady(int row, int machine) =>
        machine == 0 ? shop.Instance.ReleaseTicks(jobs[row]) : End(row, machine - 1);

    public bool BeginsStint(int row, int machine) => holds[(row * machines) + machine] != Joined;

    public int FirstOfStint(int row, int machine)
    {
        while (!BeginsStint(row, machine))
        {
            row--;
        }

        return row;
    }

    /// <summary>The first row after this row's stint; <see cref="Count"/> if it is the last.</summary>
    public int AfterStint(int row, int machine)
    {
        do
        {
            row++;
        } while (row < Count && !BeginsStint(row, machine));

        return row;
    }

    /// <summary>Begins a stint at this row, no earlier than then.</summary>
    public void Hold(int row, int machine, long time) => holds[(row * machines) + machine] = Math.Max(0, time);

    /// <summary>Lets a row, other than the first, go on with the stint before it.</summary>
    public void Join(int row, int machine) => holds[(row * machines) + machine] = Joined;

    /// <summary>
    /// Gives an operation this start. Those before it on its machine and in its job must have theirs.
    /// </summary>
    public void Place(int row, int machine, long start)
    {
        starts[(row * machines) + machine] = start;
        if (row > 0 && start == MachineReady(row, machine))
        {
            Join(row, machine);
        }
        else
        {
            Hold(row, machine, start > JobReady(row, machine) ? start : 0);
        }
    }

    /// <summary>Stints belong to places and not to jobs, so the job takes over this row's timing.</summary>
    public void Replace(int row, int job) => jobs[row] = job;

    /// <param name="row">Where the job goes.</param>
    /// <param name="job">The job.</param>
    /// <param name="arrival">Which stint it joins on a machine where one ends and the next begins.</param>
    public void Insert(int row, int job, Arrival arrival)
    {
        Reserve(Count + 1);
        MoveRows(from: row, to: row + 1);
        jobs[row] = job;
        var own = holds.AsSpan(row * machines, machines);
        if (row == Count - 1 || (row > 0 && arrival == Arrival.AtEndOfStint))
        {
            own.Fill(row == 0 ? 0 : Joined);
            return;
        }

        // It keeps the holds of the row that it displaced.
        holds.AsSpan((row + 1) * machines, machines).Fill(Joined);
        for (var machine = 0; machine < machines && arrival == Arrival.BeforeStint; machine++)
        {
            if (BeginsStint(row, machine))
            {
                Hold(row, machine, own[machine] - Length(row, machine));
            }
        }
    }

    /// <summary>A stint that began with this row begins with the next.</summary>
    public void RemoveAt(int row)
    {
        for (var machine = 0; machine < machines && row + 1 < Count; machine++)
        {
            if (!BeginsStint(row + 1, machine))
            {
                holds[((row + 1) * machines) + machine] = holds[(row * machines) + machine];
            }
        }

        MoveRows(from: row + 1, to: row);
    }

    /// <summary>Everything starts as early as possible.</summary>
    public void Load(int[] sequence)
    {
        LoadJobs(sequence);
        PlaceAll((row, machine) => Math.Max(JobReady(row, machine), MachineReady(row, machine)));
    }

    public void Load(FactoryTimes times)
    {
        LoadJobs(times.Jobs);
        PlaceAll((row, machine) => times.Starts[(row * machines) + machine]);
    }

    /// <summary>Places every operation at the start given for its row and machine.</summary>
    public void PlaceAll(Func<int, int, long> startOf)
    {
        for (var row = 0; row < Count; row++)
        {
            for (var machine = 0; machine < machines; machine++)
            {
                Place(row, machine, startOf(row, machine));
            }
        }
    }

    /// <summary>Copies the jobs and holds. The starts follow from them when it is settled.</summary>
    public void CopyFrom(FactoryPlan other)
    {
        LoadJobs(other.jobs.AsSpan(0, other.Count));
        Factory = other.Factory;
        other.holds.AsSpan(0, Count * machines).CopyTo(holds);
    }

    /// <summary>Whether the jobs can finish by the deadline. The timer is then ready to settle them.</summary>
    public bool Fits(StintTimer timer, ShopLimit limit) => timer.TryLoad(jobs.AsSpan(0, Count), limit);

    /// <summary>Times and prices a plan that <see cref="Fits"/>. Holds and stints give way to the limit.</summary>
    public void Settle(StintTimer timer, ShopLimit limit)
    {
        snapshot = null;
        Totals = timer.Time(Factory, jobs.AsSpan(0, Count), holds, starts, shop.MayDelay(limit));
    }

    private void LoadJobs(ReadOnlySpan<int> sequence)
    {
        Reserve(sequence.Length);
        sequence.CopyTo(jobs);
        Count = sequence.Length;
    }

    private void MoveRows(int from, int to)
    {
        var rows = Count - from;
        jobs.AsSpan(from, rows).CopyTo(jobs.AsSpan(to));
        holds.AsSpan(from * machines, rows * machines).CopyTo(holds.AsSpan(to * machines));
        Count += to - from;
    }

    private void Reserve(int rows)
    {
        if (rows > jobs.Length)
        {
            var capacity = Math.Min(2 * rows, shop.Instance.Jobs);
            Array.Resize(ref jobs, capacity);
            Array.Resize(ref holds, capacity * machines);
            Array.Resize(ref starts, capacity * machines);
        }
    }
}

/// <summary>Where a job goes that is put between two stints.</summary>
internal enum Arrival
{
    AtEndOfStint,

    /// <summary>It starts when the later stint did, and delays the rest of it.</summary>
    AtStartOfStint,

    /// <summary>It ends when the later stint started.</summary>
    BeforeStint,
}
