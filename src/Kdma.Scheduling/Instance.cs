using System.Globalization;

namespace Kdma.Scheduling;

/// <summary>
/// Jobs to be spread over identical permutation flow shops (§3.2). Jobs and machines are numbered from 0.
/// Times are held as whole ticks: the largest power of ten of the time unit, 1 at most, that keeps them exact.
/// </summary>
public sealed class Instance
{
    private readonly long[] ticks;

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
    {
        Name = name;
        Factories = CheckedCount(factories, Limits.Factories, "factories");
        Jobs = CheckedCount(processingTimes.Count, Limits.Jobs, "jobs");
        Machines = CheckedCount(processingTimes[0].Count, Limits.Machines, "machines");
        JobNames = NamesOrNumbers(jobNames, Jobs, "job");
        MachineNames = NamesOrNumbers(machineNames, Machines, "machine");
        Energy = (energy ?? new Energy()).SpreadOver(Jobs, Machines);
        TimeUnit = timeUnit;
        (ticks, TicksPerUnit) = TickConversion.ToTicks(processingTimes, Machines);
        TicksPerHour = TicksPerUnit * UnitsPerHour(timeUnit);
        (ProcessingCarbon, AuxiliaryCarbon) = CarbonOfWork();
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

    /// <summary>The energy values, with a row per job and a value per machine.</summary>
    public Energy Energy { get; }

    /// <summary>The unit of all times.</summary>
    public TimeUnit TimeUnit { get; }

    /// <summary>Ticks in one time unit: 1 for whole times, up to a million for decimal ones.</summary>
    public long TicksPerUnit { get; }

    /// <summary>Carbon from the power drawn while working, in kg (Eq. 2).</summary>
    public double ProcessingCarbon { get; }

    /// <summary>Carbon from coolant and lubricant, in kg (Eq. 4).</summary>
    public double AuxiliaryCarbon { get; }

    /// <summary>The carbon that every schedule emits, in kg.</summary>
    public double UnavoidableCarbon => CarbonModel.Round(ProcessingCarbon + AuxiliaryCarbon);

    internal long TicksPerHour { get; }

    /// <summary>All processing times in ticks, job by job.</summary>
    internal ReadOnlySpan<long> AllTicks => ticks;

    /// <summary>The processing time of a job on a machine, in ticks.</summary>
    public long Ticks(int job, int machine) => ticks.AsSpan(job * Machines, Machines)[machine];

    /// <summary>A number of ticks in the instance's time unit.</summary>
    public decimal ToTime(long ticks) => (decimal)ticks / TicksPerUnit;

    /// <summary>The total carbon of a schedule with this much avoidable carbon, in kg.</summary>
    public double TotalCarbon(double avoidable) => CarbonModel.Round(UnavoidableCarbon + avoidable);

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
