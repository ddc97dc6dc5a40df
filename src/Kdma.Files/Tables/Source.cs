namespace Kdma.Files.Tables;

/// <summary>A file, or one sheet of it.</summary>
internal sealed record Source(string File, string? Sheet = null)
{
    public InputException Error(string cause) => new(File, 0, 0, cause, Sheet);

    public InputException Error(Cell cell, string cause)
    {
        var hasAddress = Sheet is not null && cell is { Line: > 0, Column: > 0 };
        if (hasAddress)
        {
            // Further lines are flags to paste.
            var endOfFirstLine = (cause + "\n").IndexOf('\n');
            cause = cause.Insert(endOfFirstLine, $" (cell {cell.Address})");
        }

        return new(File, cell.Line, cell.Column, cause, Sheet);
    }

    /// <summary>The number in a cell, or an error that says why there is none.</summary>
    public decimal Number(Cell cell, Quantity quantity, DecimalMark? mark)
    {
        if (WhyNoNumber(cell, quantity, mark) is { } cause)
        {
            throw Error(cell, cause);
        }

        var value = CellNumbers.Parse(cell, mark ?? DecimalMark.Point)
            ?? throw Error(cell, $"the {quantity.Name} {Wording.Quote(cell.Text)} is too large");
        if (quantity.Fault(value) is { } fault)
        {
            throw Error(cell, fault);
        }

        return value;
    }

    private static string? WhyNoNumber(Cell cell, Quantity quantity, DecimalMark? mark) =>
        cell.Kind switch
        {
            CellKind.Missing =>
                $"the row ends before this {quantity.Name}; it is shorter than the others, or the file is cut off",
            CellKind.Empty => $"the {quantity.Name} is empty; write 0 if there is none",
            CellKind.Either when mark is null => AmbiguousMark(cell),
            CellKind.Text when CellDurations.Parse(cell.Text, DecimalMark.Point) is not null => AmbiguousMark(cell),
            CellKind.Text when CellDurations.CountsDays(cell.Text) =>
                $"{Named(cell, quantity)} counts days, and a day may be 24 hours or a shift; write it in hours",
            CellKind.Text or CellKind.Duration or CellKind.Dash => $"{Named(cell, quantity)} is not a number",
            CellKind.Date => $"{Named(cell, quantity)} is not a number but a date or a time of day",
            CellKind.Amount => $"{Named(cell, quantity)} is not a number but a percentage or money",
            CellKind.Error => $"the {quantity.Name} is the spreadsheet error {Wording.Printable(cell.Text)}; "
                + "repair the cell in the spreadsheet, and save the file again",
            CellKind.FormulaWithoutValue =>
                $"the {quantity.Name} is a formula without a saved value ({Wording.Quote(cell.Text)}); "
                    + "open the workbook in Excel or LibreOffice, and save it again",
            _ => null,
        };

    private static string Named(Cell cell, Quantity quantity) => $"the {quantity.Name} {Wording.Quote(cell.Text)}";

    private static string AmbiguousMark(Cell cell) =>
        $"{Wording.Quote(cell.Text)} is ambiguous: its mark may set off decimals or thousands; "
        + "give --decimal point or --decimal comma"
        + "\n  --decimal point    # 1.500 is one and a half"
        + "\n  --decimal comma    # 1,500 is one and a half";
}
