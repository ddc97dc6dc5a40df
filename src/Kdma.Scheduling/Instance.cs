using System.Globalization;

namespace Kdma.Scheduling;

/// <summary>
/// Jobs to be spread over identical permutation flow shops (§3.2). Jobs and machines are numbered from 0.
/// Times are held as whole ticks: the largest power of ten of the time unit, 1 at most, that keeps them exact.
/// </summary>
public sealed class Instance
{
    private readonly long[] ticks;
    private readonly long[]? releaseTicks;
    private readonly long?[]? dueTicks;

    /// <summary>Builds an instance from a row of processing times per job.</summary>
    /// <exception cref="ArgumentException">A value or a shape is wrong, or beyond <see cref="Limits"/>.</exception>
    public Instance(
        int factories,
        IReadOnlyList<IReadOnlyList<decimal>> processingTimes,
        Energy? energy = null,
        TimeUnit timeUnit = TimeUnit.Hours,
        string name = "instance",
        IReadOnlyList<string>? jobNames = null,
        IReadOnlyList<string>? machineNames = null
    )
        : this(new ShopConditions(), factories, processingTimes, energy, timeUnit, name, jobNames, machineNames) { }

    internal Instance(
        ShopConditions conditions,
        int factories,
        IReadOnlyList<IReadOnlyList<decimal>> processingTimes,
        Energy? energy,
        TimeUnit timeUnit,
        string name,
        IReadOnlyList<string>? jobNames,
        IReadOnlyList<string>? machineNames
    )
    {
        Name = name;
        Factories = CheckedCount(factories, Limits.Factories, "factories");
        Jobs = CheckedCount(processingTimes.Count, Limits.Jobs, "jobs");
        Machines = CheckedCount(processingTimes[0].Count, Limits.Machines, "machines");
        JobNames = NamesOrNumbers(jobNames, Jobs, "job");
        MachineNames = NamesOrNumbers(machineNames, Machines, "machine");
        Conditions = ConditionChecks.CheckedCopy(conditions, Factories, Jobs, Machines);
        Energy = AtLowestEmission(energy ?? new Energy(), Conditions).SpreadOver(Jobs, Machines);
        TimeUnit = timeUnit;
        (ticks, TicksPerUnit) = TickConversion.ToTicks(processingTimes, Machines, Conditions.Times);
        TicksPerHour = TicksPerUnit * UnitsPerHour(timeUnit);
        (ProcessingCarbon, AuxiliaryCarbon) = CarbonOfWork();

        releaseTicks = Conditions.ReleaseTimes?.Select(ToTicks).ToArray();
        dueTicks = Conditions.DueDates?.Select(due => due is { } time ? ToTicks(time) : (long?)null).ToArray();
        Setups = SetupsInTicks();
        Grid = GridInTicks();
        HasDueDates = dueTicks?.Any(due => due is not null) ?? false;
        HasReleaseTimes = releaseTicks?.Any(release => release > 0) ?? false;
        Horizon = CheckedHorizon();
    }

    /// <summary>The instance's name.</summary>
    public string Name { get; }

    /// <summary>The number of factories, F.</summary>
    public int Factories { get; }

    /// <summary>The number of jobs, n.</summary>
    public int Jobs { get; }

    /// <summary>The number of machines in each factory, m.</summary>
    public int Machines { get; }

    /// <summary>A name per job; "1", "2", … unless given.</summary>
    public IReadOnlyList<string> JobNames { get; }

    /// <summary>A name per machine; "1", "2", … unless given.</summary>
    public IReadOnlyList<string> MachineNames { get; }

    /// <summary>
    /// The energy values, with a row per job and a value per machine. Under a grid, the electricity emission is the
    /// lowest value of any series.
    /// </summary>
    public Energy Energy { get; }

    /// <summary>Its release times, due dates, setups and grid. The paper's instances have none.</summary>
    public ShopConditions Conditions { get; }

    /// <summary>Whether any job has a due date.</summary>
    public bool HasDueDates { get; }

    /// <summary>The unit of all times.</summary>
    public TimeUnit TimeUnit { get; }

    /// <summary>Ticks in one time unit: 1 for whole times, up to a million for decimal ones.</summary>
    public long TicksPerUnit { get; }

    /// <summary>Carbon from the power drawn while working, in kg (Eq. 2). Under a grid, the least.</summary>
    public double ProcessingCarbon { get; }

    /// <summary>Carbon from coolant and lubricant, in kg (Eq. 4).</summary>
    public double AuxiliaryCarbon { get; }

    /// <summary>The carbon that every schedule emits, in kg.</summary>
    public double UnavoidableCarbon => CarbonModel.Round(ProcessingCarbon + AuxiliaryCarbon);

    internal long TicksPerHour { get; }

    /// <summary>Whether any job is released after time 0.</summary>
    internal bool HasReleaseTimes { get; }

    /// <summary>Null if no setup takes any time.</summary>
    internal SetupTable? Setups { get; }

    /// <summary>Null if electricity is the same at all times and in all factories.</summary>
    internal EmissionGrid? Grid { get; }

    /// <summary>Whether the paper's model times and prices it. Due dates change neither.</summary>
    internal bool IsPlain => !HasReleaseTimes && Setups is null && Grid is null;

    /// <summary>No schedule that starts everything as early as possible ends later, in ticks.</summary>
    internal long Horizon { get; }

    /// <summary>All processing times in ticks, job by job.</summary>
    internal ReadOnlySpan<long> AllTicks => ticks;

    /// <summary>The processing time of a job on a machine, in ticks.</summary>
    public long Ticks(int job, int machine) => ticks.AsSpan(job * Machines, Machines)[machine];

    /// <summary>The earliest start of a job on its first machine, in ticks.</summary>
    public long ReleaseTicks(int job) => releaseTicks?[job] ?? 0;

    /// <summary>A job's due date in ticks, or null if it has none.</summary>
    public long? DueTicks(int job) => dueTicks?[job];

    /// <summary>What a machine needs between two jobs, in ticks.</summary>
    public long SetupTicks(int previous, int next, int machine) => Setups?.Between(previous, next, machine) ?? 0;

    /// <summary>The same shop under these conditions, in place of any that it has. Its ticks may be finer.</summary>
    /// <exception cref="ArgumentException">A value or a shape is wrong, or beyond <see cref="Limits"/>.</exception>
    public Instance With(ShopConditions conditions)
    {
        decimal[][] times = [.. ticks.Select(ToTime).Chunk(Machines)];
        return new Instance(conditions, Factories, times, Energy, TimeUnit, Name, JobNames, MachineNames);
    }

    /// <summary>A number of ticks in the instance's time unit.</summary>
    public decimal ToTime(long ticks) => (decimal)ticks / TicksPerUnit;

    /// <summary>The total carbon of a schedule with this much avoidable carbon, in kg.</summary>
    public double TotalCarbon(double avoidable) => CarbonModel.Round(UnavoidableCarbon + avoidable);

    /// <summary>How late a job is that leaves its last machine then, in ticks.</summary>
    internal long TardinessOf(int job, long end) => Math.Max(0, end - (DueTicks(job) ?? end));

    // What every schedule emits is then priced as in the paper, and the rest is avoidable.
    private static Energy AtLowestEmission(Energy energy, ShopConditions conditions) =>
        conditions.GridEmission is { } series
            ? energy with
            {
                ElectricityEmission = series.Min(values => values.Min()),
            }
            : energy;

    private static int UnitsPerHour(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Minutes => 60,
            TimeUnit.Seconds => 3600,
            _ => 1,
        };

    private static int CheckedCount(int count, int most, string what)
    {
        if (count < 1 || count > most)
        {
            throw Limits.Broken($"the number of {what} must be between 1 and {most}, but is {count}");
        }

        return count;
    }

    private static string[] NamesOrNumbers(IReadOnlyList<string>? names, int count, string what)
    {
        if (names is null)
        {
            return [.. Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        }

        if (names.Count != count)
        {
            throw Limits.Broken($"there are {names.Count} {what} names for {count} {what}s");
        }

        return [.. names];
    }

    private long ToTicks(decimal time) => (long)(time * TicksPerUnit);

    private SetupTable? SetupsInTicks()
    {
        var table = Conditions.SetupTimes is null ? null : new SetupTable(Conditions, Jobs, ToTicks);
        return table is { Longest: > 0 } ? table : null;
    }

    private EmissionGrid? GridInTicks()
    {
        if (Conditions is not { GridEmission: { } series, GridStep: { } step })
        {
            return null;
        }

        var isFlat = series.All(values => values.All(value => value == Energy.ElectricityEmission));
        return isFlat ? null : new EmissionGrid(series, ToTicks(step), Factories, TicksPerHour);
    }

    private long CheckedHorizon()
    {
        // A critical path meets at most one setup between two jobs.
        var allSetups = (decimal)(Jobs - 1) * (Setups?.Longest ?? 0);
        var horizon = (releaseTicks?.Max() ?? 0) + allSetups + ticks.Sum();

        // The jobs' tardiness must add up too, even if they wait as long again.
        var earliestDue = Math.Min(dueTicks?.Min() ?? 0, 0);
        var mostTardiness = HasDueDates ? Jobs * ((2 * horizon) - earliestDue) : 0;
        if (horizon > Limits.TotalTicks || mostTardiness > long.MaxValue / 2)
        {
            throw TickConversion.TooLarge();
        }

        return (long)horizon;
    }

    // Eq. 2 and 4, in kg.
    private (double Processing, double Auxiliary) CarbonOfWork()
    {
        decimal kilowattTicks = 0;
        decimal auxiliaryTimesTicks = 0;
        for (var job = 0; job < Jobs; job++)
        {
            for (var machine = 0; machine < Machines; machine++)
            {
                kilowattTicks += Ticks(job, machine) * Energy.ProcessingPower[job][machine];
                auxiliaryTimesTicks += Ticks(job, machine) * Energy.AuxiliaryEmission[machine];
            }
        }

        var processing = Portable.ToDouble(kilowattTicks * Energy.ElectricityEmission / TicksPerHour);
        var auxiliary = Portable.ToDouble(auxiliaryTimesTicks / TicksPerHour);
        return (CarbonModel.Round(processing), CarbonModel.Round(auxiliary));
    }
}
