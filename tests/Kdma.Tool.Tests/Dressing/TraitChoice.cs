using static Kdma.Tool.Tests.Dressing.SheetTrait;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>Draws traits that can stand on one sheet together.</summary>
internal static class TraitChoice
{
    // Few enough that a failure points at its cause, and that some sheets have only one.
    private const int MostLayoutTraits = 4;
    private const int OneListOfOperationsIn = 4;

    public static readonly SheetTrait[] Faults = [ErrorCell, RowOfErrors, CrossedRoutes];

    private static readonly SheetTrait[] OfPlainTables = [Workbook, Semicolons, Tabs, Fractions];
    private static readonly SheetTrait[] OfWorkbooksOnly = [HiddenColumn, HiddenRows, SheetBefore, SheetAfter];
    private static readonly SheetTrait[] OfOperationsOnly = [StepNumbers, Shuffled, SkippedMachines, CrossedRoutes];

    private static readonly SheetTrait[] OfMatricesOnly =
    [
        MachinesAsRows,
        PowerColumn,
        TotalColumn,
        CapacityRow,
        CostCentreRow,
        PowerRow,
        Subtotals,
        CodesOverNames,
        MergedGroup,
        TimeAndPowerPairs,
        MixedUnitsInHeadings,
        Dashes,
    ];

    // A sheet has at most one trait of each group.
    private static readonly SheetTrait[][] Rivals =
    [
        [UnitInHeadings, MixedUnitsInHeadings, UnitInCells, HoursAndMinutes, ClockTimes, TimesPerPiece],
        [Fractions, HoursAndMinutes, ClockTimes],
        [MachinesAsRows, CodesOverNames, MergedGroup, TimeAndPowerPairs],
        [MachinesAsRows, HiddenRows],
        [MachinesAsRows, HiddenColumn],
        [TimeAndPowerPairs, PowerColumn, PowerRow],
        [TimeAndPowerPairs, CapacityRow],
        [TimeAndPowerPairs, CostCentreRow],
        [TimesPerPiece, BatchSizeColumn],
        [MixedUnitsInHeadings, TotalColumn],
        Faults,
    ];

    public static SortedSet<SheetTrait> Plain(Random random)
    {
        SheetTrait[][] formats =
        [
            [],
            [Semicolons],
            [Tabs],
            [Workbook],
            [Workbook],
        ];
        SortedSet<SheetTrait> traits = [.. random.OneOf(formats)];
        if (random.OneIn(3))
        {
            traits.Add(Fractions);
        }

        return traits;
    }

    public static SortedSet<SheetTrait> Dressed(Random random) => AddLayout(Plain(random), random);

    public static SortedSet<SheetTrait> DressedWorkbook(Random random) => AddLayout([Workbook], random);

    private static SortedSet<SheetTrait> AddLayout(SortedSet<SheetTrait> traits, Random random)
    {
        var wanted = traits.Count + random.Next(1, MostLayoutTraits + 1);
        if (random.OneIn(OneListOfOperationsIn))
        {
            traits.Add(RowPerOperation);
        }

        var layouts = Enum.GetValues<SheetTrait>().Except([.. OfPlainTables, RowPerOperation]).ToArray();
        while (traits.Count < wanted)
        {
            traits.Add(random.OneOf([.. layouts.Where(trait => Fits(trait, traits))]));
        }

        // Shuffled rows keep their route only by its numbers.
        if (traits.Contains(Shuffled))
        {
            traits.Add(StepNumbers);
        }

        return traits;
    }

    private static bool Fits(SheetTrait trait, SortedSet<SheetTrait> chosen)
    {
        var ofOtherShape = chosen.Contains(RowPerOperation) ? OfMatricesOnly : OfOperationsOnly;
        var lacksWorkbook = OfWorkbooksOnly.Contains(trait) && !chosen.Contains(Workbook);
        var hasRival = Rivals.Any(group => group.Contains(trait) && chosen.Overlaps(group));
        return !ofOtherShape.Contains(trait) && !lacksWorkbook && !hasRival;
    }
}
