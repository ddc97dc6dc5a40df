namespace Kdma.Files.Tables;

/// <summary>A file, or one sheet of it.</summary>
internal sealed record Source(string File, string? Sheet = null)
{
    public InputException Error(string cause) => new(File, 0, 0, cause, Sheet);

    public InputException Error(Cell cell, string cause) => new(File, cell.Line, cell.Column, cause, Sheet);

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
            CellKind.Text => $"the {quantity.Name} {Wording.Quote(cell.Text)} is not a number",
            CellKind.Either when mark is null =>
                $"{Wording.Quote(cell.Text)} is ambiguous: its mark may set off decimals or thousands; "
                    + "give --decimal point or --decimal comma",
            _ => null,
        };
}
