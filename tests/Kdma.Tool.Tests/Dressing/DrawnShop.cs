using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>A random shop, and how its sheet writes the jobs, the machines and the times.</summary>
internal sealed class DrawnShop
{
    // Always more jobs than machines, and enough for two groups with subtotals.
    private const int FewestJobs = ForeignWords.MostMachines + 1;
    private const int MostJobs = 16;
    private const int FewestMachines = 3;
    private const int ShortestTime = 4;
    private const int LongestTime = 95;
    private const int OneSkipIn = 6;
    private const int Lot = 50;

    private static readonly (string Symbol, int Seconds)[] Units = [("min", 60), ("h", 3600), ("s", 1)];

    private readonly decimal[][] written;
    private readonly (string Symbol, int Seconds)[] units;
    private readonly string[] jobNames;
    private readonly int[] orderNumbers;

    public DrawnShop(Random random, SortedSet<SheetTrait> traits)
    {
        Random = random;
        Traits = traits;
        Words = new ForeignWords(random);
        Jobs = [.. Enumerable.Range(0, random.Next(FewestJobs, MostJobs + 1))];
        Machines = [.. Enumerable.Range(0, random.Next(FewestMachines, ForeignWords.MostMachines + 1))];
        written = [.. Jobs.Select(_ => Machines.Select(_ => DrawTime()).ToArray())];
        SkipMachines();

        var unit = Has(UnitInHeadings) ? random.OneOf(Units) : Units[0];
        units = [.. Machines.Select(machine => Has(MixedUnitsInHeadings) ? Units[machine % Units.Length] : unit)];

        // Round lots, several times the longest time.
        Quantities = [.. Jobs.Select(_ => Lot * random.Next(10, 100))];
        var firstOrderNumber = random.Next(10_000, 9_000_000);
        orderNumbers = [.. Jobs.Select(job => firstOrderNumber + (10 * job) + random.Next(10))];
        jobNames = DrawJobNames();
    }

    public Random Random { get; }

    public SortedSet<SheetTrait> Traits { get; }

    public ForeignWords Words { get; }

    public int[] Jobs { get; }

    public int[] Machines { get; }

    public int[] Quantities { get; }

    public bool StatesUnit => HeadingsStateUnit || TimeFormat != EntryFormat.General;

    /// <summary>A row per job: in seconds if the sheet states a unit, else as written.</summary>
    public decimal[][] TrueTimes => [.. Jobs.Select(job => Machines.Select(machine => True(job, machine)).ToArray())];

    private bool HeadingsStateUnit => Traits.Overlaps([UnitInHeadings, MixedUnitsInHeadings, TimesPerPiece]);

    private EntryFormat TimeFormat =>
        Traits switch
        {
            _ when Has(ClockTimes) => EntryFormat.Clock,
            _ when Has(UnitInCells) => EntryFormat.MinutesUnit,
            _ when Has(HoursAndMinutes) => EntryFormat.HoursAndMinutes,
            _ => EntryFormat.General,
        };

    public bool Has(SheetTrait trait) => Traits.Contains(trait);

    public bool Skips(int job, int machine) => written[job][machine] == 0;

    public SheetEntry Job(int job) =>
        Has(OrderNumbers) ? SheetEntry.Of(orderNumbers[job]) : SheetEntry.Of(jobNames[job]);

    public SheetEntry Time(int job, int machine) =>
        Skips(job, machine) ? SheetEntry.Of("-") : SheetEntry.Of(written[job][machine], TimeFormat);

    /// <summary>The heading over a machine's times. The word for a piece recurs over the quantities.</summary>
    public string WithUnit(string heading, int machine)
    {
        var perPiece = Has(TimesPerPiece) ? $"/{Words[HeadingTerm.Piece]}" : "";
        return HeadingsStateUnit ? $"{heading} ({units[machine].Symbol}{perPiece})" : heading;
    }

    private decimal True(int job, int machine)
    {
        var pieces = Has(TimesPerPiece) ? Quantities[job] : 1;
        var scale = StatesUnit ? units[machine].Seconds : 1;
        return written[job][machine] * pieces * scale;
    }

    private decimal DrawTime()
    {
        var fraction = Has(Fractions) ? Random.OneOf([0, 0.25m, 0.5m, 0.8m]) : 0;
        return Random.Next(ShortestTime, LongestTime + 1) + fraction;
    }

    // The first two jobs pass every machine, so that the route is never in doubt.
    private void SkipMachines()
    {
        if (!Traits.Overlaps([Dashes, SkippedMachines]))
        {
            return;
        }

        foreach (var job in Jobs.Skip(2))
        {
            if (job == 2 || Random.OneIn(OneSkipIn))
            {
                written[job][Random.Next(Machines.Length)] = 0;
            }
        }
    }

    // Over columns, only a long series of codes shows that they are jobs.
    private string[] DrawJobNames()
    {
        if (!Has(MachinesAsRows) && Random.OneIn(2))
        {
            return Words.Invent(Jobs.Length);
        }

        var prefix = Words.Invent()[..2].ToUpperInvariant();
        return [.. orderNumbers.Select(number => FormattableString.Invariant($"{prefix}-{number}"))];
    }
}
