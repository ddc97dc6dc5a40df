namespace Kdma.Files.Tables;

internal enum CellKind : byte
{
    /// <summary>Beyond the end of its row.</summary>
    Missing,
    Empty,
    Text,

    /// <summary>A number that shows nothing of the file's decimal mark.</summary>
    Plain,
    PointDecimal,
    CommaDecimal,

    /// <summary>A number such as 1,234, whose value depends on the decimal mark.</summary>
    Either,
}

/// <summary>A cell of a table, or a word of a line, and where it stands in its file.</summary>
internal readonly record struct Cell(string Text, int Line, int Column, CellKind Kind)
{
    public bool IsNumber => Kind >= CellKind.Plain;

    public bool IsText => Kind == CellKind.Text;

    public bool IsFilled => Kind >= CellKind.Text;

    /// <summary>The value, if it is a whole number.</summary>
    public long? Whole =>
        IsNumber
        && CellNumbers.Parse(this, DecimalMark.Point) is { } value
        && decimal.IsInteger(value)
        && Math.Abs(value) < long.MaxValue
            ? (long)value
            : null;

    public static Cell Of(string text, int line, int column)
    {
        text = text.Trim().Trim('\u200B', '\u200E', '\u200F');
        return new Cell(text, line, column, text.Length == 0 ? CellKind.Empty : CellNumbers.KindOf(text));
    }
}

/// <summary>A file, or one sheet of it.</summary>
internal sealed record Source(string File, string? Sheet = null)
{
    public InputException Error(string cause) => new(File, 0, 0, cause, Sheet);

    public InputException Error(Cell cell, string cause) => new(File, cell.Line, cell.Column, cause, Sheet);

    /// <summary>The number in a cell, or an error that says why there is none.</summary>
    public decimal Number(Cell cell, Quantity quantity, DecimalMark? mark)
    {
        var value = cell.Kind switch
        {
            CellKind.Missing => throw Error(
                cell,
                $"the row ends before this {quantity.Name}; it is shorter than the others, or the file is cut off"
            ),
            CellKind.Empty => throw Error(cell, $"the {quantity.Name} is empty; write 0 if there is none"),
            CellKind.Text => throw Error(cell, $"the {quantity.Name} {Wording.Quote(cell.Text)} is not a number"),
            CellKind.Either when mark is null => throw Error(
                cell,
                $"{Wording.Quote(cell.Text)} is ambiguous: its mark may set off decimals or thousands; give --decimal point or --decimal comma"
            ),
            _ => CellNumbers.Parse(cell, mark ?? DecimalMark.Point)
                ?? throw Error(cell, $"the {quantity.Name} {Wording.Quote(cell.Text)} is too large"),
        };
        return quantity.Fault(value) is { } fault ? throw Error(cell, fault) : value;
    }
}
