namespace Kdma.Tool.Tests.Dressing;

/// <summary>
/// One way in which a planner's sheet differs from a plain table. Each leaves evidence that a careful person could use
/// without knowing the language: scale, shape, sums, symbols or formats.
/// </summary>
internal enum SheetTrait
{
    // Plain tables vary in these.
    Workbook,
    Semicolons,
    Tabs,
    Fractions,

    // Shapes.
    MachinesAsRows,
    RowPerOperation,
    StepNumbers,
    Shuffled,
    SkippedMachines,
    OrderNumbers,

    // Columns that are no machines.
    RunningNumberColumn,
    BatchSizeColumn,
    DueDateColumn,
    CostColumn,
    CostCentreColumn,
    PowerColumn,
    RemarkColumn,
    TotalColumn,
    HiddenColumn,

    // Rows that are no jobs.
    CapacityRow,
    CostCentreRow,
    PowerRow,
    TotalRow,
    Subtotals,

    // Headings.
    CodesOverNames,
    MergedGroup,
    TimeAndPowerPairs,

    // Ways to write a time.
    UnitInHeadings,
    MixedUnitsInHeadings,
    UnitInCells,
    HoursAndMinutes,
    ClockTimes,
    TimesPerPiece,
    Dashes,

    // Around the table.
    Title,
    Footnote,
    Margin,
    BlockBeside,
    BlockBelow,
    HiddenRows,
    SheetBefore,
    SheetAfter,

    // Faults, which must be refused.
    ErrorCell,
    RowOfErrors,
    CrossedRoutes,
}
